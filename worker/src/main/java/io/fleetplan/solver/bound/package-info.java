/** The knapsack bound, and the search that closes the gap or proves that no plan exists. */
@NullMarked
package io.fleetplan.solver.bound;

import org.jspecify.annotations.NullMarked;
