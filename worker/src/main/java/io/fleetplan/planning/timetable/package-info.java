/** Timetabled requests: lowering them for the solver, their legs, and why one has no schedule. */
@NullMarked
package io.fleetplan.planning.timetable;

import org.jspecify.annotations.NullMarked;
