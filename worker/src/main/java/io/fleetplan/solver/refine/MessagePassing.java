package io.fleetplan.solver.refine;

import io.fleetplan.solver.network.Network;
import io.fleetplan.solver.network.StopRule;
import java.util.SplittableRandom;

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

  private final Network network;
  private final Shortlist shortlist;
  private final StopRule stop;
  private final Neighbourhood free;
  private final LineMessages lines;
  private final VehicleMessages vehicles;
  private final int[] order;
  private final int[] counts;
  private final BestDecision best;
  private final long[] unused;
  private boolean overloaded;
  private long lineWork;

  MessagePassing(Shortlist shortlist, StopRule stop) {
    this.network = shortlist.network;
    this.shortlist = shortlist;
    this.stop = stop;
    free = new Neighbourhood(shortlist);
    float[] fromVehicle = new float[free.cost.length];
    lines = new LineMessages(free, fromVehicle);
    vehicles = new VehicleMessages(shortlist, free, lines.toVehicle, fromVehicle);
    order = new int[network.vehicleCount];
    counts = new int[network.arcCount];
    best = new BestDecision(shortlist, free, vehicles);
    unused = new long[network.vehicleCount];
  }

  /** Replaces a flow with the best one decided near it, which may overload some vehicles. */
  void improve(int[] flow, Effort effort, SplittableRandom random) {
    free.open(flow, effort.scale(), effort.pull(), random);
    vehicles.reset(effort.scale());
    lineWork += 10L * network.arcCount;
    best.clear();
    double last = Double.POSITIVE_INFINITY;
    int unchanged = 0;
    for (int sweep = 0;
        sweep < 3 * effort.sweeps() && unchanged < FROZEN_SWEEPS && sweep(random);
        sweep++) {
      double progress = sweep / (double) effort.sweeps();
      double cost = decide(effort.scale(), reinforcement(progress) / effort.sweeps());
      best.consider(counts, unused, effort.scale());
      unchanged = cost == last && (!overloaded || progress > 1) ? unchanged + 1 : 0;
      last = cost;
    }
    best.writeTo(flow);
  }

  /** Weak for long, so that the messages settle before much is decided. */
  private static double reinforcement(double progress) {
    return 52 * (0.1 + Math.pow(Math.min(1.4, progress), 3));
  }

  /** Visits the vehicles in random order; false if it was stopped. */
  private boolean sweep(SplittableRandom random) {
    for (int vehicle = 0; vehicle < order.length; vehicle++) {
      int place = random.nextInt(vehicle + 1);
      order[vehicle] = order[place];
      order[place] = vehicle;
    }
    for (int turn = 0; turn < order.length; turn++) {
      if (turn % 16 == 0 && stop.shouldStop()) {
        return false;
      }
      int first = free.vehicleStart[order[turn]];
      int end = free.vehicleStart[order[turn] + 1];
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
    System.arraycopy(free.room, 0, unused, 0, unused.length);
    double cost = 0;
    for (int choice = 0; choice < free.choiceCount; choice++) {
      int arc = free.arc[choice];
      unused[network.arcVehicle[arc]] -= counts[choice] * network.arcTime[arc];
      cost += counts[choice] * shortlist.reducedCost[arc];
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

  long work() {
    return lineWork + vehicles.work();
  }
}
