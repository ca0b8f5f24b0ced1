/**
 * Cut-point chromosomes, the genetic and swarm operators, and the four schemes that combine them.
 */
@NullMarked
package io.fleetplan.solver.evolution;

import org.jspecify.annotations.NullMarked;
