package io.fleetplan.solver.allocation.duties.pricing;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * Bounds what the items from a given place on can still add, by dynamic programming along one
 * limit, the <em>axis</em>. The other limits are priced by their multipliers, and a long axis is
 * coarsened with weights rounded down. With one limit and no coarsening the bounds are exact. A
 * limit of a few lines is too coarse to price, so the table counts those as well.
 */
final class CompletionTable {
  private static final int LONGEST_LAYER = 1 << 14;

  private static final int MOST_COUNTED_LINES = 4;

  /** With so few lines the search is short, and a finer table would not repay its time. */
  private static final int LONGEST_COUNTED_LAYER = 128;

  private final int mostCells;
  private final WorkMeter meter;
  private double[][] layers = {};
  private double[] shifted = {};
  private double[] later = {};
  private long allocated;

  private int axis;

  /** The limit on lines, if it is counted, or -1. A place has a layer for each number left. */
  private int counted;

  private int depth;
  private boolean everyItemCounts;
  private long scale = 1;
  private int cells;

  CompletionTable(int mostCells, WorkMeter meter) {
    this.mostCells = mostCells;
    this.meter = meter;
  }

  void fill(Items items, int[] order, double[] multipliers) {
    counted = countedLimit(items, order);
    depth = counted < 0 ? 1 : 1 + (int) items.room[counted];
    axis = axis(items, multipliers);
    int longest = Math.max(1, Math.min(LONGEST_LAYER, mostCells / (depth * (order.length + 1))));
    longest = counted < 0 ? longest : Math.min(longest, LONGEST_COUNTED_LAYER);
    scale = items.room[axis] / longest + 1;
    cells = cell(items.room[axis]) + 1;
    reserve(depth * (order.length + 1));
    for (int left = 0; left < depth; left++) {
      double[] last = layers[depth * order.length + left];
      Arrays.fill(last, 0, cells, 0);
      for (int cell = 0; cell < cells && items.hasOvertime(); cell++) {
        last[cell] = -items.overtime((cell + 1) * scale - 1.0);
      }
    }
    everyItemCounts = counted >= 0;
    for (int place = order.length - 1; place >= 0; place--) {
      int taken = counted < 0 ? 0 : (int) items.perLine(counted, order[place]);
      everyItemCounts &= taken > 0;
      for (int left = 0; left < depth; left++) {
        int layer = depth * place + left;
        System.arraycopy(layers[layer + depth], 0, layers[layer], 0, cells);
        if (left >= taken) {
          addItem(items, order[place], multipliers, layers[layer + depth - taken], layers[layer]);
        }
      }
    }
  }

  private static int countedLimit(Items items, int[] order) {
    for (int limit = 1; limit < items.limits.length; limit++) {
      boolean countsLines = items.room[limit] <= MOST_COUNTED_LINES;
      for (int place = 0; place < order.length && countsLines; place++) {
        countsLines = items.perTrip(limit, order[place]) == 0;
      }
      if (countsLines) {
        return limit;
      }
    }
    return -1;
  }

  /** How many more items a duty with this room can take at most. */
  long linesLeft(long[] room) {
    return everyItemCounts ? room[counted] : Long.MAX_VALUE;
  }

  /** Whether the table leaves a limit to its multiplier, as it does any floor. */
  boolean prices(int limit, double multiplier) {
    return multiplier < 0 || (limit != axis && limit != counted);
  }

  /** The limit that is worth most. Overtime has its cost along time. */
  private int axis(Items items, double[] multipliers) {
    int best = 0;
    for (int limit = 1; limit < multipliers.length && !items.hasOvertime(); limit++) {
      if (limit != counted
          && multipliers[limit] * items.room[limit] > multipliers[best] * items.room[best]) {
        best = limit;
      }
    }
    return best;
  }

  private void reserve(int count) {
    if (allocated > 2L * mostCells) {
      layers = new double[0][];
      allocated = 0;
    }
    if (layers.length < count) {
      layers = Arrays.copyOf(layers, 2 * count);
    }
    for (int layer = 0; layer < count; layer++) {
      if (layers[layer] == null || layers[layer].length < cells) {
        allocated += cells - (layers[layer] == null ? 0 : layers[layer].length);
        layers[layer] = new double[cells];
      }
    }
    if (shifted.length < cells) {
      shifted = new double[cells];
      later = new double[cells];
    }
  }

  private void addItem(
      Items items, int item, double[] multipliers, double[] without, double[] with) {
    double rent = 0;
    double rentOnce = 0;
    for (int limit = 0; limit < multipliers.length; limit++) {
      if (prices(limit, multipliers[limit])) {
        rent += multipliers[limit] * items.perTrip(limit, item);
        rentOnce += multipliers[limit] * items.perLine(limit, item);
      }
    }
    double profit = items.profit[item] - rent;
    double setup = items.setup[item] + rentOnce;
    long weight = items.perTrip(axis, item);
    long once = items.perLine(axis, item);
    int kept = items.kept[item];
    if (items.hasTable(item)) {
      double best = 0;
      for (int trips = 1; trips <= items.most[item]; trips++) {
        double value = items.value(item, trips) - trips * rent - rentOnce;
        if (value > best) {
          best = value;
          relax(with, without, cell(trips * weight + once), value);
        }
      }
    } else if (setup == 0 && once == 0 && counted < 0) {
      addTrips(with, kept, weight, profit + items.bonus);
      addTrips(with, items.most[item] - kept, weight, profit);
    } else {
      System.arraycopy(without, 0, later, 0, cells);
      addTrips(later, kept - 1, weight, profit + items.bonus);
      addTrips(later, items.most[item] - Math.max(1, kept), weight, profit);
      relax(with, later, cell(weight + once), profit + (kept > 0 ? items.bonus : 0) - setup);
    }
  }

  /** In batches of 1, 2, 4..., whose sums give every number of trips. */
  private void addTrips(double[] layer, int trips, long weight, double profit) {
    for (int left = trips, batch = 1; left > 0 && profit > 0; left -= batch, batch *= 2) {
      batch = Math.min(batch, left);
      relax(layer, layer, cell(batch * weight), batch * profit);
    }
  }

  /** Java 17 vectorises the loop only if its arrays share an index, hence the shifted copy. */
  private void relax(double[] layer, double[] from, int shift, double profit) {
    int end = cells;
    if (shift < end) {
      double[] source = shifted;
      System.arraycopy(from, 0, source, shift, end - shift);
      for (int cell = shift; cell < end; cell++) {
        layer[cell] = Math.max(layer[cell], source[cell] + profit);
      }
      meter.spend(40 + (end - shift) / 2);
    }
  }

  private int cell(long room) {
    return (int) (scale == 1 ? room : room / scale);
  }

  /** The most that the items from this place on can add within this room. */
  double most(int place, long[] room) {
    return layers[depth * place + (counted < 0 ? 0 : (int) room[counted])][cell(room[axis])];
  }
}
