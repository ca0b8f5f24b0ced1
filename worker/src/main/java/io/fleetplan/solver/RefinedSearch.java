package io.fleetplan.solver;

import io.fleetplan.solver.Refinery.Workshop;
import io.fleetplan.solver.evolution.Breeding;
import io.fleetplan.solver.evolution.Individual;
import io.fleetplan.solver.evolution.Population;
import io.fleetplan.solver.linear.Fleet;
import io.fleetplan.solver.linear.FleetSearch;
import io.fleetplan.solver.linear.Relaxation;
import io.fleetplan.solver.network.Network;
import io.fleetplan.solver.network.StopRule;
import io.fleetplan.solver.network.Stopped;
import io.fleetplan.solver.refine.Shortlist;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The default search, in epochs. An epoch takes a fleet, shortlists its arcs and evolves a refined
 * population on them, until that stalls or a better fleet turns up. The proof search runs beside
 * it.
 */
final class RefinedSearch {
  /** Small, since each member costs a refinement in every generation. */
  private static final int POPULATION = 4;

  private static final double CROSSOVER = 0.9;
  private static final double RANGE_MUTATION = 0.005;
  private static final double EXCHANGE_MUTATION = 0.01;
  private static final double ALPHA = 3;

  private final Network network;
  private final FleetSearch fleets;
  private final SolverSettings settings;
  private final Standing standing;
  private final Workshop shop;

  /** The arcs of a line to shortlist, beside those in use. */
  private int width = 10;

  /** The generations without a better flow that end an epoch. */
  private int patience = 12;

  private int epochs;

  RefinedSearch(
      Network network,
      Relaxation relaxation,
      FleetSearch fleets,
      SolverSettings settings,
      Standing standing,
      Crew crew,
      StopRule stop) {
    this.network = network;
    this.fleets = fleets;
    this.settings = settings;
    this.standing = standing;
    StopRule jobStop = () -> crew.isDismissed() || stop.shouldStop();
    Prover prover = new Prover(network, relaxation, standing, jobStop);
    shop = new Workshop(standing, prover, crew, jobStop, new SplittableRandom(settings.seed()));
  }

  /**
   * Throws {@link Stopped} when anything but the iteration limit ends it.
   *
   * @param start a flow to search near as well, valid or not
   */
  void run(int @Nullable [] start) {
    runEpoch(start);
    while (standing.hasGenerationsLeft()) {
      // An epoch's first population counts, so that short epochs cannot go on without limit.
      standing.countGeneration();
      runEpoch(epochs % 2 == 1 ? standing.flow() : null);
    }
  }

  private void runEpoch(int @Nullable [] start) {
    Fleet fleet = fleets.next(standing.cost());
    Shortlist shortlist = shortlist(fleet, start);
    Refinery refinery = new Refinery(shortlist, fleet.cost(), epochs++, shop);
    List<Individual> founders = new ArrayList<>(refinery.founders());
    if (start != null) {
      founders.add(refinery.adopt(start));
    }
    Population population = new Population(refinery, breeding(shortlist), founders, shop.random());
    long fleetWork = 0;
    for (int stalled = 0; stalled < patience && standing.hasGenerationsLeft(); stalled++) {
      fleets.advance(refinery.work() - fleetWork, standing.cost());
      fleetWork = refinery.work();
      if (isWorthLeaving(fleet, refinery.bestCost())) {
        return;
      }
      long before = refinery.bestCost();
      population.nextGeneration();
      standing.countGeneration();
      stalled = refinery.bestCost() < before ? -1 : stalled;
    }
    patience += patience / 4;
    if (refinery.bestCost() == Long.MAX_VALUE) {
      width = Math.min(2 * width, 2 * network.vehicleCount);
    }
  }

  private Shortlist shortlist(Fleet fleet, int @Nullable [] start) {
    IntPredicate inFleet = arc -> fleet.has(network.arcVehicle[arc]);
    IntPredicate inStart = arc -> start != null && start[arc] > 0;
    return new Shortlist(
        network, fleet.relaxation(), width, inStart.and(inFleet), inFleet, shop.stop());
  }

  /** A fleet that gives no flow may have room for fractional trips only. */
  private boolean isWorthLeaving(Fleet fleet, long bestCost) {
    return bestCost == Long.MAX_VALUE
        ? network.hasFixedCosts() && fleet.size() < network.vehicleCount
        : fleets.hasBetterThan(fleet, bestCost);
  }

  private Breeding breeding(Shortlist shortlist) {
    int size = settings.populationFor(shortlist.network.arcCount, POPULATION);
    return new Breeding(
        settings.scheme(), size, CROSSOVER, RANGE_MUTATION, EXCHANGE_MUTATION, ALPHA, patience / 2);
  }
}
