package io.fleetplan.solver.allocation.arcs.memetic;

import io.fleetplan.solver.allocation.arcs.lp.Arcs;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.allocation.arcs.refine.CoreProblem;
import io.fleetplan.solver.allocation.fleet.Fleet;
import io.fleetplan.solver.allocation.fleet.FleetRace;
import io.fleetplan.solver.hybrid.Breeding;
import io.fleetplan.solver.hybrid.Individual;
import io.fleetplan.solver.hybrid.Offspring;
import io.fleetplan.solver.hybrid.OrderedExecutor;
import io.fleetplan.solver.hybrid.Population;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.hybrid.Species;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The hybrid as a memetic algorithm with restarts. Each restart takes a fleet, keeps its arcs of
 * low reduced cost, and evolves a refined population on them until that stalls.
 */
public final class MemeticSearch implements Species<Individual> {
  /** Small, since each member costs a refinement in every generation. */
  private static final int POPULATION = 4;

  /** The generations without a better flow that end the first restart. */
  private static final int FIRST_PATIENCE = 8;

  private static final double PATIENCE_GROWTH = 1.25;

  /** The fewest generations that show how a restart compares with others. */
  private static final int SHORT_PATIENCE = 2;

  /** The least spare arcs in the core problem. */
  private static final int ARCS_FOR_LINE = 10;

  private static final int ARCS_FOR_VEHICLE = 26;

  private final Arcs arcs;
  private final NetworkState state;
  private final Network network;
  private final SolverSettings settings;
  private final OrderedExecutor jobs;
  private final SplittableRandom random;
  private final WorkMeter meter;

  /** Null where all vehicles may run at no cost. */
  private final @Nullable FleetRace<Relaxation> race;

  /** The arcs of a line that the core problem keeps, beside those in use. */
  private int width;

  private int patience = FIRST_PATIENCE;
  private int restarts;
  private @Nullable Restart restart;
  private @Nullable Fleet fleet;

  /** The race, if there is one, counts its work on the meter. */
  public MemeticSearch(
      Arcs arcs,
      @Nullable FleetRace<Relaxation> race,
      SolverSettings settings,
      OrderedExecutor jobs,
      WorkMeter meter) {
    this.arcs = arcs;
    this.race = race;
    this.settings = settings;
    this.jobs = jobs;
    this.meter = meter;
    state = arcs.state();
    network = state.network;
    random = new SplittableRandom(settings.seed());
    width =
        Math.max(
            ARCS_FOR_LINE,
            ARCS_FOR_VEHICLE * network.vehicleCount / Math.max(1, network.lineCount));
  }

  /** Every other restart keeps the best flow, as does one that follows another engine's success. */
  @Override
  public @Nullable Population<Individual> newPopulation() {
    int[] start =
        restarts == 0 ? arcs.hint() : restarts % 2 == 1 || state.isForeign() ? state.flow() : null;
    if (restarts > 0) {
      // A first population counts, so that short restarts cannot go on without limit.
      state.shared.countIteration();
    }
    Relaxation relaxation = arcs.root();
    double splitCost = relaxation.bound;
    if (race != null) {
      fleet = race.next();
      relaxation = race.relaxationOf(fleet);
      splitCost = fleet.cost;
    }
    IntPredicate inFleet = arc -> fleet == null || fleet.vehicles.get(network.arcVehicle[arc]);
    IntPredicate inStart = arc -> start != null && start[arc] > 0;
    CoreProblem core =
        new CoreProblem(network, relaxation, width, inStart.and(inFleet), inFleet, jobs);
    int size = settings.populationFor(core.network.arcCount, POPULATION);
    Breeding breeding = Breeding.refined(settings.scheme(), size, patience / 2);
    Restart next =
        new Restart(
            state,
            core,
            new EffortRule(core, splitCost, restarts++, random),
            breeding,
            jobs,
            random);
    restart = next;
    next.open();
    if (round() == 0 && restarts > 1) {
      endRestart(next, 0);
      return null;
    }
    if (start != null) {
      next.adopt(start);
    }
    return next.population;
  }

  /** In the race's rounds a fleet gets a probe, a first population, a short run, and full ones. */
  private int round() {
    return fleet == null ? Fleet.LAST_ROUND : fleet.round();
  }

  @Override
  public Supplier<Supplier<Individual>> refinement(Offspring<Individual> offspring) {
    return Objects.requireNonNull(restart).refinement(offspring);
  }

  @Override
  public boolean goesOn(long generation, int stalled) {
    if (generation > 0) {
      state.shared.countIteration();
    }
    int allowed = round() == Fleet.LAST_ROUND ? patience : round() > 1 ? SHORT_PATIENCE : 0;
    boolean overtaken =
        state.isForeign()
            && state.cost() < bestCost()
            && bestCost() < Long.MAX_VALUE
            && generation >= SHORT_PATIENCE;
    boolean outrun = race != null && fleet != null && race.isOutrun(fleet);
    if (stalled < allowed && state.shared.hasIterationsLeft() && !overtaken && !outrun) {
      return true;
    }
    endRestart(Objects.requireNonNull(restart), stalled);
    return false;
  }

  private void endRestart(Restart current, int stalled) {
    if (stalled >= patience) {
      patience = (int) (patience * PATIENCE_GROWTH);
      if (current.bestCost() == Long.MAX_VALUE) {
        width = Math.min(2 * width, 2 * network.vehicleCount);
      }
    }
    jobs.finish();
    if (race != null && fleet != null) {
      long cost = current.bestCost();
      race.report(
          fleet, cost == Long.MAX_VALUE ? Double.POSITIVE_INFINITY : (double) cost, current.work());
    }
    restart = null;
    meter.spend(current.work());
  }

  @Override
  public long bestCost() {
    return restart == null ? Long.MAX_VALUE : restart.bestCost();
  }

  @Override
  public long work() {
    return FleetRace.workOfHeats(race, meter) + (restart == null ? 0 : restart.work());
  }

  @Override
  public boolean isFinished() {
    return state.isSettled()
        || (restarts > 0 && restart == null && !state.shared.hasIterationsLeft());
  }
}
