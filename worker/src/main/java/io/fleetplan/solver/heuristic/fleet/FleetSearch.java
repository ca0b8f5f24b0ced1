package io.fleetplan.solver.heuristic.fleet;

import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.Stopped;
import io.fleetplan.solver.lp.LinearProgram;
import io.fleetplan.solver.lp.Relaxation;
import io.fleetplan.solver.network.Network;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses which vehicles are worth their fixed cost: a best-first search that empties and opens
 * vehicles, and judges each fleet by its relaxation. Without fixed costs there is only one fleet.
 */
public final class FleetSearch {
  private static final int MOST_KEPT = 200;

  /** A fleet whose relaxation has been solved. */
  private static final class Tried {
    final BitSet vehicles;
    final BendersCut estimate;
    final double cost;
    final boolean servesAll;
    boolean exhausted;
    int restarts;

    Tried(BitSet vehicles, BendersCut estimate, boolean servesAll) {
      this.vehicles = vehicles;
      this.estimate = estimate;
      this.cost = estimate.costOf(vehicles);
      this.servesAll = servesAll;
    }
  }

  private final Network network;
  private final LinearProgram program;
  private final Relaxation root;
  private final StopRule stop;
  private final FleetMoves moves;
  private final boolean hasChoice;

  /** Cheapest first. */
  private final List<Tried> tried = new ArrayList<>();

  private long granted;

  /** Takes over the program, whose solution {@code root} is. */
  public FleetSearch(Network network, LinearProgram program, Relaxation root, StopRule stop) {
    this.network = network;
    this.program = program;
    this.root = root;
    this.stop = stop;
    moves = new FleetMoves(network);
    hasChoice = network.hasFixedCosts() && root.outcome == Relaxation.Outcome.SOLVED;
  }

  /** Searches on for about this many nanoseconds' worth of work. Throws {@link Stopped}. */
  public void advance(long work, long costToBeat) {
    granted += work;
    for (int index = 0; index < tried.size() && program.work() + moves.work < granted; ) {
      Tried from = tried.get(index);
      double best =
          tried.stream()
              .filter(each -> each.servesAll)
              .mapToDouble(each -> each.cost)
              .min()
              .orElse(Double.POSITIVE_INFINITY);
      // Fleets a little above the best may still win once their trips are whole.
      BitSet neighbour =
          from.exhausted
              ? null
              : moves.bestNeighbour(
                  from.vehicles, from.estimate, Math.min((double) costToBeat, best * 1.01));
      from.exhausted = neighbour == null;
      if (neighbour != null) {
        judge(neighbour);
      }
      index = neighbour == null ? index + 1 : 0;
      Stopped.throwIf(stop);
    }
  }

  /** The fleet to plan with next: of those that could beat the cost, the cheapest most often. */
  public Fleet next(long costToBeat) {
    if (hasChoice && tried.isEmpty()) {
      judge(usedByRoot());
      granted = program.work();
      advance(10 * granted, costToBeat);
    }
    Tried chosen = null;
    int rank = 0;
    long leastTurn = Long.MAX_VALUE;
    for (Tried each : tried) {
      if (each.servesAll
          && (chosen == null || each.cost < costToBeat)
          && (each.restarts + 1L) * ++rank < leastTurn) {
        leastTurn = (each.restarts + 1L) * rank;
        chosen = each;
      }
    }
    // A fleet may have room for fractional trips only, so one that gave no flow yields to all.
    if (chosen == null || (chosen.restarts > 0 && costToBeat == Long.MAX_VALUE)) {
      BitSet all = new BitSet();
      all.set(0, network.vehicleCount);
      return new Fleet(all, root, root.bound);
    }
    chosen.restarts++;
    program.solveFor(chosen.vehicles, root, stop);
    return new Fleet(chosen.vehicles, program.fleetRelaxation(), chosen.cost);
  }

  /** Whether to leave a fleet, whose best flow has this cost, for one that has not had its turn. */
  public boolean hasBetterThan(Fleet fleet, long bestFlowCost) {
    double worthLeaving =
        fleet.cost() - 0.1 * Math.min(bestFlowCost - fleet.cost(), 1e-3 * fleet.cost());
    return tried.stream()
        .anyMatch(each -> each.servesAll && each.restarts == 0 && each.cost < worthLeaving);
  }

  private BitSet usedByRoot() {
    BitSet used = new BitSet();
    for (int arc = 0; arc < network.arcCount; arc++) {
      if (root.flow[arc] > 0 || network.fixedCost[network.arcVehicle[arc]] == 0) {
        used.set(network.arcVehicle[arc]);
      }
    }
    return used;
  }

  private void judge(BitSet vehicles) {
    boolean servesAll = program.solveFor(vehicles, root, stop);
    Stopped.throwIf(stop);
    Tried fleet = new Tried(vehicles, new BendersCut(network, program.lineDuals()), servesAll);
    Stopped.throwIf(stop);
    moves.learn(vehicles, fleet.estimate);
    moves.work += 10L * network.arcCount;
    tried.add(fleet);
    tried.sort(
        Comparator.<Tried, Boolean>comparing(each -> !each.servesAll)
            .thenComparingDouble(each -> each.cost));
    if (tried.size() > MOST_KEPT) {
      tried.remove(MOST_KEPT);
    }
  }
}
