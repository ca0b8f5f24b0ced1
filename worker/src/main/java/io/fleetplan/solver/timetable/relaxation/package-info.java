/** The smoothed dual of a timetable: its prices, its bound, and the dive from it to a plan. */
@NullMarked
package io.fleetplan.solver.timetable.relaxation;

import org.jspecify.annotations.NullMarked;
