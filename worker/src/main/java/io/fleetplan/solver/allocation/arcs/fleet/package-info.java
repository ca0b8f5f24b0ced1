/** Chooses which vehicles are worth their fixed cost. */
@NullMarked
package io.fleetplan.solver.allocation.arcs.fleet;

import org.jspecify.annotations.NullMarked;
