package io.fleetplan.solver.lp;

import io.fleetplan.solver.network.Network;

/**
 * The lower bound that any duals prove, however they were found. Every term is taken on the safe
 * side of its rounding error, so an inexact simplex can weaken the bound but never falsify it.
 */
final class DualBound {
  /** Several times the relative error of the few operations behind one term. */
  private static final double TERM_ERROR = 0x1p-50;

  private double sum;
  private double lostBits;
  private double magnitude;

  private DualBound() {}

  /**
   * With {@code costs} false all costs count as zero, so a bound above zero proves infeasibility.
   */
  static double of(Network network, double[] timeDual, double[] lineDual, boolean costs) {
    DualBound bound = new DualBound();
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      double fixed = costs ? (double) network.fixedCost[vehicle] : 0;
      bound.addIfNegative(fixed, timeDual[vehicle] * network.budget[vehicle], 1);
    }
    for (int line = 0; line < network.lineCount; line++) {
      bound.add(lineDual[line] * network.trips[line]);
      for (int arc = network.lineStart[line]; arc < network.lineStart[line + 1]; arc++) {
        double priced =
            timeDual[network.arcVehicle[arc]] * network.arcTime[arc]
                + (costs ? network.arcCost[arc] : 0);
        bound.addIfNegative(priced, lineDual[line], network.arcLimit[arc]);
      }
    }
    double value = bound.sum + bound.lostBits - TERM_ERROR * bound.magnitude;
    return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
  }

  private void addIfNegative(double charge, double credit, int times) {
    double difference = charge - credit - TERM_ERROR * (charge + Math.abs(credit));
    if (!(difference >= 0)) {
      add(difference * times);
    }
  }

  /** Compensated summation, whose error does not grow with the number of terms. */
  private void add(double term) {
    double next = sum + term;
    lostBits += Math.abs(sum) >= Math.abs(term) ? (sum - next) + term : (term - next) + sum;
    sum = next;
    magnitude += Math.abs(term);
  }
}
