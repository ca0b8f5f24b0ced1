package io.fleetplan.solver.allocation.duties.master;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Tally;
import java.util.ArrayList;
import java.util.List;

/** The duties that a dive has fixed, and what they leave. A free vehicle counts with its pins. */
public final class Residual {
  private record Fixed(int type, Duty duty, int vehicles) {}

  private final Instance instance;
  private final Tally tally;
  private final Tally ofFixed;
  private final List<Fixed> fixed = new ArrayList<>();

  /** By line: what it needs beyond the fixed duties and all pins. */
  private final Need[] open;

  private double cost;

  Residual(Instance instance) {
    this.instance = instance;
    tally = new Tally(instance);
    ofFixed = new Tally(instance);
    for (int type = 0; type < instance.types.length; type++) {
      tally.add(instance.types[type], instance.types[type].pins, instance.counts[type]);
    }
    open = new Need[instance.lineCount()];
    for (int line = 0; line < open.length; line++) {
      update(line);
    }
  }

  Residual copy() {
    Residual copy = new Residual(instance);
    fixed.forEach(each -> copy.fix(each.type(), each.duty(), each.vehicles()));
    return copy;
  }

  private void update(int line) {
    open[line] = instance.needs[line].after(tally.served[line], tally.carried[line]);
  }

  /** What the line needs of the free vehicles, their pins included. */
  public Need left(int line) {
    return instance.needs[line].after(ofFixed.served[line], ofFixed.carried[line]);
  }

  boolean isUntouched() {
    return fixed.isEmpty();
  }

  /** Of the fixed duties. */
  double cost() {
    return cost;
  }

  /** The most trips beyond its pins that a free vehicle has any reason to run at a rate. */
  int extraTrips(DutyRules type, int rate) {
    int line = type.rates.line[rate];
    Need need = open[line];
    int useful = need.trips();
    if (need.isFlexible()) {
      useful = need.usefulTrips(type.rates.capacity[rate]);
      useful =
          Math.min(
              need.most(),
              Math.max(useful, type.current.tripsOn(line) - type.rates.minTrips[rate]));
    }
    return Math.min(useful, type.rates.maxTrips[rate] - type.rates.minTrips[rate]);
  }

  /** Whether the lines have use for one more vehicle with this duty. */
  private boolean isWanted(int type, Duty duty) {
    DutyRules rules = instance.types[type];
    for (int index = 0; index < duty.size(); index++) {
      int rate = rules.rates.of(duty.line(index));
      if (duty.trips(index) - rules.rates.minTrips[rate] > extraTrips(rules, rate)) {
        return false;
      }
    }
    return true;
  }

  /** Whether it is wanted, and within the shared limits too. */
  boolean allows(int type, Duty duty) {
    if (!isWanted(type, duty)) {
      return false;
    }
    if (tally.used.length == 0 || duty.equals(instance.types[type].pins)) {
      return true;
    }
    double[] before = tally.used.clone();
    count(type, duty, 1);
    boolean fits = tally.keepsCeilings(instance.sharedLimits);
    count(type, duty, -1);
    System.arraycopy(before, 0, tally.used, 0, before.length);
    return fits;
  }

  private void count(int type, Duty duty, int vehicles) {
    tally.add(instance.types[type], instance.types[type].pins, -vehicles);
    tally.add(instance.types[type], duty, vehicles);
  }

  void fix(int type, Duty duty, int vehicles) {
    fixed.add(new Fixed(type, duty, vehicles));
    count(type, duty, vehicles);
    ofFixed.add(instance.types[type], duty, vehicles);
    cost += vehicles * instance.types[type].cost(duty);
    for (int index = 0; index < duty.size(); index++) {
      update(duty.line(index));
    }
  }

  /** The fixed duties on each type's first vehicles, and pins on the rest. */
  public Duty[] plan() {
    int[] next = new int[instance.types.length + 1];
    for (int type = 0; type < instance.types.length; type++) {
      next[type + 1] = next[type] + instance.counts[type];
    }
    int[] place = next.clone();
    Duty[] byType = new Duty[instance.vehicleCount()];
    for (Fixed each : fixed) {
      for (int vehicle = 0; vehicle < each.vehicles(); vehicle++) {
        byType[next[each.type()]++] = each.duty();
      }
    }
    Duty[] plan = instance.pinnedPlan();
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      int type = instance.typeOf[vehicle];
      if (place[type] < next[type]) {
        plan[vehicle] = byType[place[type]++];
      }
    }
    return plan;
  }
}
