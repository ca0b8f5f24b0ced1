package io.fleetplan.solver.allocation.duties.replan;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.colgen.BranchAndPrice;
import io.fleetplan.solver.allocation.duties.colgen.Tools;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Objects;

/** Solves a part by {@link BranchAndPrice}: one dive at least, and more while work is left. */
final class PartDives {
  /** How many times its work a part may take to end its first dive. */
  private static final int PATIENCE = 20;

  private PartDives() {}

  /**
   * Throws {@code Stopped}.
   *
   * @param part holds the plan to beat
   * @return a plan that is no dearer; for the sake of variety, another one if it has found one
   */
  static Duty[] solve(AllocationState part, long work, long seed, Tools tools) {
    WorkMeter meter = tools.meter();
    Duty[] incumbent = Objects.requireNonNull(part.plan());
    Instance instance = part.instance;
    boolean capped = instance.longestTime.cost() > 0;
    if (capped) {
      instance = instance.withTimeAtMost(cap(instance, incumbent, seed));
    }
    // A state of its own, without the plan to beat, so that it also returns one that is as good.
    AllocationState fresh = new AllocationState(instance);
    BranchAndPrice search = new BranchAndPrice(fresh, incumbent, plan -> {}, tools, seed);
    long start = meter.spent();
    while (!fresh.isSettled()
        && meter.spent() - start < (search.hasDived() ? work : PATIENCE * work)
        && (!search.hasDived() || fresh.bound() < part.cutoff() || capped)) {
      search.advance(1);
    }
    Duty[] found = fresh.plan();
    return found != null && part.instance.cost(found) <= part.cost() ? found : incumbent;
  }

  /** The longest time as it is, or, if these vehicles alone cause it, a little less. */
  private static double cap(Instance instance, Duty[] plan, long seed) {
    double least = instance.longestTime.least();
    double longest = instance.longestTime(plan);
    return seed % 2 == 0 ? least : (least + longest) / 2;
  }
}
