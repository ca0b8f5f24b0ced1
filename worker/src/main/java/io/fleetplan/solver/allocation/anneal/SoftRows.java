package io.fleetplan.solver.allocation.anneal;

import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.lines.LineRelaxation;
import io.fleetplan.solver.allocation.lines.PricedRow;
import java.util.Arrays;

/**
 * The vehicles' rows and the shared limits, as an augmented Lagrangian. A row whose load is {@code
 * s} beyond its threshold adds {@code price s} to the energy, and a strain: {@code up s + toll}
 * above the threshold, {@code -down s} below it. With {@code down = price} and a steep {@code up}
 * the energy is the plan's true cost; with gentle slopes trips pass freely through full vehicles.
 */
final class SoftRows {
  /** Sums on a grid that is finer than doubles drift by less than this share. */
  private static final double DRIFT = 1e-13;

  /** Every chain touches the shared limits, so they are softer than a vehicle's rows. */
  private static final double SHARED_STIFFNESS = 0.3;

  /** How far a price moves in a round, in temperatures for each trip of excess. */
  private static final double PRICE_STEP = 0.3;

  /** How fast a row grows stiffer while it is broken, and softer while it is kept. */
  private static final double HARDENING = 0.15;

  private static final double SOFTENING = 0.05;

  /** What breaking a row at all costs at the end of a run, in temperatures. */
  private static final double TOLL = 1.2;

  final int firstShared;

  /** The load less the threshold. */
  final double[] excess;

  final double[] threshold;
  final double[] price;
  final boolean[] isHard;

  private final double[] meanSlope;
  private final double[] tilt;
  private final double[] toll;
  private final double[] ceiling;
  private final double[] meanStep;
  private final double[] hardness;
  private final LineRelaxation relaxation;
  private final Instance instance;
  private final int rowsEach;

  /** By vehicle, the row of the longest time; negative if it has none. */
  private final int[] longestRow;

  private double longest;

  SoftRows(LineRelaxation relaxation, int rowsEach) {
    this.relaxation = relaxation;
    this.rowsEach = rowsEach;
    instance = relaxation.instance;
    firstShared = (instance.vehicleCount() + 1) * rowsEach;
    int count = firstShared + instance.sharedLimits.length;
    excess = new double[count];
    threshold = new double[count];
    price = new double[count];
    isHard = new boolean[count];
    meanSlope = new double[count];
    tilt = new double[count];
    toll = new double[count];
    ceiling = new double[count];
    meanStep = new double[count];
    hardness = new double[count];
    longestRow = new int[instance.vehicleCount()];
    Arrays.fill(longestRow, -1);
    for (int vehicle = 0; vehicle < longestRow.length; vehicle++) {
      int row = vehicle * rowsEach;
      for (PricedRow each : relaxation.rows[instance.typeOf[vehicle]]) {
        threshold[row] =
            each.threshold()
                + (Math.abs(each.threshold()) > 0x1p50 ? DRIFT * Math.abs(each.threshold()) : 0);
        ceiling[row] = each.ceiling();
        meanStep[row] = each.meanStep();
        isHard[row] = each.ceiling() == Double.POSITIVE_INFINITY;
        longestRow[vehicle] = each.followsLongest() ? row : -1;
        row++;
      }
    }
    for (int resource = 0; resource < instance.sharedLimits.length; resource++) {
      int row = firstShared + resource;
      threshold[row] = instance.sharedLimits[resource];
      ceiling[row] = Double.POSITIVE_INFINITY;
      meanStep[row] = relaxation.meanShare[relaxation.firstShared + resource];
      isHard[row] = true;
    }
  }

  /** Takes a relaxation's prices, and its longest time. */
  void reset(double[] prices, double longestTime) {
    for (int vehicle = 0; vehicle < longestRow.length; vehicle++) {
      int type = instance.typeOf[vehicle];
      int count = relaxation.rows[type].length;
      System.arraycopy(prices, relaxation.firstPrice[type], price, vehicle * rowsEach, count);
    }
    System.arraycopy(
        prices, relaxation.firstShared, price, firstShared, price.length - firstShared);
    Arrays.fill(hardness, 1);
    setLongest(longestTime);
  }

