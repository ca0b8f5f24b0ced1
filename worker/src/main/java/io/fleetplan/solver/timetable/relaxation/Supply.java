package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.network.Arcs;
import io.fleetplan.solver.timetable.network.Charges;
import io.fleetplan.solver.timetable.network.Group;
import io.fleetplan.solver.timetable.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The blocks that one group offers at some prices. Each has the weight {@code exp(-reduced cost /
 * temperature)}, and runs that often, unless its member has too few vehicles: that member's blocks
 * then pay a rent, which has a closed form.
 */
abstract class Supply {
  /** Beyond this many temperatures an arc has no weight worth an exponential. */
  private static final double FAR = 12;

  /** An arc that carries less is left out of the passes. */
  private static final double LEAST_FLOW = 1e-6;

  /** What a node carried before counts for this share, since the prices may swing back. */
  private static final double FADING = 0.1;

  static final long WORK_FOR_WEIGHING = 25;

  /** A random path. */
  record Draw(int member, List<Integer> trips, boolean keepsLimit) {}

  final Network network;
  final Group group;
  final WorkMeter meter;
  final Ways ways;

  /** The arcs that were near a best path at the last {@link #review}. */
  final Arcs near = new Arcs();

  /** By trip: what is added to its cost to steer a dive. */
  final double[] bias;

  /** By trip: how often the group ran it in the last pass. */
  final double[] runs;

  // By member: its free vehicles; how many of them ran in the last pass, and their rent as a
  // multiple of the temperature.
  final int[] free;
  final double[] running;
  final double[] rent;

  /** By member: a rent above this shows that the prices are far off. */
  final double[] likelyRent;

  private final double[] logWeights;

  // When last weighed. By state: the soft least cost of going on, and the vehicles that pass, then
  // and lately; by near arc: its vehicles.
  final double[] ahead;
  final double[] passing;
  final double[] lately;
  double[] flows = {};

  /** Whether the prices failed to settle, so that what runs says little. */
  boolean isAdrift;

  /** The group's costs, less the prices. */
  Charges reduced;

  /** The members are the first states, and the sink is the last. */
  Supply(Network network, int states, WorkMeter meter) {
    this.network = network;
    this.meter = meter;
    group = network.group;
    bias = new double[group.part.trips.length];
    runs = new double[bias.length];
    free = group.counts.clone();
    running = new double[free.length];
    rent = new double[free.length];
    likelyRent = new double[free.length];
    logWeights = new double[free.length];
    ways = new Ways(free.length, states, meter);
    ahead = new double[states];
    passing = new double[states];
    lately = new double[states];
    reduced = group.cost;
  }

  /** Of one that no dive has touched. */
  abstract Supply copy(WorkMeter own);

  final <S extends Supply> S continuedIn(S copy) {
    IntStream.range(0, near.size).forEach(arc -> copy.near.add(near, arc));
    System.arraycopy(likelyRent, 0, copy.likelyRent, 0, rent.length);
    System.arraycopy(lately, 0, copy.lately, 0, lately.length);
    return copy;
  }

  /** A trip whose price is minus infinity is out of the game. */
  final void reduce(double[] tripPrices, double[] sharedPrices) {
    reduced = group.cost.plus(group.shared, sharedPrices);
    for (int trip = 0; trip < bias.length; trip++) {
      reduced.perTrip[trip] += bias[trip] - tripPrices[trip];
    }
  }

  /** For each member, no more than the reduced cost of its cheapest block. */
  abstract double[] cheapest();

  /** Looks at the whole network and renews the {@link #near} arcs. Returns the same, or less. */
  abstract double[] review(double window, double temperature);

  /** Sets what lies {@link #ahead}, and the odds of each arc. */
  abstract void goBack(double temperature);

  /** Sends the vehicles through the day by those odds. */
  abstract void goForward();

  /** The soft least cost of going on by a near arc, with so much of the group's gauge spent. */
  abstract double onward(int arc, double spent);

  /** Weighs the blocks for the passes that follow. */
  final void weigh(double temperature) {
    Arrays.fill(ahead, Double.POSITIVE_INFINITY);
    ahead[ahead.length - 1] = 0;
    goBack(temperature);
    Arrays.fill(passing, 0);
    for (int member = 0; member < free.length; member++) {
      logWeights[member] = -(reduced.once[member] + ahead[member]) / temperature;
      employ(member, logWeights[member]);
      passing[member] = running[member];
    }
    flows = flows.length == near.size ? flows : new double[near.size];
    ways.clear();
    goForward();
    ways.shorten();
    Arrays.fill(runs, 0);
    for (int arc = 0; arc < near.size; arc++) {
      if (near.trip[arc] >= 0) {
        runs[near.trip[arc]] = flows[arc];
      }
    }
    for (int state = 0; state < lately.length; state++) {
      double most = busiest(state);
      lately[state] = most > LEAST_FLOW / 8 ? most : 0;
    }
  }

  final double busiest(int state) {
    double faded = FADING * lately[state];
    return passing[state] > faded ? passing[state] : faded;
  }

