package io.fleetplan.solver.refine;

import io.fleetplan.solver.network.Network;
import io.fleetplan.solver.network.StopRule;
import io.fleetplan.solver.network.Tune;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Repairs and polishes a flow with ejection chains, accepted as in simulated annealing. Vehicles
 * may be overloaded on the way, at a penalty that rises on those that stay so.
 */
final class Annealing {
  private static final int STAGES = (int) Tune.of("stages", 40);
  private static final int MOST_REPAIR_ROUNDS = 60;
  private static final double RAISE = Tune.of("raise", 1.3),
      LOWER = Tune.of("lower", 0.95),
      FOCUS = Tune.of("focus", 0.3);

  private final Network network;
  private final Shortlist shortlist;
  private final StopRule stop;
  private final WorkingPlan plan;
  private final EjectionChain chain;
  private final int[] bestFlow;
  private long bestCost;

  Annealing(Shortlist shortlist, StopRule stop) {
    this.network = shortlist.network;
    this.shortlist = shortlist;
    this.stop = stop;
    plan = new WorkingPlan(network);
    chain = new EjectionChain(shortlist, plan);
    bestFlow = new int[network.arcCount];
  }

  /**
   * Replaces the flow with the best valid one on the way, if there is one.
   *
   * @param temperature at the start; it falls to a quarter
   * @param firstPenalty for a unit of overload, on top of a share of the unit's price
   */
  void improve(
      int[] flow, double temperature, double firstPenalty, long work, SplittableRandom random) {
    chain.random = random;
    plan.reset(flow);
    chain.work += 3L * network.arcCount;
    bestCost = Long.MAX_VALUE;
    keepIfBest();
    Arrays.setAll(
        chain.overloadPenalty,
        vehicle ->
            Math.max(
                0.5 * shortlist.price[vehicle],
                firstPenalty / Math.max(1, shortlist.usualTime[vehicle] / 100)));
    for (int stage = 0; stage < STAGES && !stop.shouldStop(); stage++) {
      search(temperature * Math.pow(0.25, stage / (STAGES - 1.0)), work / STAGES);
      adaptPenalties(RAISE, LOWER);
    }
    for (int round = 0;
        round < MOST_REPAIR_ROUNDS && bestCost == Long.MAX_VALUE && !stop.shouldStop();
        round++) {
      adaptPenalties(1.5, 1);
      search(temperature / 4, work / STAGES);
    }
    if (bestCost < Long.MAX_VALUE) {
 System.arraycopy(bestFlow, 0, flow, 0, flow.length);
 }
  }

  private void search(double temperature, long work) {
    long end = chain.work + work;
    for (int tries = 1; chain.work < end && (tries % 64 != 0 || !stop.shouldStop()); tries++) {
      if (chain.tryFrom(chooseVehicle(), temperature * chain.random.nextExponential())) {
        keepIfBest();
      }
    }
  }

  /** Any vehicle, but an overloaded one more often. */
  private int chooseVehicle() {
    int vehicle = chain.random.nextInt(network.vehicleCount);
    if (plan.overloadedVehicles > 0 && chain.random.nextDouble() < FOCUS) {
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
