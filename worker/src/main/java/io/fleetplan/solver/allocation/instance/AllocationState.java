package io.fleetplan.solver.allocation.instance;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.search.SearchState;

/** The state of a search whose plans are a duty for each vehicle of an instance. */
public final class AllocationState extends SearchState<Duty[]> {
  public final Instance instance;

  /** For a search that goes on to a proof, and that nobody watches. */
  public AllocationState(Instance instance) {
    this(instance, 0, Long.MAX_VALUE, () -> {});
  }

  public AllocationState(
      Instance instance, double gapTolerance, long mostIterations, Runnable onChange) {
    super(instance, gapTolerance, mostIterations, onChange);
    this.instance = instance;
  }

  /** The share of the gap that running fewer vehicles could close; 0 without a plan. */
  public double fixedShareOfGap() {
    Duty[] plan = plan();
    double fixed = 0;
    for (int vehicle = 0; plan != null && vehicle < plan.length; vehicle++) {
      fixed += plan[vehicle].isIdle() ? 0 : instance.rulesOf(vehicle).charges.fixedCost();
    }
    return fixed > 0 ? fixed / Math.max(fixed, cost() - bound()) : 0;
  }
}
