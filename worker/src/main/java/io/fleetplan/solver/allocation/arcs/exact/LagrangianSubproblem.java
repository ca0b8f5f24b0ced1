package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/** One knapsack for each vehicle at one set of line duals, and what they add up to. */
final class LagrangianSubproblem {
  /** By vehicle: its part of the bound, zero or less. */
  final double[] value;

  /** By line: its unplaced trips less those that the vehicles took. */
  final double[] shortfall;

  private final Domain domain;
  private final Network network;
  private final VehicleKnapsack knapsack;
  private final WorkMeter meter;

  // The variables that the vehicles raised above their lower ends, and by how much.
  private final int[] used;
  private final double[] amount;
  private int usedCount;

  LagrangianSubproblem(Domain domain, VehicleKnapsack knapsack, WorkMeter meter) {
    this.domain = domain;
    this.network = domain.network;
    this.knapsack = knapsack;
    this.meter = meter;
    value = new double[network.vehicleCount];
    shortfall = new double[network.lineCount];
    used = new int[domain.lower.length];
    meter.spend(used.length);
    amount = new double[used.length];
    meter.spend(2L * used.length);
  }

  /** To be called for each vehicle in turn, from the first. */
  void solve(int vehicle, double[] lineDual, double negligible) {
    if (vehicle == 0) {
      usedCount = 0;
    }
    value[vehicle] = -knapsack.solve(vehicle, lineDual, negligible);
    if (domain.range(domain.switchOf(vehicle)) > 0) {
      value[vehicle] = Math.min(0, value[vehicle] + (double) network.fixedCost[vehicle]);
      if (value[vehicle] == 0) {
        return;
      }
      use(domain.switchOf(vehicle), 1);
    }
    for (int item = 0; item < knapsack.items.count; item++) {
      if (knapsack.items.chosen[item] > 0) {
        use(knapsack.items.arc[item], knapsack.items.chosen[item]);
      }
    }
  }

  /** The bound beyond the forced cost, less the most that rounding can have added. */
  double total(double[] lineDual) {
    double total = 0;
    double magnitude = 0;
    for (int line = 0; line < network.lineCount; line++) {
      total += lineDual[line] * domain.unplaced[line];
      magnitude += Math.abs(lineDual[line]) * domain.unplaced[line];
    }
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      total += value[vehicle];
      magnitude -= value[vehicle];
      magnitude += (double) network.fixedCost[vehicle] * domain.range(domain.switchOf(vehicle));
    }
    int terms = network.lineCount + network.vehicleCount;
    meter.spend(10L * terms);
    return total - Rounding.ERROR * (terms + 8) * magnitude;
  }

  /** Sets the shortfalls, and tells whether every line got exactly its trips. */
  boolean findShortfalls() {
    for (int line = 0; line < network.lineCount; line++) {
      shortfall[line] = (double) domain.unplaced[line];
    }
    for (int at = 0; at < usedCount; at++) {
      if (used[at] < network.arcCount) {
        shortfall[network.arcLine[used[at]]] -= amount[at];
      }
    }
    meter.spend(3L * usedCount);
    for (double trips : shortfall) {
      if (trips != 0) {
        return false;
      }
    }
    return true;
  }

  /** The vehicles' choices together, without their fractions. */
  int[] flow() {
    int[] flow = Arrays.copyOf(domain.lower, network.arcCount);
    for (int at = 0; at < usedCount; at++) {
      if (used[at] < network.arcCount) {
        flow[used[at]] += (int) amount[at];
      }
    }
    meter.spend(5L * network.arcCount);
    return flow;
  }

  /** Blends the vehicles' choices into a running average by variable. */
  void blendInto(double[] average, double weight) {
    FreeArcs free = domain.byVehicle;
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      average[domain.switchOf(vehicle)] *= 1 - weight;
      for (int at = free.start[vehicle]; at < free.end[vehicle]; at++) {
        average[free.arcs[at]] *= 1 - weight;
      }
      meter.spend(2 + free.count(vehicle));
    }
    for (int at = 0; at < usedCount; at++) {
      average[used[at]] += weight * amount[at];
    }
  }

  private void use(int variable, double by) {
    used[usedCount] = variable;
    amount[usedCount++] = by;
  }
}
