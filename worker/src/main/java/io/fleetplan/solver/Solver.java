package io.fleetplan.solver;

import io.fleetplan.model.Problem;
import io.fleetplan.solver.network.StopRule;

/** Finds the cheapest plan that it can, and a bound on how much cheaper one could be. */
public final class Solver {
  private Solver() {}

  public static Solution solve(
      Problem problem, SolverSettings settings, StopRule stop, SolverListener listener) {
    return new Solution(Solution.Ending.STOPPED, null, null, 0, null, null);
  }
}
