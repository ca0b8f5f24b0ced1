package io.fleetplan.solver.search;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hears of each better cost or bound and of each generation, on the thread that called the solver.
 */
@FunctionalInterface
public interface SolverListener<P> {
  SolverListener<Object> NONE = (iteration, bestCost, lowerBound, bestPlan) -> {};

  /**
   * Reports how the search stands.
   *
   * @param bestPlan builds the plan that has this cost, at any later time and on any thread
   */
  void onProgress(
      long iteration,
      @Nullable Double bestCost,
      @Nullable Double lowerBound,
      @Nullable Supplier<P> bestPlan);
}
