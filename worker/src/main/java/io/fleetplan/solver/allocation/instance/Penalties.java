package io.fleetplan.solver.allocation.instance;

import java.util.Arrays;

/** Prices for falling short where that is forbidden, well above any cost of serving a trip. */
final class Penalties {
  private static final double MULTIPLE = 20;

  /** A line that lacks this share of a trip's load pays as much as one that lacks a trip. */
  private static final double SMALL_LOAD = 0.05;

  private Penalties() {}

  static Need[] elastic(Instance instance) {
    int lines = instance.lineCount();
    double[] alone = new double[lines];
    double[] share = new double[lines];
    double[] capacity = new double[lines];
    Arrays.fill(alone, Double.POSITIVE_INFINITY);
    for (DutyRules type : instance.types) {
      Limit time = type.time();
      double charges = type.charges.fixedCost() + type.overtimeCost(time.most);
      for (int rate = 0; rate < type.rates.count; rate++) {
        int line = type.rates.line[rate];
        double cost = Math.abs(type.rates.cost[rate]) + type.rates.setupCost[rate] + charges;
        cost += type.charges.changeCost();
        cost += instance.longestTime.cost() * time.load(rate, 1) * time.unit;
        alone[line] = Math.min(alone[line], cost);
        share[line] = Math.max(share[line], time.perTrip[rate] / (1.0 + time.most));
        capacity[line] = Math.max(capacity[line], type.rates.capacity[rate]);
      }
    }
    double dearest = Arrays.stream(alone).filter(Double::isFinite).max().orElse(0);
    Need[] needs = new Need[lines];
    for (int line = 0; line < lines; line++) {
      // A long trip pays more, since a short one is easier to place later.
      double penalty = MULTIPLE * (dearest > 0 ? dearest : 1) * (1 + 4 * share[line]);
      Need need = instance.needs[line];
      double load = SMALL_LOAD * (capacity[line] > 0 ? capacity[line] : 1);
      needs[line] = need.orElseAt(penalty, penalty / load);
    }
    return needs;
  }
}
