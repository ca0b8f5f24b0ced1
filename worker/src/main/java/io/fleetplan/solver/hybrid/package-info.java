/**
 * Cut-point chromosomes, the genetic and swarm operators, and the four schemes that combine them.
 */
@NullMarked
package io.fleetplan.solver.hybrid;

import org.jspecify.annotations.NullMarked;
