package io.fleetplan.solver.allocation.arcs.lp;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.math.CompensatedSum;

/**
 * The lower bound that any duals prove, however they were found. Every term is taken on the safe
 * side of its rounding error, so an inexact simplex can weaken the bound but never falsify it.
 */
final class DualBound {
  /** Several times the relative error of the few operations behind one term. */
  private static final double TERM_ERROR = 0x1p-50;

  private DualBound() {}

  /**
   * With {@code costs} false all costs count as zero, so a bound above zero proves infeasibility.
   */
  static double of(Network network, double[] timeDual, double[] lineDual, boolean costs) {
    CompensatedSum bound = new CompensatedSum();
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      double fixed = costs ? (double) network.fixedCost[vehicle] : 0;
      addIfNegative(bound, fixed, timeDual[vehicle] * network.budget[vehicle], 1);
    }
    for (int line = 0; line < network.lineCount; line++) {
      bound.add(lineDual[line] * network.trips[line]);
      for (int arc = network.lineStart[line]; arc < network.lineStart[line + 1]; arc++) {
        double priced =
            timeDual[network.arcVehicle[arc]] * network.arcTime[arc]
                + (costs ? network.arcCost[arc] : 0);
        addIfNegative(bound, priced, lineDual[line], network.arcLimit[arc]);
      }
    }
    return bound.atLeast(TERM_ERROR);
  }

  private static void addIfNegative(CompensatedSum bound, double charge, double credit, int times) {
    double difference = charge - credit - TERM_ERROR * (charge + Math.abs(credit));
    if (!(difference >= 0)) {
      bound.add(difference * times);
    }
  }
}
