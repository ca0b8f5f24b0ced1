package io.fleetplan.solver.linear;

import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.network.Network;
import java.util.Arrays;

/**
 * Rough prices from a few rounds of raising the overloaded vehicles' and lowering the others'. They
 * put most lines on the right vehicle before the simplex starts, which saves most of its pivots.
 */
final class PriceEstimate {
  private static final int ROUNDS = 16;

  private PriceEstimate() {}

  static double[] of(Network network, StopRule stop) {
    int vehicles = network.vehicleCount;
    double[] floor = new double[vehicles];
    Arrays.setAll(
        floor,
        vehicle -> network.fixedCost[vehicle] / (double) Math.max(1, network.budget[vehicle]));
    double[] price = floor.clone();
    double[] step = firstSteps(network);
    double[] lastExcess = new double[vehicles];
    for (int round = 0; round < ROUNDS && !stop.shouldStop(); round++) {
      double[] excess = new double[vehicles];
      Arrays.setAll(excess, vehicle -> (double) -network.budget[vehicle]);
      for (int line = 0; line < network.lineCount; line++) {
        if (network.trips[line] > 0) {
          int arc = cheapestArc(network, line, price);
          excess[network.arcVehicle[arc]] += (double) network.trips[line] * network.arcTime[arc];
        }
      }
      for (int vehicle = 0; vehicle < vehicles; vehicle++) {
        if (excess[vehicle] > 0 || price[vehicle] > floor[vehicle]) {
          step[vehicle] *= excess[vehicle] * lastExcess[vehicle] < 0 ? 0.5 : 1.2;
          price[vehicle] =
              Math.max(
                  floor[vehicle], price[vehicle] + Math.signum(excess[vehicle]) * step[vehicle]);
        }
      }
      lastExcess = excess;
    }
    return price;
  }

  /** A price change that moves a vehicle's trips by a fraction of the usual difference in cost. */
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
            0.1
                * usualCost
                * (network.vehicleStart[vehicle + 1] - network.vehicleStart[vehicle])
                / Math.max(1, time[vehicle]));
    return time;
  }

  private static int cheapestArc(Network network, int line, double[] price) {
    int cheapest = network.lineStart[line];
    double least = Double.POSITIVE_INFINITY;
    for (int arc = cheapest; arc < network.lineStart[line + 1]; arc++) {
      double priced = network.arcCost[arc] + price[network.arcVehicle[arc]] * network.arcTime[arc];
      if (priced < least) {
        least = priced;
        cheapest = arc;
      }
    }
    return cheapest;
  }

  static double[] linePrices(Network network, double[] price) {
    double[] linePrice = new double[network.lineCount];
    for (int line = 0; line < network.lineCount; line++) {
      if (network.trips[line] > 0) {
        int arc = cheapestArc(network, line, price);
        linePrice[line] =
            network.arcCost[arc] + price[network.arcVehicle[arc]] * network.arcTime[arc];
      }
    }
    return linePrice;
  }

  /** The most that any vehicle's whole budget is worth at these prices. */
  static double dearestBudget(Network network, double[] price) {
    double dearest = 1;
    for (int vehicle = 0; vehicle < price.length; vehicle++) {
      dearest = Math.max(dearest, price[vehicle] * network.budget[vehicle]);
    }
    return dearest;
  }
}
