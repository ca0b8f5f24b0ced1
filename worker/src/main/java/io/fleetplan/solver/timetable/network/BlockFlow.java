package io.fleetplan.solver.timetable.network;

import io.fleetplan.solver.math.CompensatedSum;
import io.fleetplan.solver.math.MinCostFlow;
import io.fleetplan.solver.math.Sorting;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The cheapest blocks of one group, limits aside: a least-cost flow, in which each trip that runs
 * earns what leaving it out would cost. Empty runs join the flow's arcs once they would pay.
 */
public final class BlockFlow {
  /** A block, as a type and the timetable's trips. */
  public record Path(int type, List<Integer> trips) {}

  private final Network network;
  private final Charges cost;
  private final double[] leftOutCosts;
  private final double penalty;
  private final double scale;
  private final MinCostFlow flow;

  /** The flow's arcs, in its order. Those that start a member's blocks come just before these. */
  private final Arcs arcs = new Arcs();

  private final int firstStart;
  private final int firstArc;

  /**
   * Solves the flow.
   *
   * @param counts by member
   * @param leftOutCosts by trip, all finite
   * @param penalty for stranding a vehicle
   */
  public BlockFlow(
      Network network,
      Charges cost,
      int[] counts,
      double[] leftOutCosts,
      double penalty,
      WorkMeter meter) {
    this.network = network;
    this.cost = cost;
    this.leftOutCosts = leftOutCosts;
    this.penalty = penalty;
    scale = 0x1p60 / (penalty * (leftOutCosts.length + counts.length + 1));
    flow = new MinCostFlow(network.sink + 1, meter);
    int last = -1;
    for (int member = 0; member < counts.length; member++) {
      long reward = network.group.mustRun(member) ? scaled(penalty) : 0;
      last = flow.add(network.sink, member, counts[member], scaled(cost.once[member]) - reward);
    }
    firstArc = last + 1;
    firstStart = firstArc - counts.length;
    network.sweep(
        chunk ->
            IntStream.range(0, chunk.size)
                .filter(arc -> chunk.trip[arc] != Arcs.EMPTY_RUN)
                .forEach(arc -> add(chunk, arc)),
        meter);
    for (int known = 0; known < arcs.size; ) {
      known = arcs.size;
      flow.solve();

      network.sweep(this::addBestRuns, meter);
    }
  }

  /** Rounded down, so that the flow's cost is a bound. */
  private long scaled(double amount) {
    return (long) Math.floor(Math.min(amount, 2 * penalty) * scale);
  }

  private void add(Arcs source, int arc) {
    int trip = source.trip[arc];
    long earned = trip < 0 ? 0 : scaled(leftOutCosts[trip]);
    flow.add(
        source.tail[arc],
        source.head[arc],
        trip < 0 ? MinCostFlow.UNLIMITED : 1,
        scaled(cost.of(source, arc)) - earned);
    arcs.add(source, arc);
  }

  private void addBestRuns(Arcs chunk) {
    for (int arc = 0; arc < chunk.size; ) {
      int best = -1;
      long least = 0;
      for (int end = chunk.endOfTail(arc); arc < end; arc++) {
        long reduced =
            chunk.trip[arc] == Arcs.EMPTY_RUN
                ? flow.reducedCost(chunk.tail[arc], chunk.head[arc], scaled(cost.of(chunk, arc)))
                : 0;
        best = reduced < least ? arc : best;
        least = Math.min(least, reduced);
      }
      if (best >= 0) {
        add(chunk, best);
      }
    }
  }

  /** No blocks cost less, with the trips that they leave out and the vehicles that they strand. */
  public double bound() {
    CompensatedSum sum = new CompensatedSum();
    for (int member = 0; member < cost.once.length; member++) {
      int started = flow.flow(firstStart + member);
      sum.add((double) started * (double) scaled(cost.once[member]));
      sum.add(network.group.mustRun(member) && started == 0 ? (double) scaled(penalty) : 0);
    }
    boolean[] runs = new boolean[leftOutCosts.length];
    for (int arc = 0; arc < arcs.size; arc++) {
      sum.add((double) flow.flow(firstArc + arc) * (double) scaled(cost.of(arcs, arc)));
      if (arcs.trip[arc] >= 0) {
        runs[arcs.trip[arc]] = flow.flow(firstArc + arc) > 0;
      }
    }
    for (int trip = 0; trip < runs.length; trip++) {
      sum.add(runs[trip] ? 0 : (double) scaled(leftOutCosts[trip]));
    }
    return sum.atLeast(Network.ROUNDING) / scale;
  }

  /** Follows the vehicles through the day. Where several wait, the first to come is first to go. */
  public List<Path> paths() {
    List<Path> paths = new ArrayList<>();
    Map<Integer, ArrayDeque<Path>> waiting = new HashMap<>();
    for (int member = 0; member < cost.once.length; member++) {
      for (int vehicle = flow.flow(firstStart + member); vehicle > 0; vehicle--) {
        paths.add(new Path(network.group.types[member], new ArrayList<>()));
        waiting
            .computeIfAbsent(member, node -> new ArrayDeque<>())
            .add(paths.get(paths.size() - 1));
      }
    }
    int[] used =
        IntStream.range(0, arcs.size).filter(arc -> flow.flow(firstArc + arc) > 0).toArray();
    // Of a node's arcs, the wait on its line takes whoever is left.
    double[] order =
        Arrays.stream(used)
            .mapToDouble(arc -> arcs.tail[arc] + (network.isWait(arcs, arc) ? 0.5 : 0))
            .toArray();
    for (int index : Sorting.order(order)) {
      int arc = used[index];
      ArrayDeque<Path> here = Objects.requireNonNull(waiting.get(arcs.tail[arc]));
      ArrayDeque<Path> there = waiting.computeIfAbsent(arcs.head[arc], node -> new ArrayDeque<>());
      for (int vehicle = flow.flow(firstArc + arc); vehicle > 0; vehicle--) {
        if (network.isWait(arcs, arc)) {
          there.addFirst(here.removeLast());
        } else {
          there.addLast(here.removeFirst());
        }
      }
      if (arcs.trip[arc] >= 0) {
        there.getLast().trips.add(network.group.part.trips[arcs.trip[arc]]);
      }
      if (here.isEmpty()) {
        waiting.remove(arcs.tail[arc]);
      }
    }
    return paths;
  }
}
