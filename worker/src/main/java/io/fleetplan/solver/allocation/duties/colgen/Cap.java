package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.master.ReducedCosts;
import io.fleetplan.solver.allocation.greedy.Greedy;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.WorkMeter;

/** The search in which no vehicle is busy for longer than some time, which then costs nothing. */
final class Cap {
  /** As a share of the cap: the first step by which it is raised to finish a plan. */
  private static final double FIRST_EXTRA_TIME = 0.005;

  final double time;
  final AllocationState capped;
  final BranchAndPrice search;

  /** The count of duals found when this one's last changed; 0 before it has any. */
  int stamp;

  boolean rootSolved;

  /** Hands the search's plans on to the whole problem. */
  private record Finisher(double time, AllocationState whole, Findings findings, WorkMeter meter)
      implements Findings {
    /** What a dive leaves undone may fit under a slightly higher cap. */
    @Override
    public void foundPlan(Duty[] plan) {
      Instance instance = whole.instance;
      Duty[] finished = plan;
      for (double more = FIRST_EXTRA_TIME;
          more < 1 && instance.cost(finished) == Double.POSITIVE_INFINITY;
          more *= 2) {
        finished = new Greedy(instance.withTimeAtMost(time * (1 + more)), meter).finish(plan);
      }
      whole.offer(finished);
      findings.foundPlan(finished);
    }

    @Override
    public void foundDuals(ReducedCosts reducedCosts) {
      findings.foundDuals(reducedCosts);
    }
  }

  /** Builds the root's master. */
  Cap(double time, AllocationState whole, Findings findings, Tools tools, long seed) {
    this.time = time;
    capped = new AllocationState(whole.instance.withTimeAtMost(time));
    Findings finisher = new Finisher(time, whole, findings, tools.meter());
    Duty[] best = whole.plan();
    Duty[] start = best == null ? whole.instance.pinnedPlan() : best;
    search = new BranchAndPrice(capped, start, finisher, tools, seed);
  }

  boolean isFeasibleAtRoot() {
    return rootSolved && !capped.isSettled() && !search.looksInfeasible();
  }

  boolean hasEnded() {
    return search.hasDived() || search.isFinished();
  }
}
