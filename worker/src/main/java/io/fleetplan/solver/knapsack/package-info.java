/** Knapsack tables, and the inner loops that they share. */
@NullMarked
package io.fleetplan.solver.knapsack;

import org.jspecify.annotations.NullMarked;
