package io.fleetplan.solver.allocation;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.anneal.AnnealingSearch;
import io.fleetplan.solver.allocation.anneal.PricedFleets;
import io.fleetplan.solver.allocation.arcs.OnArcs;
import io.fleetplan.solver.allocation.arcs.exact.KnapsackTree;
import io.fleetplan.solver.allocation.arcs.lp.Arcs;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.memetic.ArcFleets;
import io.fleetplan.solver.allocation.arcs.memetic.MemeticSearch;
import io.fleetplan.solver.allocation.compact.MipSearch;
import io.fleetplan.solver.allocation.fleet.FleetRace;
import io.fleetplan.solver.allocation.fleet.FleetRelaxation;
import io.fleetplan.solver.allocation.fleet.FleetSearch;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.lines.Pricing;
import io.fleetplan.solver.allocation.lines.VolumeAscent;
import io.fleetplan.solver.hybrid.Hybrid;
import io.fleetplan.solver.hybrid.OrderedExecutor;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Deferred;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Prover;
import io.fleetplan.solver.search.Scheduler;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The engines that plan vehicle by vehicle. A share is of the work in its list. */
final class FewVehicles {
  final Deferred<AnnealingSearch> annealing;

  private final AllocationState state;
  private final Instance instance;
  private final SolverSettings settings;
  private final StopRule stop;
  private final StopRule unpaced;
  private final Deferred<LineBound> bound;
  private @Nullable FleetSearch pricedFleets;

  /** The paced stop rule lets other engines in: see {@link Scheduler#pace}. */
  FewVehicles(AllocationState state, SolverSettings settings, StopRule stop, StopRule paced) {
    this.unpaced = stop;
    this.state = state;
    this.settings = settings;
    this.stop = paced;
    instance = state.instance;
    bound = new Deferred<>(() -> new LineBound(state, new WorkMeter(paced)));
    annealing = new Deferred<>(this::newAnnealing);
  }

  /** Without the outer search: for pools, and for parts of the fleet. */
  Engine alone() {
    if (instance.limitsOnlyTime()) {
      return onArcs(state.plan(), new OrderedExecutor(1, 1, stop));
    }
    Scheduler engines = new Scheduler(state);
    addRuleEngines(engines, () -> 1, () -> 0);
    return engines.add(() -> hasPrices() ? 1 : 0, annealing);
  }

  Engine onArcs(Duty @Nullable [] hint, OrderedExecutor jobs) {
    return new OnArcs(state, hint, stop, arcs -> onArcs(arcs, jobs));
  }

  private Engine onArcs(Arcs arcs, OrderedExecutor jobs) {
    WorkMeter meter = new WorkMeter(stop);
    FleetRace<Relaxation> race = race(() -> new ArcFleets(arcs, meter), meter);
    Engine memetic = new Hybrid<>(new MemeticSearch(arcs, race, settings, jobs, meter), jobs);
    Scheduler engines = new Scheduler(state).lead(() -> 1, memetic);
    if (race != null) {
      engines.add(race.search::share, race.search);
    }
    addProver(
        engines,
        () -> 1,
        KnapsackTree.SET_UP_WORK_FOR_ARC,
        () -> new KnapsackTree(arcs.state(), arcs.root(), stop));
    // With one trip a line, the knapsacks' bound is far the better.
    if (Arrays.stream(instance.needs).anyMatch(need -> need.trips() > 1) || race != null) {
      addCompactProver(engines, () -> 1);
    }
    return engines;
  }

  /**
   * Those beside the annealing. The bound by lines has a least share, for it is quick at any size.
   */
  void addRuleEngines(Scheduler engines, DoubleSupplier share, DoubleSupplier leastForBound) {
    engines.add(
        () ->
            Math.max(
                leastForBound.getAsDouble() * (hasPrices() ? 0.3 : 1),
                share.getAsDouble()
                    * (hasPrices() ? 1.0 / 6 : bound.work() < Scheduler.ENTRY ? 6 : 0.7)),
        Scheduler.ENTRY / 10,
        bound);
    engines.add(
        () -> pricedFleets == null ? 0 : share.getAsDouble() * pricedFleets.share() / 2,
        new Deferred<>(() -> Objects.requireNonNull(pricedFleets)));
    addCompactProver(engines, share);
  }

  /** Whether they are good enough to anneal by. */
  boolean hasPrices() {
    return bound.is(lines -> lines.pricing.isUsable());
  }

  private AnnealingSearch newAnnealing() {
    // The annealing and the search for its fleets share a relaxation, so neither may interrupt the
    // other.
    WorkMeter meter = new WorkMeter(unpaced);
    Pricing pricing = bound.get().pricing;
    FleetRace<VolumeAscent> race = race(() -> new PricedFleets(state, pricing, meter), meter);
    pricedFleets = race == null ? null : race.search;
    return new AnnealingSearch(state, pricing, race, settings.seed(), meter);
  }

  private <R> @Nullable FleetRace<R> race(
      Supplier<FleetRelaxation<R>> relaxation, WorkMeter meter) {
    return FleetSearch.hasChoice(instance)
        ? new FleetRace<>(state, relaxation.get(), settings.seed(), meter)
        : null;
  }

  private void addProver(
      Scheduler engines, DoubleSupplier share, long setUpForPair, Supplier<Prover> prover) {
    Outlook outlook = new Outlook(state, prover);
    engines.add(
        () -> share.getAsDouble() * outlook.share(), setUpForPair * instance.pairCount(), outlook);
  }

  private void addCompactProver(Scheduler engines, DoubleSupplier share) {
    if (MipSearch.fits(instance.vehicleCount(), instance.lineCount(), instance.pairCount())) {
      addProver(engines, share, MipSearch.SET_UP_WORK_FOR_PAIR, () -> new MipSearch(state, stop));
    }
  }
}
