package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.AllocationState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The search in which no vehicle is busy for longer than some time, which then costs nothing. */
final class Cap {
  final double time;
  final AllocationState capped;
  final BranchAndPrice search;

  /** The count of duals found when this one's last changed; 0 before it has any. */
  int stamp;

  boolean rootSolved;

  /** Builds the root's master, from another cap's if there is one. */
  Cap(
      double time,
      @Nullable Cap near,
      AllocationState whole,
      Findings findings,
      Tools tools,
      long seed) {
    this.time = time;
    capped = new AllocationState(whole.instance.withTimeAtMost(time));
    Duty[] start = Objects.requireNonNullElseGet(whole.plan(), whole.instance::pinnedPlan);
    search =
        near == null
            ? new BranchAndPrice(capped, start, findings, tools, seed)
            : new BranchAndPrice(capped, near.search, findings, seed);
  }

  boolean isFeasibleAtRoot() {
    return rootSolved && !capped.isSettled() && !search.looksInfeasible();
  }

  boolean hasEnded() {
    return search.hasDived() || search.isFinished();
  }
}