  /** Sends on a share of a state's vehicles, and returns their number. */
  final double send(int from, int to, int trip, double odds) {
    double flow = passing[from] * odds;
    passing[to] += flow;
    // A state that is kept keeps its main way on too, or its vehicles would be lost.
    if (busiest(from) * odds > (odds > 0.5 ? LEAST_FLOW / 8 : LEAST_FLOW)) {
      ways.add(from, to, trip, odds, flow);
    }
    return flow;
  }

  /**
   * Sets the runs for weights that have grown by a factor for each trip since they were weighed.
   */
  final void pass(double[] growth) {
    ways.sumAhead(growth);
    for (int member = 0; member < free.length; member++) {
      employ(member, logWeights[member] + Math.log(ways.ahead(member)));
    }
    ways.run(running, runs);
  }

  /** After a climb. A rent may grow by a third with the next cooling, and a little more. */
  final void rest(boolean adrift) {
    isAdrift = adrift;
    Arrays.setAll(likelyRent, member -> rent[member] + Math.abs(rent[member]) / 3 + 2);
  }

  /** Of a shared resource, when last weighed. */
  final double use(int resource) {
    Charges use = group.shared.get(resource);
    return IntStream.range(0, near.size).mapToDouble(arc -> flows[arc] * use.of(near, arc)).sum()
        + IntStream.range(0, free.length)
            .mapToDouble(member -> running[member] * use.once[member])
            .sum();
  }

  /** Sets how many of a member's vehicles run. */
  private void employ(int member, double logWeight) {
    boolean isAble = free[member] > 0 && logWeight > Double.NEGATIVE_INFINITY;
    double over = logWeight - Math.log(free[member]);
    rent[member] = isAble && (over > 0 || group.mustRun(member)) ? over : 0;
    running[member] = isAble ? Math.exp(logWeight - rent[member]) : 0;
  }

  /** The group's part of the smoothed dual in the last pass. */
  final double term() {
    double term = 0;
    for (int member = 0; member < free.length; member++) {
      term -= running[member] * (1 + rent[member]);
    }
    return term;
  }

  final double vehicles() {
    return Arrays.stream(running).sum();
  }

  /**
   * Paths of the vehicles that ran when last weighed. Less noise favours the likelier ones. Each
   * keeps up to the caution's share of the limit in hand.
   */
  final List<Draw> draw(
      int count,
      Group.Limit limit,
      double temperature,
      double noise,
      double caution,
      SplittableRandom random) {
    int[] firstArc = new int[network.sink];
    for (int arc = near.size - 1; arc >= 0; arc--) {
      firstArc[near.tail[arc]] = arc;
    }
    List<Draw> draws = new ArrayList<>();
    double spacing = vehicles() / count;
    double passed = 0;
    for (int member = 0; member < free.length; member++) {
      for (passed += running[member]; passed > spacing * (draws.size() + 0.5); ) {
        List<Integer> trips = new ArrayList<>();
        double spent = limit.use().once[member];
        double margin = caution * random.nextDouble() * limit.most();
        boolean keepsLimit = true;
        for (int node = member, taken = 0; node != network.sink; node = near.head[taken]) {
          double best = Double.POSITIVE_INFINITY;
          for (int arc = firstArc[node], end = near.endOfTail(arc); arc < end; arc++) {
            meter.spend(2 * WORK_FOR_WEIGHING);
            double drawn =
                onward(arc, spent + margin) / temperature
                    + noise * Math.log(random.nextExponential());
            taken = drawn < best ? arc : taken;
            best = Math.min(best, drawn);
          }

          spent += limit.use().of(near, taken);
          keepsLimit &= spent <= limit.most();
          spent = Math.max(0, spent - limit.refill(near, taken));
          if (near.trip[taken] >= 0) {
            trips.add(near.trip[taken]);
          }
        }
        draws.add(new Draw(member, trips, keepsLimit));
      }
    }
    return draws;
  }

  /** The cost whose weight at this temperature is that of both. */
  static double softMin(double one, double other, double softness) {
    double least = one < other ? one : other;
    double apart = Math.abs(one - other);
    return apart < FAR * softness
        ? least - softness * Math.log(1 + Math.exp(-apart / softness))
        : least;
  }

  /** Turns the costs from the first, a stride apart, into odds. Returns their soft minimum. */
  static double toOdds(double[] costs, int first, int end, int stride, double temperature) {
    double least = Double.POSITIVE_INFINITY;
    for (int at = first; at < end; at += stride) {
      least = costs[at] < least ? costs[at] : least;
    }
    double coldness = 1 / temperature;
    double sum = 0;
    for (int at = first; at < end; at += stride) {
      double slack = (costs[at] - least) * coldness;
      costs[at] = slack == 0 ? 1 : slack < FAR ? Math.exp(-slack) : 0;
      sum += costs[at];
    }
    if (sum > 1) {
      least -= temperature * Math.log(sum);
      double share = 1 / sum;
      for (int at = first; at < end; at += stride) {
        costs[at] *= share;
      }
    }
    return least;
  }
}
