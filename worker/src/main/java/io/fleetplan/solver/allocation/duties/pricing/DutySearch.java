package io.fleetplan.solver.allocation.duties.pricing;

import io.fleetplan.model.Duty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Depth-first branch and bound over a core's items, which keeps every limit exactly. It aims just
 * below the table's bound first, and lower only if that fails: with an exact table the first
 * descent is the answer, and each failed pass proves a better bound.
 */
final class DutySearch {
  /** How far from the bound to the floor each pass aims. */
  private static final double[] AIMS = {0, 1.0 / 32, 1.0 / 6, 1};

  private final Items items;
  private final int[] order;
  private final CompletionTable table;
  private final double[] multipliers;
  private final double tolerance;
  private final long[] room;

  /** By item. */
  private final int[] trips;

  private final int[] path;
  private int depth;
  private int level;
  private final int[] everyPlace;
  private final long[] firstLoad;
  private final List<int[]> lists = new ArrayList<>();
  private long stepsLeft;
  private double target;

  /** The last search's best duty above its floor, and a bound on what any could bring. */
  @Nullable Duty best;

  double bestProfit;
  double bound;
  long steps;

  DutySearch(
      Items items, int[] order, CompletionTable table, double[] multipliers, double tolerance) {
    this.items = items;
    this.order = order;
    this.table = table;
    this.multipliers = multipliers;
    this.tolerance = tolerance;
    room = items.room.clone();
    trips = new int[items.count];
    path = new int[order.length + 1];
    everyPlace = IntStream.range(0, order.length).toArray();
    firstLoad = new long[room.length > 2 ? items.count * room.length : 0];
    Arrays.setAll(
        firstLoad,
        at ->
            items.perTrip(at % room.length, at / room.length)
                + items.perLine(at % room.length, at / room.length));
  }

  void search(double floor, long stepsForPass) {
    search(items.base, floor, stepsForPass);
  }

  /** Only among the duties that have this item; the bound then means nothing. */
  void searchWith(int item, double floor, long stepsForPass) {
    change(item, 1);
    search(items.base + items.value(item, 1), floor, stepsForPass);
    change(item, -1);
  }

  /** About the most that a duty with this item brings. */
  double promise(int item) {
    change(item, 1);
    double promise = reach(0, items.base + items.value(item, 1));
    change(item, -1);
    return promise;
  }

  private void search(double start, double floor, long stepsForPass) {
    best = null;
    double root = reach(0, start);
    bound = root;
    for (int pass = 0; pass < AIMS.length && best == null && bound > floor; pass++) {
      target = Math.max(floor, root - AIMS[pass] * (root - floor) - 2 * tolerance);
      stepsLeft = stepsForPass;
      extend(everyPlace, 0, order.length, start);
      steps += stepsForPass - stepsLeft;
      if (stepsLeft > 0) {
        bound = Math.min(bound, target);
      }
    }
  }

  /** Tries the items at these places, of which the first so many are to be passed over. */
  private void extend(int[] places, int from, int to, double profit) {
    double closed = profit - items.overtime((double) room[0]);
    if (closed > target && (!items.lacks || items.keepsFloors(room))) {
      best = items.duty(path, trips, depth);
      bestProfit = closed;
      target = closed + tolerance;
    }
    long linesLeft = table.linesLeft(room);
    if (linesLeft == 0) {
      return;
    }
    // The table sees one limit. Under several, few of the items that it counts on may still fit.
    int[] own = room.length > 2 && linesLeft > 1 && depth > 0 ? fittingAt(++level) : places;
    int end = own == places ? to : keepFitting(places, from, to, own);
    double priced = pricedRoom();
    for (int at = own == places ? from : 0;
        at < end && profit + priced + table.most(own[at], room) > target;
        at++) {
      int item = order[own[at]];
      int had = trips[item];
      double before = profit - items.value(item, had);
      int more = fitting(item);
      if (more > 0 && (linesLeft > 1 || before + items.mostValue(item, had + more) > target)) {
        change(item, more);
        for (; more > 0 && --stepsLeft > 0; more--) {
          double after = before + items.value(item, had + more);
          if (reach(own[at] + 1, after) > target) {
            extend(own, at + 1, end, after);
          }
          change(item, -1);
        }
        change(item, -more);
      }
      if (--stepsLeft <= 0) {
        break;
      }
    }
    level -= own == places ? 0 : 1;
  }

  private int[] fittingAt(int level) {
    while (lists.size() <= level) {
      lists.add(new int[order.length]);
    }
    return lists.get(level);
  }

  private int keepFitting(int[] places, int from, int to, int[] kept) {
    int count = 0;
    for (int at = from; at < to; at++) {
      kept[count] = places[at];
      count += fits(order[places[at]]) ? 1 : 0;
    }
    stepsLeft -= (to - from) / 3;
    return count;
  }

  private boolean fits(int item) {
    long least = 0;
    for (int limit = 0; limit < room.length; limit++) {
      least |= room[limit] - firstLoad[item * room.length + limit];
    }
    return least >= 0 || trips[item] > 0;
  }

  private double reach(int place, double profit) {
    if (table.linesLeft(room) == 0) {
      return profit - items.overtime((double) room[0]);
    }
    return profit + pricedRoom() + table.most(place, room);
  }

  private double pricedRoom() {
    double worth = 0;
    for (int limit = 0; limit < room.length; limit++) {
      worth +=
          table.prices(limit, multipliers[limit])
              ? items.worth(limit, multipliers[limit], room[limit])
              : 0;
    }
    return worth;
  }

  private int fitting(int item) {
    int more = items.most[item] - trips[item];
    for (int limit = 0; limit < room.length && more > 0; limit++) {
      long left = room[limit] - (trips[item] == 0 ? items.perLine(limit, item) : 0);
      long weight = items.perTrip(limit, item);
      if (more * weight > left) {
        more = left < weight ? 0 : (int) (left / weight);
      }
    }
    return more;
  }

  private void change(int item, int by) {
    int opened = (trips[item] + by > 0 ? 1 : 0) - (trips[item] > 0 ? 1 : 0);
    trips[item] += by;
    for (int limit = 0; limit < room.length; limit++) {
      room[limit] -= by * items.perTrip(limit, item) + opened * items.perLine(limit, item);
    }
    if (opened > 0) {
      path[depth] = item;
    }
    depth += opened;
  }
}
