package io.fleetplan.solver.allocation.arcs.refine;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Min-sum belief propagation between lines and vehicles. Filling many budgets exactly is a set of
 * coupled subset-sum problems, which local moves search badly and a knapsack table solves. Each
 * sweep makes the lines' present decisions a little cheaper, until they freeze into a flow. Around
 * a defect they are melted again, so the search goes on where it is needed.
 */
final class MessagePassing {
  /** A line's lead over its next best decision counts up to this many scales. */
  private static final float LONGEST_LEAD = 0.55f;

  /** A vehicle whose overload or unused time costs this many scales is a defect. */
  private static final double DEFECT = 5;

  private static final int FROZEN_SWEEPS = 4;

  /** After freezing it goes on for this many times as long without a gain, and twice at most. */
  private static final double PATIENCE = 1.3;

  private static final int CHOICES_BETWEEN_ASKS = 1_000;

  /** The reinforcement is {@code strength * (floor + progress^3)}, up to the most progress. */
  private static final double STRENGTH = 48;

  private static final double FLOOR = 0.1;

  private static final double MOST_PROGRESS = 1.4;

  private final Network network;
  private final CoreProblem core;
  private final StopRule stop;
  private final Neighbourhood free;
  private final LineMessages lines;
  private final VehicleMessages vehicles;
  private final int[] order;
  private final int[] counts;
  private final BestDecision best;

  /** The parent, with every part that some sweep has bettered. */
  private final BestDecision bettered;

  private final long[] unused;
  private boolean overloaded;
  private long lineWork;

  MessagePassing(CoreProblem core, StopRule stop) {
    this.network = core.network;
    this.core = core;
    this.stop = stop;
    free = new Neighbourhood(core);
    float[] fromVehicle = new float[free.cost.length];
    lines = new LineMessages(free, fromVehicle);
    vehicles = new VehicleMessages(core, free, lines.toVehicle, fromVehicle);
    order = new int[network.vehicleCount];
    counts = new int[network.arcCount];
    best = new BestDecision(core, free, vehicles);
    bettered = new BestDecision(core, free, vehicles);
    unused = new long[network.vehicleCount];
  }

  /** Replaces a flow with the best one decided near it, which may overload some vehicles. */
  void improve(int[] flow, @Nullable Guide guide, Effort effort, SplittableRandom random) {
    free.open(flow, guide, effort, random);
    vehicles.reset(effort.scale());
    lineWork += 10L * network.arcCount;
    best.clear();
    bettered.clear();
    if (guide != null) {
      for (int choice = 0; choice < free.choiceCount; choice++) {
        counts[choice] = flow[free.arc[choice]] - free.baseFlow[free.arc[choice]];
      }
      countUnused();
      bettered.consider(counts, unused, effort.scale());
    }
    runSweeps(effort, guide != null, random);
    best.writeTo(flow);
  }

  /** After {@link #improve} with this guide. */
  int[] improvedParent(Guide guide) {
    int[] flow = guide.parent.clone();
    bettered.writeTo(flow);
    return flow;
  }

  private void runSweeps(Effort effort, boolean hasParent, SplittableRandom random) {
    int planned = effort.sweeps();
    double end = (1 + PATIENCE) * planned;
    double last = Double.POSITIVE_INFINITY;
    int unchanged = 0;
    for (int sweep = 0; sweep < end && unchanged < FROZEN_SWEEPS && sweep(random); sweep++) {
      double progress = sweep / (double) planned;
      double cost = decide(effort.scale(), reinforcement(progress) / planned);
      if (best.consider(counts, unused, effort.scale()) && sweep > planned) {
        end = Math.min(3 * planned, sweep + PATIENCE * planned);
      }
      if (hasParent) {
        bettered.consider(counts, unused, effort.scale());
      }
      unchanged = cost == last && (!overloaded || progress > 1) ? unchanged + 1 : 0;
      last = cost;
    }
  }

  /** Weak for long, so that the messages settle before much is decided. */
  private static double reinforcement(double progress) {
    return STRENGTH * (FLOOR + Math.pow(Math.min(MOST_PROGRESS, progress), 3));
  }

  /** Visits the vehicles in random order; false if it was stopped. */
  private boolean sweep(SplittableRandom random) {
    for (int vehicle = 0; vehicle < order.length; vehicle++) {
      int place = random.nextInt(vehicle + 1);
      order[vehicle] = order[place];
      order[place] = vehicle;
    }
    int untilAsk = 0;
    for (int turn = 0; turn < order.length; turn++) {
      if (untilAsk <= 0) {
        if (stop.shouldStop()) {
          return false;
        }
        untilAsk = CHOICES_BETWEEN_ASKS;
      }
      int first = free.vehicleStart[order[turn]];
      int end = free.vehicleStart[order[turn] + 1];
      untilAsk -= end - first;
      for (int at = first; at < end; at++) {
        lines.send(free.vehicleChoices[at]);
      }
      if (first < end) {
        vehicles.send(order[turn]);
      }
    }
    lineWork += 40L * free.costStart[free.choiceCount] - 20L * free.choiceCount;
    return true;
  }

  /** Lets each line decide, and returns the cost in scales of the flow that results. */
  private double decide(double scale, double reinforcement) {
    for (int line = 0; line < free.lineCount; line++) {
      lines.decide(line, counts, (float) reinforcement, LONGEST_LEAD);
    }
    countUnused();
    double cost = 0;
    for (int choice = 0; choice < free.choiceCount; choice++) {
      cost += counts[choice] * core.reducedCost[free.arc[choice]];
    }
    cost /= scale;
    overloaded = false;
    for (int vehicle = 0; vehicle < unused.length; vehicle++) {
      double penalty = vehicles.penalty(vehicle, unused[vehicle]);
      cost += penalty;
      overloaded |= unused[vehicle] < 0;
      if (penalty > DEFECT) {
        free.melt(vehicle);
      }
    }
    return cost;
  }

  private void countUnused() {
    System.arraycopy(free.room, 0, unused, 0, unused.length);
    for (int choice = 0; choice < free.choiceCount; choice++) {
      int arc = free.arc[choice];
      unused[network.arcVehicle[arc]] -= counts[choice] * network.arcTime[arc];
    }
  }

  long work() {
    return lineWork + vehicles.work();
  }
}
