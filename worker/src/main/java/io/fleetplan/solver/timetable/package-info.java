/** The search for blocks on a timetable. docs/timetable-solver.md describes it. */
@NullMarked
package io.fleetplan.solver.timetable;

import org.jspecify.annotations.NullMarked;
