package io.fleetplan.solver.allocation.greedy;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.greedy.FirstFit.Preference;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.WorkMeter;

/** Adds to valid duties what they leave undone. Where it fails, some lines stay short. */
public final class Greedy {
  private static final long FINISHING_WORK_FOR_VEHICLE = 4_000;

  private final Instance instance;
  private final LineIndex index;
  private final WorkMeter meter;

  public Greedy(Instance instance, WorkMeter meter) {
    this.instance = instance;
    this.meter = meter;
    index = new LineIndex(instance);
    meter.spend(10L * index.type.length);
  }

  public Duty[] finish(Duty[] partial) {
    return repaired(
        fill(partial, Preference.CHEAPEST), FINISHING_WORK_FOR_VEHICLE * partial.length);
  }

  Duty[] fill(Duty[] partial, Preference preference) {
    return FirstFit.fill(instance, index, partial, preference, meter);
  }

  /** The duties as they were, unless the repair succeeds within this work. */
  Duty[] repaired(Duty[] partial, long work) {
    Duty[] plan = partial.clone();
    return Repair.mend(instance, index, plan, work, meter) ? plan : partial;
  }

  /** As much of any duties as keeps every rule. */
  Duty[] validPart(Duty[] hint) {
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
          int wanted = hint[vehicle].trips(entry) - pinned;
          if (!instance.needs[line].hasDemand()) {
            wanted = Math.min(wanted, loading.open(line).trips());
          }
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
