package io.fleetplan.solver;

import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.Stopped;
import io.fleetplan.solver.evolution.Breeding;
import io.fleetplan.solver.evolution.Offspring;
import io.fleetplan.solver.evolution.Population;
import io.fleetplan.solver.linear.Fleet;
import io.fleetplan.solver.linear.FleetSearch;
import io.fleetplan.solver.linear.Relaxation;
import io.fleetplan.solver.network.Network;
import io.fleetplan.solver.refine.Shortlist;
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

  private static final double CROSSOVER = 0.35;
  private static final double RANGE_MUTATION = 0.002;
  private static final double EXCHANGE_MUTATION = 0.004;
  private static final double ALPHA = 2;

  /** A shortlist has at least this many spare arcs for each line, and for each vehicle. */
  private static final int ARCS_FOR_LINE = 10;

  private static final int ARCS_FOR_VEHICLE = 26;

  private final Network network;
  private final FleetSearch fleets;
  private final SolverSettings settings;
  private final Standing standing;
  private final Workshop shop;
  private final SplittableRandom random;

  /** The arcs of a line to shortlist, beside those in use. */
  private int width;

  /** The generations without a better flow that end an epoch. */
  private int patience = 8;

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
    shop = new Workshop(network, relaxation, standing, crew, stop);
    random = new SplittableRandom(settings.seed());
    width =
        Math.max(
            ARCS_FOR_LINE,
            ARCS_FOR_VEHICLE * network.vehicleCount / Math.max(1, network.lineCount));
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
    Refinery refinery = new Refinery(shortlist, fleet.cost(), epochs++, shop, standing, random);
    Breeding breeding = breeding(shortlist);
    Population population =
        new Population(refinery.genome, breeding, refinery::newPosition, random);
    refinery.open();
    if (start != null) {
      raise(refinery.adopt(start), refinery, population);
    }
    Runnable generation =
        () -> {
          for (int born = 0; born < breeding.size(); born++) {
            raise(population.propose(), refinery, population);
          }
        };
    generation.run();
    evolve(generation, refinery, fleet);
    shop.finish();
  }

  private static void raise(Offspring offspring, Refinery refinery, Population population) {
    refinery.refine(offspring, outcome -> population.admit(offspring, outcome));
  }

  private void evolve(Runnable generation, Refinery refinery, Fleet fleet) {
    long fleetWork = 0;
    for (int stalled = 0; stalled < patience && standing.hasGenerationsLeft(); stalled++) {
      fleets.advance(refinery.work() - fleetWork, standing.cost());
      fleetWork = refinery.work();
      if (isWorthLeaving(fleet, refinery.bestCost())) {
        return;
      }
      long before = refinery.bestCost();
      generation.run();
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
        network, fleet.relaxation(), width, inStart.and(inFleet), inFleet, shop.stop);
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
