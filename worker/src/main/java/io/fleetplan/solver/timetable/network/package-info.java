/** The time-space network of a group of types, and the paths and flows on it. */
@NullMarked
package io.fleetplan.solver.timetable.network;

import org.jspecify.annotations.NullMarked;
