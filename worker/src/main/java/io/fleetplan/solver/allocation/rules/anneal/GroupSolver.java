package io.fleetplan.solver.allocation.rules.anneal;

import io.fleetplan.solver.allocation.instance.AllocationState;

/** An exact method for a few vehicles, which the search is handed. */
@FunctionalInterface
public interface GroupSolver {
  /** Improves the state's plan for about this much work or until a proof; returns the work done. */
  long solve(AllocationState part, long work);
}
