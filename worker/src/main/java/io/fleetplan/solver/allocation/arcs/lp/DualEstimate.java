package io.fleetplan.solver.allocation.arcs.lp;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import java.util.Arrays;

/**
 * Rough duals from a few rounds of raising the overloaded vehicles' and lowering the others'. They
 * put most lines on the right vehicle before the simplex starts, which saves most of its pivots.
 */
final class DualEstimate {
  private static final int ROUNDS = 16;

  /** What a step is multiplied by when its vehicle's excess changes sign, and when it does not. */
  private static final double ON_REVERSAL = 0.5;

  private static final double ON_PERSISTENCE = 1.2;

  private static final double FIRST_SHARE_OF_COST = 0.1;

  private DualEstimate() {}

  static double[] of(Network network, StopRule stop) {
    int vehicles = network.vehicleCount;
    double[] floor = new double[vehicles];
    Arrays.setAll(
        floor,
        vehicle -> network.fixedCost[vehicle] / (double) Math.max(1, network.budget[vehicle]));
    double[] timeDual = floor.clone();
    double[] step = firstSteps(network);
    double[] lastExcess = new double[vehicles];
    for (int round = 0; round < ROUNDS && !stop.shouldStop(); round++) {
      double[] excess = new double[vehicles];
      Arrays.setAll(excess, vehicle -> (double) -network.budget[vehicle]);
      for (int line = 0; line < network.lineCount; line++) {
        if (network.trips[line] > 0) {
          int arc = cheapestArc(network, line, timeDual);
          excess[network.arcVehicle[arc]] += (double) network.trips[line] * network.arcTime[arc];
        }
      }
      for (int vehicle = 0; vehicle < vehicles; vehicle++) {
        if (excess[vehicle] > 0 || timeDual[vehicle] > floor[vehicle]) {
          step[vehicle] *= excess[vehicle] * lastExcess[vehicle] < 0 ? ON_REVERSAL : ON_PERSISTENCE;
          timeDual[vehicle] =
              Math.max(
                  floor[vehicle], timeDual[vehicle] + Math.signum(excess[vehicle]) * step[vehicle]);
        }
      }
      lastExcess = excess;
    }
    return timeDual;
  }

  /** A dual change that moves a vehicle's trips by a fraction of the usual difference in cost. */
  private static double[] firstSteps(Network network) {
    double[] time = new double[network.vehicleCount];
    // Exponents are averaged so that a few prohibitive costs do not set the scale.
    long exponents = 0;
    int costly = 0;
    for (int arc = 0; arc < network.arcCount; arc++) {
      time[network.arcVehicle[arc]] += (double) network.arcTime[arc];
      exponents += Long.SIZE - Long.numberOfLeadingZeros(network.arcCost[arc]);
      costly += network.arcCost[arc] > 0 ? 1 : 0;
    }
    double usualCost = Math.pow(2, exponents / (double) Math.max(1, costly));
    Arrays.setAll(
        time,
        vehicle ->
            FIRST_SHARE_OF_COST
                * usualCost
                * network.arcCountOf(vehicle)
                / Math.max(1, time[vehicle]));
    return time;
  }

  private static int cheapestArc(Network network, int line, double[] timeDual) {
    int cheapest = network.lineStart[line];
    double least = Double.POSITIVE_INFINITY;
    for (int arc = cheapest; arc < network.lineStart[line + 1]; arc++) {
      double priced =
          network.arcCost[arc] + timeDual[network.arcVehicle[arc]] * network.arcTime[arc];
      if (priced < least) {
        least = priced;
        cheapest = arc;
      }
    }
    return cheapest;
  }

  static double[] lineDuals(Network network, double[] timeDual) {
    double[] lineDual = new double[network.lineCount];
    for (int line = 0; line < network.lineCount; line++) {
      if (network.trips[line] > 0) {
        int arc = cheapestArc(network, line, timeDual);
        lineDual[line] =
            network.arcCost[arc] + timeDual[network.arcVehicle[arc]] * network.arcTime[arc];
      }
    }
    return lineDual;
  }

  /** The most that any vehicle's whole budget is worth at these duals. */
  static double dearestBudget(Network network, double[] timeDual) {
    double dearest = 1;
    for (int vehicle = 0; vehicle < timeDual.length; vehicle++) {
      dearest = Math.max(dearest, timeDual[vehicle] * network.budget[vehicle]);
    }
    return dearest;
  }
}
