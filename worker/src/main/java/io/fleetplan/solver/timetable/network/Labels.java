package io.fleetplan.solver.timetable.network;

import io.fleetplan.solver.math.Sorting;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Shortest paths under a limit, by labelling. Going back through the day, each node gets the ways
 * on from it that no other beats in both cost and need: how much of the limit must be left to start
 * it. A refill lowers the need.
 */
public final class Labels {
  /** Of all nodes together. A node with more than its share merges some, to the paths' favour. */
  private static final int MOST = 2_000_000;

  private static final int FEWEST_FOR_NODE = 16;
  private static final long WORK_FOR_LABEL = 4;

  /** Labels by ascending need and descending cost. */
  private static final class Front {
    int size;
    double[] need = {};
    double[] cost = {};

    void reserve(int more) {
      if (size + more > need.length) {
        int room = size + size / 2 + more;
        need = Arrays.copyOf(need, room);
        cost = Arrays.copyOf(cost, room);
      }
    }

    void add(double needed, double paid) {
      need[size] = needed;
      cost[size++] = paid;
    }
  }

  private final WorkMeter meter;
  private final Front all = new Front();
  private final int[] first;
  private final int[] end;
  private Front front = new Front();
  private Front merged = new Front();

  public Labels(int sink, WorkMeter meter) {

    this.meter = meter;
    first = new int[sink + 1];
    end = new int[sink + 1];

    all.reserve(1);
    all.add(0, 0);
    end[sink] = 1;
  }

  /**
   * Labels the tails of these arcs, whose heads must have been labelled.
   *
   * @param grain a way is dropped if one that needs no more costs less than this much more
   * @param near hears of the arcs that come within the window of a best way, and of all basic ones
   */
  public void extend(
      Arcs arcs, Charges cost, Group.Limit limit, double grain, double window, IntConsumer near) {
    for (int arc = 0; arc < arcs.size; ) {
      int node = arcs.tail[arc];
      front.size = 0;
      for (int last = arcs.endOfTail(arc); arc < last; arc++) {
        if (merge(arcs, arc, cost.of(arcs, arc), limit, grain, window)
            || arcs.trip[arc] != Arcs.EMPTY_RUN) {
          near.accept(arc);
        }
      }
      int share = Math.max(FEWEST_FOR_NODE, (MOST - all.size) / (node + 1));
      for (double step =
              front.size > share ? (front.cost[0] - front.cost[front.size - 1]) / share / 4 : 0;
          front.size > share;
          step *= 1.5) {
        thin(step);
      }
      all.reserve(front.size);
      System.arraycopy(front.need, 0, all.need, all.size, front.size);
      System.arraycopy(front.cost, 0, all.cost, all.size, front.size);

      first[node] = all.size;
      all.size += front.size;
      end[node] = all.size;
    }
  }

  /** Adds the ways through an arc to the front, and says whether any came within the window. */
  private boolean merge(
      Arcs arcs, int arc, double paid, Group.Limit limit, double grain, double window) {
    int from = first[arcs.head[arc]];
    int to = end[arcs.head[arc]];
    if (from == to || paid == Double.POSITIVE_INFINITY) {
      return false;
    }
    double used = limit.use().of(arcs, arc);
    double gained = limit.refill(arcs, arc);
    double[] needs = all.need;
    double[] costs = all.cost;
    // Most arcs add nothing, which is quicker to see than to merge them.
    double slack = Double.POSITIVE_INFINITY;
    Front old = front;
    int kept = 0;
    for (int label = from; label < to && slack >= -grain; label++) {
      double need = used + (needs[label] > gained ? needs[label] - gained : 0);
      while (kept < old.size && old.need[kept] <= need) {
        kept++;
      }
      double over = kept == 0 ? Double.NEGATIVE_INFINITY : paid + costs[label] - old.cost[kept - 1];
      slack = over < slack && need <= limit.most() ? over : slack;
    }
    meter.spend(WORK_FOR_LABEL * (to - from + old.size));
    if (slack >= -grain) {
      return slack <= window;
    }
    Front both = merged;
    both.size = 0;
    both.reserve(old.size + to - from);

    double bar = Double.POSITIVE_INFINITY;
    kept = 0;
    for (int label = from; label <= to; label++) {
      double need =
          label == to
              ? Double.POSITIVE_INFINITY
              : used + (needs[label] > gained ? needs[label] - gained : 0);
      for (; kept < old.size && old.need[kept] <= need; kept++) {
        if (old.cost[kept] < bar) {
          both.add(old.need[kept], old.cost[kept]);
          bar = old.cost[kept] - grain;
        }
      }
      if (need <= limit.most() && paid + costs[label] < bar) {
        both.size -= both.size > 0 && both.need[both.size - 1] == need ? 1 : 0;
        both.add(need, paid + costs[label]);
        bar = paid + costs[label] - grain;
      }
    }
    merged = old;
    front = both;
    return true;
  }

  /** Lets a label stand for the next ones, at their cost, while that is less than a step lower. */
  private void thin(double step) {
    int size = front.size;
    front.size = 0;
    double bar = Double.POSITIVE_INFINITY;
    for (int label = 0; label < size; label++) {
      if (front.cost[label] < bar) {
        bar = front.cost[label] - step;
        front.add(front.need[label], front.cost[label]);
      }
      front.cost[front.size - 1] = front.cost[label];
    }
  }

  /** Of the cheapest way on from a node with so much left. */
  public double cost(int node, double left) {
    int label = Sorting.firstAtLeast(all.need, first[node], end[node], Math.nextUp(left)) - 1;
    return label < first[node] ? Double.POSITIVE_INFINITY : all.cost[label];
  }
}
