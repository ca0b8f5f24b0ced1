package io.fleetplan.solver.timetable.relaxation;

import java.util.List;

/**
 * Coordinate ascent: going back through the day, each trip's price is set so that it runs once.
 * That is slow near the top, but safe from anywhere. Each round takes a part of the step, so that
 * the day's last trips do not take all. It serves only supplies without gauges.
 */
final class Rescaling {
  private static final double[] FOR_START = {0.3, 1};
  private static final double[] FOR_BOUND = {0.06, 0.15, 0.4, 1};

  private Rescaling() {}

  /** For prices that are too far off for gradients to say much. */
  static double[] nearer(Relaxation relaxation) {
    return rescaled(relaxation, relaxation.temperature, FOR_START);
  }

  /**
   * Wins back what the smoothing costs the bound: at settled prices even the best block through a
   * trip has a reduced cost of several temperatures.
   */
  static double[] tight(Relaxation relaxation) {
    return rescaled(relaxation, 0, FOR_BOUND);
  }

  private static double[] rescaled(Relaxation relaxation, double softness, double[] parts) {
    List<Supply> supplies = relaxation.supplies;
    double[] prices = relaxation.prices.clone();
    PathSupply.Walk[] walks = new PathSupply.Walk[supplies.size()];
    for (double part : parts) {
      relaxation.forEach(
          supply -> {
            supply.reduce(prices, relaxation.shared.prices);
            walks[supplies.indexOf(supply)] =
                ((PathSupply) supply).new Walk(relaxation.temperature, softness);
          });
      for (int trip = prices.length - 1; trip >= 0; trip--) {
        double slack = relaxation.leftOutCosts[trip] - prices[trip];
        for (PathSupply.Walk walk : walks) {
          slack = Supply.softMin(slack, walk.through(trip), softness);
        }
        double rise = prices[trip] > Double.NEGATIVE_INFINITY ? part * slack : 0;
        prices[trip] += rise;
        for (Supply supply : supplies) {
          supply.reduced.perTrip[trip] -= rise;
        }
      }
    }
    return prices;
  }
}
