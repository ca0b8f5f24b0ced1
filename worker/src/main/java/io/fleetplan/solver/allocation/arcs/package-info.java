/** The engines for few vehicles whose only limit is time. */
@NullMarked
package io.fleetplan.solver.allocation.arcs;

import org.jspecify.annotations.NullMarked;
