package io.fleetplan.solver.allocation.duties.pricing;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * The linear relaxation of a pricing problem, by a bounded primal simplex with a row for each
 * limit. Only its duals are used, as multipliers, and any multipliers give a true bound.
 */
final class LinearKnapsack {
  private static final double TINY = 1e-11;

  private static final double FLOOR_PENALTY = 1e3;

  private final int rows;
  private int columns;

  /** Each column runs from 0 to 1, and each row is scaled by its room. The slacks come last. */
  private final double[] profit;

  private final double[][] weight;
  private final boolean[] atUpper;
  private final double[][] inverse;
  private final int[] basic;
  private final double[] value;
  private final double[] dual;

  private LinearKnapsack(Items items) {
    rows = items.limits.length;
    int most = 2 * items.count + 1 + 2 * rows;
    profit = new double[most];
    weight = new double[rows][most];
    atUpper = new boolean[most];
    inverse = new double[rows][rows];
    basic = new int[rows];
    value = new double[rows];
    dual = new double[rows];
    Arrays.fill(value, 1);
    for (int item = 0; item < items.count; item++) {
      int first = richestTrips(items, item);
      addTrips(items, item, 0, first);
      addTrips(items, item, first, items.most[item]);
    }
    double overtime = Math.min(items.overtimeLoad(), (double) items.room[0]);
    if (items.hasOvertime() && overtime > 0) {
      weight[0][columns] = -overtime / items.room[0];
      value[0] += weight[0][columns];
      profit[columns++] = items.overtime(overtime) - items.overtime(0);
    }
    // Room that a floor lets a duty leave is free, and the slack beyond it is dear.
    double dear = FLOOR_PENALTY * Arrays.stream(profit).map(Math::abs).sum();
    for (int row = 0; row < rows; row++) {
      if (items.room[row] > items.spare[row]) {
        weight[row][columns++] =
            Math.max(0, items.spare[row]) / (double) Math.max(1, items.room[row]);
        dual[row] = -dear;
      }
    }
    for (int row = 0; row < rows; row++) {
      weight[row][columns + row] = 1;
      profit[columns + row] = dual[row];
      inverse[row][row] = 1;
      basic[row] = columns + row;
    }
  }

  /** The number of trips that brings most for its time; the rest make a second column. */
  private static int richestTrips(Items items, int item) {
    if (!items.hasTable(item)) {
      return items.kept[item] > 0 ? items.kept[item] : items.most[item];
    }
    double each = (double) items.perTrip(0, item);
    double once = (double) items.perLine(0, item);
    int best = items.most[item];
    for (int trips = best - 1; trips > 0; trips--) {
      if (items.value(item, trips) * (best * each + once)
          > items.value(item, best) * (trips * each + once)) {
        best = trips;
      }
    }
    return best;
  }

  private void addTrips(Items items, int item, int from, int to) {
    profit[columns] = items.value(item, to) - items.value(item, from);
    if (profit[columns] > 0 || (items.lacks && to > from)) {
      for (int row = 0; row < rows; row++) {
        long load = (to - from) * items.perTrip(row, item);
        load += from == 0 ? items.perLine(row, item) : 0;
        weight[row][columns] = load / (double) Math.max(1, items.room[row]);
      }
      columns++;
    }
    profit[columns] = 0;
  }

  /** By limit, the worth of one unit of it; negative where its floor binds. */
  static double[] multipliers(Items items, WorkMeter meter) {
    LinearKnapsack knapsack = new LinearKnapsack(items);
    for (int step = 0; step < 20 + 2 * knapsack.columns && knapsack.improve(); step++) {
      meter.spend(2L * knapsack.columns * (1 + knapsack.rows));
    }
    double[] multipliers = new double[knapsack.rows];
    for (int row = 0; row < knapsack.rows; row++) {
      double worth = knapsack.dual[row] / Math.max(1, items.room[row]);
      multipliers[row] =
          (worth > 0 || items.room[row] > items.spare[row]) && Double.isFinite(worth) ? worth : 0;
    }
    return multipliers;
  }

  private boolean improve() {
    int entering = entering();
    if (entering < 0) {
      return false;
    }
    double direction = atUpper[entering] ? -1 : 1;
    double[] image = new double[rows];
    double step = entering < columns ? 1 : Double.POSITIVE_INFINITY;
    int leaving = -1;
    for (int row = 0; row < rows; row++) {
      for (int other = 0; other < rows; other++) {
        image[row] += inverse[row][other] * weight[other][entering];
      }
      double fall = direction * image[row];
      double reach = Double.POSITIVE_INFINITY;
      if (fall > TINY) {
        reach = value[row] / fall;
      } else if (fall < -TINY && basic[row] < columns) {
        reach = (value[row] - 1) / fall;
      }
      if (reach < step) {
        step = reach;
        leaving = row;
      }
    }
    if (step == Double.POSITIVE_INFINITY) {
      return false;
    }
    for (int row = 0; row < rows; row++) {
      value[row] -= step * direction * image[row];
    }
    if (leaving < 0) {
      atUpper[entering] = !atUpper[entering];
    } else {
      value[leaving] = atUpper[entering] ? 1 - step : step;
      atUpper[basic[leaving]] = direction * image[leaving] < 0;
      pivot(entering, leaving, image);
    }
    return true;
  }

  /** The column with the most gain for its weight; -1 if none gains. */
  private int entering() {
    int entering = -1;
    double bestGain = 0;
    double bestSize = 1;
    for (int column = 0; column < columns + rows; column++) {
      double pay = 0;
      double size = TINY;
      for (int row = 0; row < rows; row++) {
        pay += dual[row] * weight[row][column];
        size += Math.abs(weight[row][column]);
      }
      double gain = atUpper[column] ? pay - profit[column] : profit[column] - pay;
      if (gain * bestSize > bestGain * size && gain > TINY * Math.abs(profit[column])) {
        if (!isBasic(column)) {
          entering = column;
          bestGain = gain;
          bestSize = size;
        }
      }
    }
    return entering;
  }

  private boolean isBasic(int column) {
    for (int each : basic) {
      if (each == column) {
        return true;
      }
    }
    return false;
  }

  private void pivot(int entering, int leaving, double[] image) {
    basic[leaving] = entering;
    atUpper[entering] = false;
    for (int other = 0; other < rows; other++) {
      double factor = inverse[leaving][other] / image[leaving];
      dual[other] = 0;
      for (int row = 0; row < rows; row++) {
        inverse[row][other] = row == leaving ? factor : inverse[row][other] - factor * image[row];
        dual[other] += profit[basic[row]] * inverse[row][other];
      }
    }
  }
}
