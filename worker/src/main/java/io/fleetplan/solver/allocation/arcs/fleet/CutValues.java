package io.fleetplan.solver.allocation.arcs.fleet;

import java.util.Collections;
import java.util.List;

/** The cuts' values at a fleet, from which its neighbours' follow by a few additions. */
final class CutValues {
  /** A feasibility cut is broken only beyond this share of its worth. */
  static final double ROUNDING = 1e-9;

  /** For feasibility cuts: the least value that is no error of rounding. */
  final double tolerance;

  private final List<BendersCut> cuts;
  private final double[][] netCost;
  private final double[] atFleet;
  private final double[] withoutLeavers;
  private long work;

  CutValues(List<BendersCut> cuts, int[] members) {
    this.cuts = cuts;
    netCost = cuts.stream().map(cut -> cut.netCost).toArray(double[][]::new);
    atFleet = cuts.stream().mapToDouble(cut -> cut.valueAt(members)).toArray();
    withoutLeavers = new double[atFleet.length];
    tolerance =
        Double.MIN_NORMAL + ROUNDING * cuts.stream().mapToDouble(cut -> cut.worth).max().orElse(0);
    work = (long) atFleet.length * members.length;
  }

  void remove(int[] leavers) {
    for (int cut = 0; cut < atFleet.length; cut++) {
      withoutLeavers[cut] = atFleet[cut] - sum(netCost[cut], leavers);
    }
    work += 4L * atFleet.length;
  }

  /** The greatest value with these joiners, or any that reaches the limit. */
  double greatest(int[] joiners, double limit) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (int cut = 0; cut < atFleet.length; cut++) {
      double value = withoutLeavers[cut] + sum(netCost[cut], joiners);
      work += 4;
      if (value >= limit) {
        swap(cut, cut / 2);
        return value;
      }
      greatest = value > greatest ? value : greatest;
    }
    return greatest;
  }

  /** A cut that rules a fleet out moves forward, where it is tried sooner and kept longer. */
  private void swap(int one, int other) {
    if (one != other) {
      Collections.swap(cuts, one, other);
      double[] row = netCost[one];
      netCost[one] = netCost[other];
      netCost[other] = row;
      swap(atFleet, one, other);
      swap(withoutLeavers, one, other);
      work += 15;
    }
  }

  private static void swap(double[] values, int one, int other) {
    double value = values[one];
    values[one] = values[other];
    values[other] = value;
  }

  private static double sum(double[] byVehicle, int[] vehicles) {
    double sum = 0;
    for (int vehicle : vehicles) {
      sum += byVehicle[vehicle];
    }
    return sum;
  }

  long takeWork() {
    long done = work;
    work = 0;
    return done;
  }
}
