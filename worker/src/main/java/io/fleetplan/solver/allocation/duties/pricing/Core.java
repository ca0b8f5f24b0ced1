package io.fleetplan.solver.allocation.duties.pricing;

import io.fleetplan.solver.math.Sorting;
import java.util.Arrays;

/**
 * Reduced-cost fixing for a pricing problem. With multipliers on the limits, a duty's profit is
 * {@link #ceiling} less a loss for each of its items and for the room that it leaves. The core is
 * the items whose loss alone does not rule them out, best first.
 */
final class Core {
  /** Keeps a table's memory and a search's depth in bounds. */
  static final int MOST_ITEMS = 1024;

  /** No duty brings more. */
  final double ceiling;

  /** The size of the terms in a profit, for margins of rounding. */
  final double size;

  /** Indexes into the items. */
  int[] order = {};

  /** No duty with an item that was left out for lack of width brings more. */
  double outsideCeiling = Double.NEGATIVE_INFINITY;

  private final Items items;

  /** By item: the worth of the room that each trip takes, and that its first takes besides. */
  private final double[] rentPerTrip;

  private final double[] rentOnce;

  /** By item, the most that one trip or more brings beyond the worth of the room that they take. */
  private final double[] net;

  Core(Items items, double[] multipliers) {
    this.items = items;
    rentPerTrip = new double[items.count];
    rentOnce = new double[items.count];
    net = new double[items.count];
    double total = 0;
    double terms = 0;
    for (int limit = 0; limit < multipliers.length; limit++) {
      double worth = multipliers[limit];
      total += items.worth(limit, worth, items.room[limit]);
      terms += Math.abs(items.worth(limit, worth, items.room[limit]));
      for (int item = 0; item < items.count && worth != 0; item++) {
        rentPerTrip[item] += worth * items.perTrip(limit, item);
        rentOnce[item] += worth * items.perLine(limit, item);
      }
    }
    for (int item = 0; item < items.count; item++) {
      net[item] = bestNet(item);
      total += Math.max(0, net[item]);
      terms += Math.max(0, net[item]);
    }
    // Time is either filled to the limit, or left over from where overtime would begin.
    double regular = Math.max(0, Math.min(items.overtimeLoad(), (double) items.room[0]));
    double overtime =
        multipliers[0] < 0
            ? items.overtime((double) items.spare[0])
            : Math.min(items.overtime(0), items.overtime(regular) + multipliers[0] * regular);
    ceiling = items.base + total - overtime;
    size = items.baseSize + terms;
  }

  private double net(int item, int trips) {
    return items.value(item, trips) - rentPerTrip[item] * trips - rentOnce[item];
  }

  private double netPerTrip(int item) {
    return items.profit[item] - rentPerTrip[item];
  }

  private double bestNet(int item) {
    if (items.hasTable(item)) {
      double best = Double.NEGATIVE_INFINITY;
      for (int trips = 1; trips <= items.most[item]; trips++) {
        best = Math.max(best, net(item, trips));
      }
      return best;
    }
    int best = netPerTrip(item) + items.bonus > 0 ? Math.max(1, items.kept[item]) : 1;
    return net(item, netPerTrip(item) > 0 ? items.most[item] : best);
  }

  /** Keeps what a duty above the floor could hold: all that gains, and this many that lose. */
  void select(double floor, int width) {
    double gap = ceiling - floor;
    long[] keys = new long[items.count];
    int count = 0;
    int gaining = 0;
    for (int item = 0; item < items.count; item++) {
      if (net[item] > -gap) {
        keys[count++] = Sorting.key((float) -net[item], item);
        gaining += net[item] > 0 ? 1 : 0;
      }
    }
    Arrays.sort(keys, 0, count);
    order = new int[Math.min(count, Math.min(MOST_ITEMS, gaining + width))];
    for (int place = 0; place < count; place++) {
      int item = (int) keys[place];
      if (place >= order.length) {
        outsideCeiling = Math.max(outsideCeiling, ceiling + Math.min(0, net[item]));
        continue;
      }
      order[place] = item;
      if (items.hasTable(item)) {
        while (items.most[item] > 1
            && net(item, items.most[item]) - Math.max(0, net[item]) < -gap) {
          items.most[item]--;
        }
      } else if (netPerTrip(item) < 0) {
        int from = Math.max(1, items.kept[item]);
        double spare = gap + net(item, from) - Math.max(0, net[item]);
        double more = Math.max(0, spare / -netPerTrip(item));
        items.most[item] = (int) Math.min(items.most[item], from + more * (1 + 1e-9));
      }
    }
  }
}