  double strain(int row, double over) {
    return meanSlope[row] * Math.abs(over) + tilt[row] * over + (over > 0 ? toll[row] : 0);
  }

  /**
   * Moves the prices toward those at which each row is just full, and sets the slopes.
   *
   * @param stiffness the strain of one average trip too many, in temperatures
   */
  void adapt(boolean[] open, double temperature, double stiffness, double progress) {
    for (int vehicle = 0; vehicle < longestRow.length; vehicle++) {
      for (int row = vehicle * rowsEach; open[vehicle] && row < (vehicle + 1) * rowsEach; row++) {
        adapt(row, row == longestRow[vehicle], temperature, stiffness, progress);
      }
    }
    for (int row = firstShared; row < price.length; row++) {
      adapt(row, false, temperature, stiffness * SHARED_STIFFNESS, progress);
    }
    if (instance.longestTime.cost() > 0) {
      setLongest(bestLongest(open));
    }
  }

  private void adapt(
      int row, boolean isLongest, double temperature, double stiffness, double progress) {
    if (meanStep[row] == 0) {
      return;
    }
    double unit = temperature / meanStep[row];
    double trips = Math.max(-2, Math.min(2, excess[row] / meanStep[row]));
    double step = PRICE_STEP * unit * trips;
    price[row] = Math.max(0, Math.min(ceiling[row], price[row] + step));
    boolean firm = isHard[row] || isLongest;
    if (firm && excess[row] > 0) {
      hardness[row] = Math.min(1e30, hardness[row] * (1 + HARDENING * progress));
    } else {
      hardness[row] = Math.max(1, hardness[row] * (1 - SOFTENING * Math.max(0.05, 1 - progress)));
    }
    double up = Math.min(ceiling[row] - price[row], hardness[row] * stiffness * unit);
    double down = Math.min(price[row], stiffness * unit);
    meanSlope[row] = (up + down) / 2;
    tilt[row] = (up - down) / 2;
    toll[row] = firm ? TOLL * temperature * hardness[row] * progress : 0;
  }

  /** The longest time with the least energy: one of the vehicles' times, found by its slope. */
  private double bestLongest(boolean[] open) {
    double low = instance.longestTime.least();
    double[] times = new double[longestRow.length];
    for (int vehicle = 0; vehicle < times.length; vehicle++) {
      int row = longestRow[vehicle];
      times[vehicle] = row < 0 ? 0 : (excess[row] + threshold[row]) * timeUnit(vehicle);
    }
    double[] sorted = times.clone();
    Arrays.sort(sorted);
    int first = 0;
    for (int last = sorted.length - 1; first < last; ) {
      int middle = (first + last) >>> 1;
      double slope = instance.longestTime.cost();
      for (int vehicle = 0; vehicle < times.length; vehicle++) {
        int row = longestRow[vehicle];
        if (row >= 0 && open[vehicle]) {
          double side = times[vehicle] > sorted[middle] ? meanSlope[row] : -meanSlope[row];
          slope -= (price[row] + tilt[row] + side) / timeUnit(vehicle);
        }
      }
      if (slope >= 0) {
        last = middle;
      } else {
        first = middle + 1;
      }
    }
    return Math.max(low, sorted[first]);
  }

  private void setLongest(double time) {
    longest = time;
    for (int vehicle = 0; vehicle < longestRow.length; vehicle++) {
      int row = longestRow[vehicle];
      if (row >= 0) {
        double next = Math.floor(longest / timeUnit(vehicle) * (1 + DRIFT));
        excess[row] += threshold[row] - next;
        threshold[row] = next;
      }
    }
  }

  private double timeUnit(int vehicle) {
    return instance.rulesOf(vehicle).time().unit;
  }
}
