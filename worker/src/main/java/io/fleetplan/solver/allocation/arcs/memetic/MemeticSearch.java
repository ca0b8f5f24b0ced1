package io.fleetplan.solver.allocation.arcs.memetic;

import io.fleetplan.solver.allocation.arcs.fleet.FleetRace;
import io.fleetplan.solver.allocation.arcs.fleet.Heat;
import io.fleetplan.solver.allocation.arcs.fleet.Heat.Length;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.allocation.arcs.refine.CoreProblem;
import io.fleetplan.solver.hybrid.Breeding;
import io.fleetplan.solver.hybrid.Individual;
import io.fleetplan.solver.hybrid.JobQueue;
import io.fleetplan.solver.hybrid.Offspring;
import io.fleetplan.solver.hybrid.Population;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.hybrid.Species;
import io.fleetplan.solver.search.StopRule;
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
  private static final MemeticTuning.Evolution EVOLUTION = MemeticTuning.TUNED.evolution();
  private static final MemeticTuning.Core CORE = MemeticTuning.TUNED.core();

  private final NetworkState state;
  private final Network network;
  private final FleetRace fleets;
  private final SolverSettings settings;
  private final Restart.Context context;
  private final int @Nullable [] hint;

  /** The arcs of a line that the core problem keeps, beside those in use. */
  private int width;

  /** The generations without a better flow that end a restart. */
  private int patience = EVOLUTION.firstPatience();

  private int restarts;
  private long earlierWork;

  // The restart under way.
  private @Nullable Restart restart;
  private long workGivenToFleets;

  /**
   * Prepares a search.
   *
   * @param hint a flow to search near as well, valid or not
   * @param stop for the jobs
   */
  public MemeticSearch(
      NetworkState state,
      FleetRace fleets,
      SolverSettings settings,
      int @Nullable [] hint,
      JobQueue jobs,
      StopRule stop) {
    this.state = state;
    this.network = state.network;
    this.fleets = fleets;
    this.settings = settings;
    this.hint = hint;
    context = new Restart.Context(state, jobs, stop, new SplittableRandom(settings.seed()));
    int forVehicles = CORE.arcsForVehicle() * network.vehicleCount / Math.max(1, network.lineCount);
    width = Math.max(CORE.arcsForLine(), forVehicles);
  }

  @Override
  public boolean isFinished() {
    return state.isSettled()
        || (restarts > 0 && restart == null && !state.shared.hasIterationsLeft());
  }

  /** Of choosing fleets, and of the refinements that have reported. */
  @Override
  public long work() {
    return fleets.work() + earlierWork + (restart == null ? 0 : restart.work());
  }

  /** Every other restart keeps the best flow, as does one that follows another engine's success. */
  @Override
  public @Nullable Population<Individual> newPopulation() {
    int[] start = hint;
    if (restarts > 0) {
      // A first population counts, so that short restarts cannot go on without limit.
      state.shared.countIteration();
      start = restarts % 2 == 1 || state.isForeign() ? state.flow() : null;
    }
    Heat heat = fleets.next();
    CoreProblem core = coreProblem(heat, start);
    Restart next = new Restart(context, restarts++, heat, core, breeding(core));
    restart = next;

    workGivenToFleets = 0;
    next.open();
    if (heat.length() == Length.PROBE) {
      goesOn(0, 0);
      return null;
    }
    if (start != null) {
      next.adopt(start);
    }
    return next.population;
  }

  @Override
  public Supplier<Supplier<Individual>> refinement(Offspring<Individual> offspring) {
    return Objects.requireNonNull(restart).refinement(offspring);
  }

  @Override
  public long bestCost() {
    return restart == null ? Long.MAX_VALUE : restart.bestCost();
  }

  @Override
  public boolean goesOn(long generation, int stalled) {
    Restart current = Objects.requireNonNull(restart);
    if (generation > 0) {
      state.shared.countIteration();
    }
    if (isWorthAnotherGeneration(current, generation, stalled)) {
      return true;
    }
    endRestart(current, stalled);
    return false;
  }

  private boolean isWorthAnotherGeneration(Restart current, long generation, int stalled) {
    int allowed =
        switch (current.heat.length()) {
          case PROBE, POPULATION -> 0;
          case SHORT -> EVOLUTION.shortPatience();
          case FULL -> patience;
        };
    if (stalled >= allowed || !state.shared.hasIterationsLeft()) {
      return false;
    }
    searchFleets(current);
    boolean overtaken =
        state.isForeign()
            && state.cost() < current.bestCost()
            && current.bestCost() < Long.MAX_VALUE
            && generation >= EVOLUTION.generationsBeforeYielding();
    return !overtaken && !fleets.hasBetterFleet(current.bestCost());
  }

  private void endRestart(Restart current, int stalled) {
    if (stalled >= patience) {
      patience = (int) (patience * EVOLUTION.patienceGrowth());
      if (current.bestCost() == Long.MAX_VALUE) {
        width = Math.min(2 * width, 2 * network.vehicleCount);
      }
    }
    context.jobs().finish();
    fleets.report(current.heat, current.bestCost(), current.work());
    if (state.shared.hasIterationsLeft()) {
      searchFleets(current);
    }
    earlierWork += current.work();
    restart = null;
  }

  private void searchFleets(Restart current) {
    fleets.keepPaceWith(current.work() - workGivenToFleets);
    workGivenToFleets = current.work();
  }

  private CoreProblem coreProblem(Heat heat, int @Nullable [] start) {
    IntPredicate inFleet = arc -> heat.vehicles().get(network.arcVehicle[arc]);
    IntPredicate inStart = arc -> start != null && start[arc] > 0;
    return new CoreProblem(
        network, heat.relaxation(), width, inStart.and(inFleet), inFleet, context.stop());
  }

  private Breeding breeding(CoreProblem core) {
    return Breeding.refined(
        settings.scheme(),
        settings.populationFor(core.network.arcCount, EVOLUTION.population()),
        patience / 2);
  }
}
