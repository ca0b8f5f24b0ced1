package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.network.Arcs;
import io.fleetplan.solver.timetable.network.Charges;
import io.fleetplan.solver.timetable.network.Group;
import io.fleetplan.solver.timetable.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every path of the network as a block, limits aside. One pass back through the day and one forward
 * sum the weights of them all. These passes are the solver's hot loop.
 */
final class PathSupply extends Supply {
  /** An arc that carries less is left out of the passes. */
  private static final double LEAST_FLOW = 1e-5;

  /** Beyond this many temperatures an arc has no weight worth an exponential. */
  private static final double FAR = 12;

  static final int MOST_RUNS = 16;
  private static final double NARROWING = 0.6;
  private static final int SAMPLES = 64;
  private static final long WORK_FOR_WEIGHING = 25;
  private static final long WORK_FOR_PASS = 5;

  /** By near arc: the share of its tail's vehicles that take it. */
  private double[] odds = {};

  private final double[] logWeights;

  // The arcs of the passes. Their nodes are numbered afresh, to lie close together: the members,
  // the sink, and then the rest.
  private int size;
  private int nodes;
  private int[] source = {};
  private int[] from = {};
  private int[] to = {};
  private double[] weight = {};
  private int tripCount;
  private final int[] tripArcs;
  private final int[] trips;
  private final double[] tripOdds;
  private final double[] ahead;
  private final double[] behind;
  private final int[] number;

  PathSupply(Network network, WorkMeter meter) {
    super(network, meter);
    logWeights = new double[free.length];
    tripArcs = new int[runs.length];
    trips = new int[runs.length];
    tripOdds = new double[runs.length];
    ahead = new double[network.sink + 1];
    behind = new double[ahead.length];
    number = new int[ahead.length];
  }

  @Override
  double[] review(double window) {
    near.size = 0;
    return cheapest(window, near);
  }

  /** By shortest paths on the whole network. */
  double[] cheapest(double window, @Nullable Arcs kept) {
    double[] least = network.unreached();
    network.sweep(
        chunk -> {
          relax(chunk, 0, chunk.size, least);
          for (int first = 0, end; kept != null && first < chunk.size; first = end) {
            end = chunk.endOfTail(first);
            keepNear(chunk, first, end, least, window);
          }
        },
        meter);
    return IntStream.range(0, free.length)
        .mapToDouble(member -> reduced.once[member] + least[member])
        .toArray();
  }

  /** Of one node's arcs. The window narrows until few empty runs are left in it. */
  private void keepNear(Arcs arcs, int first, int end, double[] least, double window) {
    double own = least[arcs.tail[first]];
    double width = window / NARROWING;
    for (int count = end - first, tries = 0;
        tries == 0 || (count > MOST_RUNS && tries < 16);
        tries++) {
      width *= NARROWING;
      count = 0;
      for (int arc = first; end - first > MOST_RUNS && arc < end; arc++) {
        count += reduced.of(arcs, arc) + least[arcs.head[arc]] - own <= width ? 1 : 0;
      }
    }
    for (int arc = first, runs = 0; arc < end; arc++) {
      if (arcs.trip[arc] != Arcs.EMPTY_RUN
          || (reduced.of(arcs, arc) + least[arcs.head[arc]] - own <= width && runs++ < MOST_RUNS)) {
        near.add(arcs, arc);
      }
    }
  }

  /** Lowers each tail's cost to what the arc and its head give. */
  void relax(Arcs arcs, int first, int end, double[] least) {
    for (int arc = first; arc < end; arc++) {
      double cost = reduced.of(arcs, arc) + least[arcs.head[arc]];
      if (cost < least[arcs.tail[arc]]) {
        least[arcs.tail[arc]] = cost;
      }
    }
  }

  @Override
  void weigh(double temperature) {
    meter.spend(WORK_FOR_WEIGHING * near.size);
    if (odds.length < near.size) {
      odds = new double[near.size + near.size / 4];
      source = new int[odds.length];
      from = new int[odds.length];
      to = new int[odds.length];
      weight = new double[odds.length];
    }
    setOdds(temperature);
    Arrays.fill(behind, 0);
    Arrays.fill(number, -1);
    for (int member = 0; member < free.length; member++) {
      logWeights[member] = -(reduced.once[member] + ahead[member]) / temperature;
      employ(member, logWeights[member]);
      behind[member] = running[member];
      number[member] = member;
    }
    number[network.sink] = free.length;
    nodes = free.length + 1;
    size = tripCount = 0;
    for (int arc = near.size - 1; arc >= 0; arc--) {
      double flow = behind[near.tail[arc]] * odds[arc];
      behind[near.head[arc]] += flow;
      // A node that is kept keeps its main way on too, or its vehicles would be lost.
      if (number[near.tail[arc]] >= 0
          && (flow > LEAST_FLOW || (odds[arc] > 0.5 && flow > LEAST_FLOW / 8))) {
        keep(arc);
      }
    }
  }

