package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.search.Stopped;
import io.fleetplan.solver.search.WorkMeter;

/** An engine's way to solve a small instance with a given amount of work, on the calling thread. */
@FunctionalInterface
public interface PartSolver {
  /**
   * Throws {@link Stopped}.
   *
   * @param part holds the plan to beat
   * @return a plan that is no dearer; for the sake of variety, another one if it has found one
   */
  Duty[] solve(AllocationState part, long work, long seed, WorkMeter meter);
}
