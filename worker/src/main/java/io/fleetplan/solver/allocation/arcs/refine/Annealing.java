package io.fleetplan.solver.allocation.arcs.refine;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Repairs and polishes a flow with ejection chains, accepted as in simulated annealing. Vehicles
 * may be overloaded on the way, at a penalty that rises on those that stay so.
 */
final class Annealing {
  private static final int STAGES = 40;
  private static final int MOST_REPAIR_ROUNDS = 80;
  private static final long REPAIR_ROUND_WORK = 750;

  /** A vehicle with more lines than this gets the work of several. */
  private static final int LINES_FOR_VEHICLE = 10;

  /** The share of chains that start at an overloaded vehicle, while there is one. */
  private static final double FOCUS = 0.3;

  /** The last temperature, as a share of the first. */
  private static final double COOLING = 0.25;

  /** What a stage multiplies the penalty by: of an overloaded vehicle, and of any other. */
  private static final double PENALTY_RISE = 1.3;

  private static final double PENALTY_FALL = 0.95;

  /** With very unequal penalties a large fleet only passes its overloads round, so all rise. */
  private static final double PENALTY_RISE_IN_REPAIR = 1.24;

  private static final int TRIES_BETWEEN_ASKS = 64;

  private final Network network;
  private final CoreProblem core;
  private final StopRule stop;
  private final WorkingPlan plan;
  private final EjectionChain chain;
  private final int[] bestFlow;
  private long bestCost;

  Annealing(CoreProblem core, StopRule stop) {
    this.network = core.network;
    this.core = core;
    this.stop = stop;
    plan = new WorkingPlan(network);
    chain = new EjectionChain(core, plan);
    bestFlow = new int[network.arcCount];
  }

  /**
   * Replaces the flow with the best valid one on the way, if there is one.
   *
   * @param temperature at the start; it falls to a quarter
   * @param firstPenalty for a unit of overload, or for a hundredth of a usual trip if that is more
   * @param work for each vehicle
   */
  void improve(
      int[] flow, double temperature, double firstPenalty, long work, SplittableRandom random) {
    plan.reset(flow);
    chain.work += 3L * network.arcCount;
    bestCost = Long.MAX_VALUE;
    keepIfBest();
    Arrays.setAll(
        chain.overloadPenalty,
        vehicle ->
            Math.max(
                0.5 * core.timeDual[vehicle],
                firstPenalty / Math.max(1, core.usualTime[vehicle] / 100)));
    for (int stage = 0; stage < STAGES && !stop.shouldStop(); stage++) {
      search(temperature * Math.pow(COOLING, stage / (STAGES - 1.0)), work / STAGES, random);
      adaptPenalties(PENALTY_RISE, PENALTY_FALL);
    }
    for (int round = 0;
        round < MOST_REPAIR_ROUNDS && bestCost == Long.MAX_VALUE && !stop.shouldStop();
        round++) {
      adaptPenalties(PENALTY_RISE, PENALTY_RISE_IN_REPAIR);
      search(COOLING * temperature, REPAIR_ROUND_WORK, random);
    }
    if (bestCost < Long.MAX_VALUE) {
      System.arraycopy(bestFlow, 0, flow, 0, flow.length);
    }
  }

  private void search(double temperature, long work, SplittableRandom random) {
    long end =
        chain.work + work * Math.max(network.vehicleCount, network.lineCount / LINES_FOR_VEHICLE);
    for (int tries = 1;
        chain.work < end && (tries % TRIES_BETWEEN_ASKS != 0 || !stop.shouldStop());
        tries++) {
      if (chain.tryFrom(chooseVehicle(random), temperature * random.nextExponential(), random)) {
        keepIfBest();
      }
    }
  }

  /** Any vehicle, but an overloaded one more often. */
  private int chooseVehicle(SplittableRandom random) {
    int vehicle = random.nextInt(network.vehicleCount);
    if (plan.overloadedVehicles > 0 && random.nextDouble() < FOCUS) {
      while (plan.unused[vehicle] >= 0) {
        vehicle = vehicle + 1 == network.vehicleCount ? 0 : vehicle + 1;
        chain.work++;
      }
    }
    return vehicle;
  }

  private void adaptPenalties(double ifOverloaded, double otherwise) {
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      chain.overloadPenalty[vehicle] *= plan.unused[vehicle] < 0 ? ifOverloaded : otherwise;
    }
  }

  private void keepIfBest() {
    if (plan.overloadedVehicles == 0 && plan.cost < bestCost) {
      bestCost = plan.cost;
      System.arraycopy(plan.flow, 0, bestFlow, 0, bestFlow.length);
      chain.work += bestFlow.length / 8;
    }
  }

  long work() {
    return chain.work;
  }
}
