/** The hybrid of a genetic algorithm and a particle swarm, with refinement and without. */
@NullMarked
package io.fleetplan.solver.allocation.arcs.memetic;

import org.jspecify.annotations.NullMarked;
