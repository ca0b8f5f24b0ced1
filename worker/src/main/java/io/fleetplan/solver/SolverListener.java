package io.fleetplan.solver;

import org.jspecify.annotations.Nullable;

/**
 * Hears of each better cost or bound and of each generation, on the thread that called the solver.
 */
@FunctionalInterface
public interface SolverListener {
  SolverListener NONE = (iteration, bestCost, lowerBound) -> {};

  void onProgress(long iteration, @Nullable Double bestCost, @Nullable Double lowerBound);
}