  /** Each node's cost is a soft minimum, so that no sum of weights can overflow. */
  private void setOdds(double temperature) {
    Arrays.fill(ahead, Double.POSITIVE_INFINITY);
    ahead[network.sink] = 0;
    double coldness = 1 / temperature;
    for (int first = 0, end; first < near.size; first = end) {
      end = near.endOfTail(first);
      double least = Double.POSITIVE_INFINITY;
      for (int arc = first; arc < end; arc++) {
        odds[arc] = reduced.of(near, arc) + ahead[near.head[arc]];
        least = odds[arc] < least ? odds[arc] : least;
      }
      double sum = 0;
      for (int arc = first; arc < end; arc++) {
        double slack = (odds[arc] - least) * coldness;
        odds[arc] = slack == 0 ? 1 : slack < FAR ? Math.exp(-slack) : 0;
        sum += odds[arc];
      }
      if (sum > 1) {
        least -= temperature * Math.log(sum);
        double share = 1 / sum;
        for (int arc = first; arc < end; arc++) {
          odds[arc] *= share;
        }
      }
      ahead[near.tail[first]] = least;
    }
  }

  private void keep(int arc) {
    int head = near.head[arc];
    number[head] = number[head] < 0 ? nodes++ : number[head];
    if (near.trip[arc] >= 0) {
      trips[tripCount] = near.trip[arc];
      tripOdds[tripCount] = odds[arc];
      tripArcs[tripCount++] = size;
    }
    source[size] = arc;
    from[size] = number[near.tail[arc]];
    to[size] = number[head];
    weight[size++] = odds[arc];
  }

  @Override
  double pass(double[] rise, double[] growth) {
    meter.spend(WORK_FOR_PASS * (size + 2L * tripCount));
    for (int index = 0; index < tripCount; index++) {
      weight[tripArcs[index]] = tripOdds[index] * growth[trips[index]];
    }
    Arrays.fill(ahead, 0, nodes, 0);
    Arrays.fill(behind, 0, nodes, 0);
    ahead[free.length] = 1;
    for (int arc = size - 1; arc >= 0; arc--) {
      ahead[from[arc]] += weight[arc] * ahead[to[arc]];
    }
    double term = 0;
    for (int member = 0; member < free.length; member++) {
      term += employ(member, logWeights[member] + Math.log(ahead[member]));
      behind[member] = running[member] == 0 ? 0 : running[member] / ahead[member];
    }
    for (int arc = 0; arc < size; arc++) {
      behind[to[arc]] += weight[arc] * behind[from[arc]];
    }
    Arrays.fill(runs, 0);
    for (int index = 0; index < tripCount; index++) {
      runs[trips[index]] = flow(tripArcs[index]);
    }
    return term;
  }

  private double flow(int arc) {
    return behind[from[arc]] * weight[arc] * ahead[to[arc]];
  }

  @Override
  double use(int resource) {
    Charges use = group.shared.get(resource);
    return IntStream.range(0, size).mapToDouble(arc -> flow(arc) * use.of(near, source[arc])).sum()
        + IntStream.range(0, free.length)
            .mapToDouble(member -> running[member] * use.once[member])
            .sum();
  }

  /** The limits that at least this share of the vehicles break, by a sample of their paths. */
  List<Group.Limit> broken(double share, SplittableRandom random) {
    double vehicles = Arrays.stream(running).sum();
    if (group.limits.isEmpty() || vehicles < share) {
      return List.of();
    }
    meter.spend(WORK_FOR_WEIGHING * near.size);
    int[] firstArc = new int[network.sink];
    for (int arc = near.size - 1; arc >= 0; arc--) {
      firstArc[near.tail[arc]] = arc;
    }
    int[] breaks = new int[group.limits.size()];
    double passed = 0;
    for (int sample = 0, member = -1; sample < SAMPLES; sample++) {
      while (passed < vehicles * (sample + 0.5) / SAMPLES) {
        passed += running[++member];
      }
      for (int index = 0; index < breaks.length; index++) {
        Group.Limit limit = group.limits.get(index);
        double spent = limit.use().once[member];
        for (int node = member, arc; node != network.sink; node = near.head[arc]) {
          arc = firstArc[node];
          for (double draw = random.nextDouble() * (1 - Network.ROUNDING);
              (draw -= odds[arc]) >= 0; ) {
            arc++;
          }
          // Before its first run a vehicle has nothing to refill.
          spent =
              spent == limit.use().once[member] && limit.use().of(near, arc) == 0
                  ? spent
                  : near.spend(limit, spent, arc);
        }
        breaks[index] += spent > limit.most() ? 1 : 0;
      }
    }
    return IntStream.range(0, breaks.length)
        .filter(index -> breaks[index] >= share * SAMPLES)
        .mapToObj(group.limits::get)
        .toList();
  }
}
