package io.fleetplan.solver;

import io.fleetplan.solver.Refinery.Workshop;
import io.fleetplan.solver.bound.ProofSearch;
import io.fleetplan.solver.evolution.Breeding;
import io.fleetplan.solver.evolution.Individual;
import io.fleetplan.solver.evolution.Population;
import io.fleetplan.solver.linear.Fleet;
import io.fleetplan.solver.linear.FleetSearch;
import io.fleetplan.solver.linear.Relaxation;
import io.fleetplan.solver.network.Network;
import io.fleetplan.solver.network.StopRule;
import io.fleetplan.solver.network.Stopped;
import io.fleetplan.solver.network.Tune;
import io.fleetplan.solver.refine.Shortlist;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The default search, in epochs. An epoch takes a fleet, shortlists its arcs and evolves a refined
 * population on them, until that stalls or a better fleet turns up. The proof search runs beside
 * it.
 */
final class RefinedSearch {
  private static final int POPULATION = (int) Tune.of("pop", 4);
  private static final int WIDTH = (int) Tune.of("width", 10);
  private static final int PATIENCE = (int) Tune.of("patience", 12);
  private static final double CX = Tune.of("cx", 0.9),
      RM = Tune.of("rm", 0.005),
      EM = Tune.of("em", 0.01),
      ALPHA = Tune.of("alpha", 3),
      KEEP = Tune.of("keep", 0),
      RULE = Tune.of("rule", 0);

  private final Network network;
  private final FleetSearch fleets;
  private final SolverSettings settings;
  private final Standing standing;
  private final Workshop shop;
  private int width = WIDTH;
  private int patience = PATIENCE;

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
    Prover prover = new Prover(new ProofSearch(network, relaxation, jobStop), standing);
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
      standing.countGeneration(); // The new epoch's first population.
 runEpoch(KEEP > 0 ? standing.flow() : null);
    }
  }

  private void runEpoch(int @Nullable [] start) {
    Fleet fleet = fleets.next(standing.cost());
    Shortlist shortlist =
        new Shortlist(
            network,
            fleet.relaxation(),
            width,
            arc -> start != null && start[arc] > 0 && fleet.has(network.arcVehicle[arc]),
            arc ->
                fleet.has(network.arcVehicle[arc]) && !(RULE > 0 && shop.prover().isRuledOut(arc)),
            shop.stop());
    if (Boolean.getBoolean("log")) System.out.printf(System.nanoTime()/1000000%100000 + " epoch fleet %.1f best %d%n", fleet.cost(), standing.cost());
 Refinery refinery = new Refinery(shortlist, fleet.cost(), shop);
    List<Individual> founders = new ArrayList<>(refinery.founders());
    if (start != null) {
      founders.add(refinery.adopt(start));
    }
    Population population = new Population(refinery, breeding(shortlist), founders, shop.random());
    long fleetWork = 0;
    for (int stalled = 0; stalled < patience && standing.hasGenerationsLeft(); stalled++) {
      fleets.advance(refinery.work() - fleetWork, standing.cost());
      fleetWork = refinery.work();
      boolean barren = refinery.bestCost() == Long.MAX_VALUE;
 if (barren ? fleet.size() < network.vehicleCount && network.hasFixedCosts() : fleets.hasBetterThan(fleet, refinery.bestCost())) {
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

  private Breeding breeding(Shortlist shortlist) {
    int size = settings.populationFor(shortlist.network.arcCount, POPULATION);
    return new Breeding(settings.scheme(), size, CX, RM, EM, ALPHA, patience / 2);
  }
}
