/** Blocks by their exact rules: what they cost, and the local search among them. */
@NullMarked
package io.fleetplan.solver.timetable.blocks;

import org.jspecify.annotations.NullMarked;
