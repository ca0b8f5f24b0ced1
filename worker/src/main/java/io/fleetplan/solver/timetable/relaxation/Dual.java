package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.solver.math.Lbfgs;
import java.util.Arrays;
import java.util.List;

/**
 * The smoothed dual near the prices that were weighed, by each price's rise in temperatures.
 *
 * <p>Raising a block's trips together changes its weight far more than shifting a price from one
 * trip to the next. Steps are therefore taken in such shifts, which halves their number.
 */
final class Dual implements Lbfgs.Hill {
  /** The weight of a wall on both sides, beyond which the blocks that were passed over count. */
  private static final double CAUTION = 0.0005;

  /** How much of a trip's rise is taken from the trip before it. */
  private static final double SHIFT = 0.9;

  /** A climb ends when more than this share of the prices has moved by so many temperatures. */
  private static final double STRAYS = 0.001;

  private static final double REACH = 6;

  private static final long WORK_FOR_TRIP = 60;

  private final Relaxation relaxation;
  private final List<Supply> supplies;
  private final double[] prices;

  /** By trip: how often it was left out, and the shift for each time that it ran. */
  private final double[] leftOut;

  private final double[] shift;
  private final double[] growth;
  private final double[] scratch;

  /** How far the trips' runs were from one at the last point, in all. */
  double error;

  /** At the last point: by trip, and whether too many are beyond the reach of the weights. */
  final double[] rise;

  boolean isFar;
  private final double tolerance;

  Dual(Relaxation relaxation, double tolerance) {
    this.tolerance = tolerance;
    rise = new double[relaxation.prices.length];
    this.relaxation = relaxation;
    supplies = relaxation.supplies;
    prices = relaxation.prices;
    leftOut = new double[prices.length];
    shift = new double[prices.length];
    growth = new double[prices.length];
    scratch = new double[prices.length];
    for (int trip = 0; trip < prices.length; trip++) {
      leftOut[trip] =
          Math.exp((prices[trip] - relaxation.leftOutCosts[trip]) / relaxation.temperature);
      double runs = leftOut[trip];
      for (Supply supply : supplies) {
        runs += supply.runs[trip];
      }
      shift[trip] = SHIFT / Math.max(1, runs);
      error += prices[trip] > Double.NEGATIVE_INFINITY ? Math.abs(1 - runs) : 0;
    }
  }

  @Override
  public double at(double[] point, double[] gradient) {
    Arrays.fill(rise, 0);
    supplies.forEach(supply -> supply.ways.addFollowing(point, rise));
    int far = 0;
    relaxation.meter.spend(WORK_FOR_TRIP * prices.length);
    double height = 0;
    for (int trip = 0; trip < prices.length; trip++) {
      int open = prices[trip] > Double.NEGATIVE_INFINITY ? 1 : 0;
      rise[trip] = point[trip] - shift[trip] * rise[trip];
      far += Math.abs(rise[trip]) > REACH ? 1 : 0;
      growth[trip] = Math.exp(rise[trip]);
      gradient[trip] = open - leftOut[trip] * growth[trip];
      height += open * rise[trip] - leftOut[trip] * growth[trip];
    }
    relaxation.forEach(supply -> supply.pass(growth));
    for (Supply supply : supplies) {
      height += supply.term();
      for (int trip = 0; trip < prices.length; trip++) {
        gradient[trip] -= supply.runs[trip];
      }
    }
    double sum = 0;

    for (int trip = 0; trip < prices.length; trip++) {
      sum += Math.abs(gradient[trip]);
      double decay = 1 / growth[trip];
      gradient[trip] -= CAUTION / 2 * (growth[trip] - decay);
      height -= CAUTION / 2 * (growth[trip] + decay);
      scratch[trip] = -shift[trip] * gradient[trip];
    }
    supplies.forEach(supply -> supply.ways.addPreceding(scratch, gradient));
    error = sum;
    isFar = far > STRAYS * prices.length;
    return height;
  }

  @Override
  public boolean isEnough() {
    return isFar || error <= tolerance;
  }
}
