/** Knapsack tables, and the inner loops that they share. */
@NullMarked
package io.fleetplan.solver.math.knapsack;

import org.jspecify.annotations.NullMarked;
