/** Branch and bound on arcs, with a knapsack for each vehicle as its bound. */
@NullMarked
package io.fleetplan.solver.allocation.arcs.exact;

import org.jspecify.annotations.NullMarked;
