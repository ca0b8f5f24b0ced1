package io.fleetplan.problems;

import java.util.Arrays;

/** One line's trips, with each vehicle's time and cost for one of them. */
final class Demand {
  final double[] times;
  final double[] costs;
  int trips;

  /** A line that no vehicle may run yet. */
  Demand(int vehicles) {
    times = new double[vehicles];
    costs = new double[vehicles];
    Arrays.fill(times, Double.NaN);
  }

  void allow(int vehicle, double time, double cost) {
    times[vehicle] = time;
    costs[vehicle] = cost;
  }

  boolean allows(int vehicle) {
    return !Double.isNaN(times[vehicle]);
  }

  long allowedVehicles() {
    return Arrays.stream(times).filter(Double::isFinite).count();
  }

  double leastTime() {
    return Arrays.stream(times).filter(Double::isFinite).min().orElseThrow();
  }

  double greatestCost() {
    return Arrays.stream(costs).max().orElseThrow();
  }
}
