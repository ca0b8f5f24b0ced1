package io.fleetplan.solver.allocation.greedy;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.greedy.FirstFit.Preference;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.local.LocalSearch;
import io.fleetplan.solver.allocation.local.Terrain;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * Makes a plan of any duties: keeps what fits, adds what is undone, and lets the local search mend
 * the rest. Where that fails, the plan is not valid.
 */
public final class Greedy {
  private static final long FINISHING_WORK_FOR_VEHICLE = 20_000;

  private final Instance instance;
  public final Terrain terrain;
  private final WorkMeter meter;

  public Greedy(Instance instance, WorkMeter meter) {
    this.instance = instance;
    this.meter = meter;
    terrain = new Terrain(instance, meter);
  }

  public Duty[] finish(Duty[] partial) {
    Duty[] filled = fill(validPart(partial), Preference.CHEAPEST);
    if (instance.cost(filled) < Double.POSITIVE_INFINITY || instance.pairCount() == 0) {
      return filled;
    }
    Duty[] mended =
        new LocalSearch(terrain, filled, 1, meter)
            .mend(FINISHING_WORK_FOR_VEHICLE * partial.length);
    return instance.cost(mended) < Double.POSITIVE_INFINITY ? mended : filled;
  }

  Duty[] fill(Duty[] partial, Preference preference) {
    Duty[] filled = FirstFit.fill(instance, terrain.lines, partial, preference, meter);
    boolean mayGain =
        Arrays.stream(instance.needs).anyMatch(need -> need.takesSpare() && need.isCapped());
    return mayGain
        ? FirstFit.fill(instance, terrain.lines, filled, Preference.CHEAPEST, meter)
        : filled;
  }

  /** As much of any duties as keeps every ceiling. */
  private Duty[] validPart(Duty[] hint) {
    Duty[] plan = instance.pinnedPlan();
    Loading loading = new Loading(instance, plan);
    Duty.Builder kept = new Duty.Builder();
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      DutyRules type = instance.rulesOf(vehicle);
      for (int entry = 0; entry < hint[vehicle].size(); entry++) {
        int line = hint[vehicle].line(entry);
        int rate = type.rates.of(line);
        if (rate >= 0) {
          int pinned = type.rates.minTrips[rate];
          int wanted = Math.min(hint[vehicle].trips(entry) - pinned, loading.open(line).most());
          int trips = loading.fitting(vehicle, rate, pinned, wanted);
          loading.book(vehicle, rate, pinned, trips);
          kept.add(line, trips);
        }
      }
      plan[vehicle] = kept.addAll(type.pins).build();
      meter.spend(100 + 100L * hint[vehicle].size());
    }
    return plan;
  }
}
