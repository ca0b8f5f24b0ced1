package io.fleetplan.solver.allocation.greedy;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.greedy.FirstFit.Preference;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a plan at once, under every rule. It completes the hint, tries first fit with each
 * preference, and then repairs those attempts, the nearest first, until there is a plan.
 */
public final class FirstPlan implements Engine {
  private static final long LEAST_REPAIR_WORK = 4_000_000;
  private static final long REPAIR_WORK_FOR_VEHICLE = 4_000;

  private final AllocationState state;
  private final Instance instance;
  private final WorkMeter meter;
  private final Greedy greedy;
  private final List<Preference> untried = new ArrayList<>(List.of(Preference.values()));
  private final List<Duty[]> attempts = new ArrayList<>();
  private Duty @Nullable [] hint;
  private int repaired;

  /**
   * Throws {@code Stopped}.
   *
   * @param hint a plan to keep as much of as is valid
   */
  public FirstPlan(AllocationState state, Duty @Nullable [] hint, StopRule stop) {
    this.state = state;
    this.instance = state.instance;
    this.hint = hint;
    meter = new WorkMeter(stop);
    greedy = new Greedy(instance, meter);
    if (!instance.sharesLimits()) {
      untried.remove(Preference.THRIFTIEST);
    }
  }

  @Override
  public void step() {
    if (hint != null) {
      attempts.add(offered(greedy.finish(greedy.validPart(hint))));
      hint = null;
    } else if (!untried.isEmpty()) {
      attempts.add(offered(greedy.fill(instance.pinnedPlan(), untried.remove(0))));
    } else {
      if (repaired == 0) {
        Instance elastic = instance.elastic();
        attempts.sort(Comparator.comparingDouble(elastic::cost));
      }
      long allowed = LEAST_REPAIR_WORK + REPAIR_WORK_FOR_VEHICLE * instance.vehicleCount();
      offered(greedy.repaired(attempts.get(repaired++), allowed));
    }
  }

  @Override
  public long work() {
    return meter.spent();
  }

  private Duty[] offered(Duty[] plan) {
    state.offer(plan);
    meter.spend(200L * plan.length + 50L * instance.lineCount());
    return plan;
  }

  /** Whether only the repairs are left, which take longer. */
  public boolean hasTriedEveryFit() {
    return isFinished() || untried.isEmpty();
  }

  @Override
  public boolean isFinished() {
    return state.plan() != null || (untried.isEmpty() && repaired == attempts.size());
  }

  /** The best plan or, without one, the valid duties that leave the lines least short. */
  public Duty[] nearest() {
    Duty[] nearest = state.plan();
    if (nearest != null) {
      return nearest;
    }
    Instance elastic = instance.elastic();
    nearest = instance.pinnedPlan();
    for (Duty[] attempt : attempts) {
      nearest = elastic.cost(attempt) < elastic.cost(nearest) ? attempt : nearest;
    }
    return nearest;
  }
}
