/** Chooses which vehicles are worth their fixed cost. */
@NullMarked
package io.fleetplan.solver.heuristic.fleet;

import org.jspecify.annotations.NullMarked;
