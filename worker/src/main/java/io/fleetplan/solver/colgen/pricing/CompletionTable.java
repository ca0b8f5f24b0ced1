package io.fleetplan.solver.colgen.pricing;

import io.fleetplan.solver.engine.WorkMeter;
import java.util.Arrays;

/**
 * Bounds what the items from a given place on can still add, by dynamic programming along one
 * limit, the <em>axis</em>. The other limits are priced by their multipliers, and a long axis is
 * coarsened with weights rounded down. With one limit and no coarsening the bounds are exact.
 */
final class CompletionTable {
  private static final int LONGEST_LAYER = 1 << 14;

  private final int mostCells;
  private final WorkMeter meter;
  private double[][] layers = {};
  private double[] shifted = {};
  private double[] later = {};
  private long allocated;

  int axis;
  private long scale = 1;
  private int cells;

  CompletionTable(int mostCells, WorkMeter meter) {
    this.mostCells = mostCells;
    this.meter = meter;
  }

  void fill(Items items, int[] order, double[] multipliers) {
    axis = axis(items, multipliers);
    int longest = Math.min(LONGEST_LAYER, mostCells / (order.length + 1));
    scale = items.room[axis] / longest + 1;
    cells = cell(items.room[axis]) + 1;
    reserve(order.length + 1);
    double[] last = layers[order.length];
    Arrays.fill(last, 0, cells, 0);
    for (int cell = 0; cell < cells && items.hasOvertime(); cell++) {
      last[cell] = -items.overtime((cell + 1) * scale - 1.0);
    }
    for (int place = order.length - 1; place >= 0; place--) {
      addItem(items, order[place], multipliers, layers[place + 1], layers[place]);
    }
  }

  /** The limit that is worth most. Overtime has its cost along time. */
  private static int axis(Items items, double[] multipliers) {
    int axis = 0;
    for (int limit = 1; limit < multipliers.length && !items.hasOvertime(); limit++) {
      if (multipliers[limit] * items.room[limit] > multipliers[axis] * items.room[axis]) {
        axis = limit;
      }
    }
    return axis;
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
      if (limit != axis) {
        rent += multipliers[limit] * items.perTrip(limit, item);
        rentOnce += multipliers[limit] * items.perLine(limit, item);
      }
    }
    double profit = items.profit[item] - rent;
    double setup = items.setup[item] + rentOnce;
    long weight = items.perTrip(axis, item);
    long once = items.perLine(axis, item);
    int kept = items.kept[item];
    System.arraycopy(without, 0, with, 0, cells);
    if (items.hasTable(item)) {
      double best = 0;
      for (int trips = 1; trips <= items.most[item]; trips++) {
        double value = items.value(item, trips) - trips * rent - rentOnce;
        if (value > best) {
          best = value;
          relax(with, without, cell(trips * weight + once), value);
        }
      }
    } else if (setup == 0 && once == 0) {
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

  int cell(long room) {
    return (int) (scale == 1 ? room : room / scale);
  }

  double most(int place, int cell) {
    return layers[place][cell];
  }
}
