package io.fleetplan.solver.allocation.arcs.refine;

import io.fleetplan.solver.allocation.arcs.network.Network;
import java.util.SplittableRandom;

/**
 * Looks for one chain of moves: a vehicle hands trips to a second, which passes on about as much
 * time to a third, and so on, ending anywhere or back at the first. The search is depth-first, and
 * drops a branch once its reduced costs and penalties pass the allowance.
 */
final class EjectionChain {
  private static final int LONGEST = 8;
  private static final int MOST_VISITS = 30;

  private final Network network;
  private final CoreProblem core;
  private final WorkingPlan plan;

  /** By vehicle: the penalty for a unit of overload. */
  final double[] overloadPenalty;

  long work;

  private final int[] fromArc = new int[LONGEST];
  private final int[] toArc = new int[LONGEST];
  private final int[] movedTrips = new int[LONGEST];
  private final boolean[] inChain;
  private SplittableRandom random = new SplittableRandom(0);
  private int visitsLeft;
  private int root;
  private long rootUnused;
  private double rootPenalty;
  private double allowance;

  EjectionChain(CoreProblem core, WorkingPlan plan) {
    this.network = core.network;
    this.core = core;
    this.plan = plan;
    overloadPenalty = new double[network.vehicleCount];
    inChain = new boolean[network.vehicleCount];
  }

  /** Applies a random chain from this vehicle if it finds one that costs less than allowed. */
  boolean tryFrom(int vehicle, double allowedIncrease, SplittableRandom source) {
    random = source;
    work += 25;
    if (plan.heldCount[vehicle] == 0) {
      return false;
    }
    int from = plan.held[network.vehicleStart[vehicle] + random.nextInt(plan.heldCount[vehicle])];
    // The first vehicle's present penalty is credit that the chain may spend.
    allowance = allowedIncrease + penalty(vehicle, plan.unused[vehicle]);
    if (core.leavingCost[from] >= allowance) {
      return false;
    }
    int trips = tripsToStartWith(from);
    int to = affordableArc(from, allowance / trips);
    trips = Math.min(trips, network.arcLimit[to] - plan.flow[to]);
    if (to == from || trips == 0) {
      return false;
    }
    root = vehicle;
    rootUnused = plan.unused[vehicle] + trips * network.arcTime[from];
    rootPenalty = penalty(root, rootUnused);
    visitsLeft = MOST_VISITS;
    int length = link(0, from, to, trips, trips * (core.reducedCost[to] - core.reducedCost[from]));
    for (int step = 0; step < length; step++) {
      plan.add(fromArc[step], -movedTrips[step]);
      plan.add(toArc[step], movedTrips[step]);
    }
    return length > 0;
  }

  /** Mostly a few trips; now and then enough to clear an overload, or a large part of the arc. */
  private int tripsToStartWith(int arc) {
    int held = plan.flow[arc];
    int choice = held == 1 ? 0 : random.nextInt(16);
    if (choice < 8) {
      return 1;
    }
    long overload = -plan.unused[network.arcVehicle[arc]];
    if (choice < 11 && overload > network.arcTime[arc] && network.arcTime[arc] > 0) {
      return (int) Math.min(held, 1 + (overload - 1) / network.arcTime[arc]);
    }
    int most = choice < 15 ? 1 + random.nextInt(8) : 8 << random.nextInt(8);
    return 1 + random.nextInt(Math.min(held, most));
  }

  private int affordableArc(int from, double allowedPerTrip) {
    int line = network.arcLine[from];
    int first = network.lineStart[line];
    int end = first + 1;
    while (end < network.lineStart[line + 1]
        && core.reducedCost[end] - core.reducedCost[from] < allowedPerTrip) {
      end++;
    }
    return first + random.nextInt(end - first);
  }

  /**
   * Makes a move the chain's next step, and tries to end the chain there or further on.
   *
   * @param spent the cost so far, less the penalties of the first vehicle and the receiving one
   * @return the length of an affordable chain, or 0
   */
  private int link(int step, int from, int to, int trips, double spent) {
    int vehicle = network.arcVehicle[to];
    if (inChain[vehicle]) {
      return 0;
    }
    work += 6;
    fromArc[step] = from;
    toArc[step] = to;
    movedTrips[step] = trips;
    long added = trips * network.arcTime[to];
    if (vehicle == root) {
      return spent + penalty(root, rootUnused - added) < allowance ? step + 1 : 0;
    }
    long unused = plan.unused[vehicle] - added;
    double credited = spent - penalty(vehicle, plan.unused[vehicle]);
    if (credited + penalty(vehicle, unused) + rootPenalty < allowance) {
      return step + 1;
    }
    if (step + 1 == LONGEST || visitsLeft == 0 || plan.heldCount[vehicle] == 0) {
      return 0;
    }
    visitsLeft--;
    inChain[vehicle] = true;
    int length = passOn(step + 1, vehicle, unused, credited);
    inChain[vehicle] = false;
    return length;
  }

  private int passOn(int step, int vehicle, long unused, double spent) {
    int first = network.vehicleStart[vehicle];
    int count = plan.heldCount[vehicle];
    int index = random.nextInt(count);
    work += 15 + 3L * count;
    for (int tried = 0; tried < count; tried++) {
      int from = plan.held[first + index];
      index = index + 1 == count ? 0 : index + 1;
      int trips = tripsToPassOn(vehicle, from, unused);
      double settled = spent + penalty(vehicle, unused + trips * network.arcTime[from]);
      if (settled + trips * core.leavingCost[from] >= allowance || isLineInChain(from, step)) {
        continue;
      }
      int line = network.arcLine[from];
      for (int to = network.lineStart[line]; to < network.lineStart[line + 1]; to++) {
        double moved = settled + trips * (core.reducedCost[to] - core.reducedCost[from]);
        if (moved >= allowance) {
          break;
        }
        int length =
            to == from || plan.flow[to] + trips > network.arcLimit[to]
                ? 0
                : link(step, from, to, trips, moved);
        if (length > 0) {
          return length;
        }
      }
    }
    return 0;
  }

  /** The trips whose leaving brings the vehicle nearest to its budget. */
  private int tripsToPassOn(int vehicle, int arc, long unused) {
    long time = network.arcTime[arc];
    if (plan.flow[arc] == 1 || -unused <= time || time == 0) {
      return 1;
    }
    long trips = (long) (-unused / (double) time);
    if (trips >= plan.flow[arc]) {
      return plan.flow[arc];
    }
    long after = unused + trips * time;
    return (int) trips + (penalty(vehicle, after + time) < penalty(vehicle, after) ? 1 : 0);
  }

  private boolean isLineInChain(int arc, int steps) {
    for (int step = 0; step < steps; step++) {
      if (network.arcLine[fromArc[step]] == network.arcLine[arc]) {
        return true;
      }
    }
    return false;
  }

  private double penalty(int vehicle, long unused) {
    return unused < 0 ? -overloadPenalty[vehicle] * unused : core.timeDual[vehicle] * unused;
  }
}
