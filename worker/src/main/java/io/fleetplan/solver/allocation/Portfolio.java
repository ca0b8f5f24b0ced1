package io.fleetplan.solver.allocation;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.anneal.AnnealingSearch;
import io.fleetplan.solver.allocation.anneal.PricedFleets;
import io.fleetplan.solver.allocation.arcs.OnArcs;
import io.fleetplan.solver.allocation.arcs.exact.KnapsackTree;
import io.fleetplan.solver.allocation.arcs.lp.Arcs;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.memetic.ArcFleets;
import io.fleetplan.solver.allocation.arcs.memetic.BaselineSearch;
import io.fleetplan.solver.allocation.arcs.memetic.MemeticSearch;
import io.fleetplan.solver.allocation.compact.MipSearch;
import io.fleetplan.solver.allocation.duties.colgen.BranchAndPrice;
import io.fleetplan.solver.allocation.duties.colgen.DivingEngine;
import io.fleetplan.solver.allocation.duties.colgen.DutyMemory;
import io.fleetplan.solver.allocation.duties.colgen.LongestTimeSearch;
import io.fleetplan.solver.allocation.duties.colgen.PooledDives;
import io.fleetplan.solver.allocation.duties.colgen.Tools;
import io.fleetplan.solver.allocation.duties.pricing.Pricer;
import io.fleetplan.solver.allocation.duties.replan.Replanning;
import io.fleetplan.solver.allocation.fleet.FleetRace;
import io.fleetplan.solver.allocation.fleet.FleetRelaxation;
import io.fleetplan.solver.allocation.fleet.FleetSearch;
import io.fleetplan.solver.allocation.greedy.Balancing;
import io.fleetplan.solver.allocation.greedy.FirstPlan;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.lines.VolumeAscent;
import io.fleetplan.solver.hybrid.Hybrid;
import io.fleetplan.solver.hybrid.OrderedExecutor;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Contender;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Generations;
import io.fleetplan.solver.search.Prover;
import io.fleetplan.solver.search.Scheduler;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The engines for trips without times, and when each runs. A share is of the work in its list. */
final class Portfolio implements AutoCloseable {

  /** The work that counts as a generation: about what one takes on a middling problem. */
  private static final long GENERATION = 20_000_000;

  /** A search without generations waits no longer than this for its first dive. */
  private static final long MOST_OPENING = 2_000_000_000;

  /** Of refinements. The same for one thread as for two, which therefore find the same plans. */
  private static final int FEWEST_UNDER_WAY = 3;

  private final AllocationState state;
  private final Instance instance;
  private final Duty @Nullable [] hint;
  private final SolverSettings settings;
  private final StopRule stop;
  private final OrderedExecutor jobs;

  /** The hint is a plan to search near, valid or not. */
  Portfolio(AllocationState state, Duty @Nullable [] hint, SolverSettings settings, StopRule stop) {
    this.state = state;
    this.hint = hint;
    this.settings = settings;
    this.stop = stop;
    instance = state.instance;
    jobs =
        new OrderedExecutor(
            settings.threads(), Math.max(FEWEST_UNDER_WAY, settings.threads() + 1), stop);
  }

  /** Two sides compete by their {@link Odds}, and the one that stalls gives way. */
  Engine contest(FirstPlan first) {
    double odds = Odds.forDuties(instance);
    Contender few = new Contender(state, this::byVehicles);
    Contender many = new Contender(state, () -> byDuties(first.nearest(), odds > 1));
    return new Scheduler(state)
        .add(() -> share(1 / odds, odds <= 1) * few.momentum(), Contender.ENTRY, few)
        .add(() -> share(odds, odds > 1) * many.momentum(), Contender.ENTRY, many)
        .add(() -> 1, Contender.ENTRY, first);
  }

  Engine byVehicles() {
    if (!instance.limitsOnlyTime()) {
      return byRules();
    }
    Engine arcs = new OnArcs(state, hint, stop, this::onArcs);
    // Annealing goes on where the arcs' rounded costs leave a gap.
    Engine rules = new Contender(state, this::byRules);
    Contender pooled =
        new Contender(state, () -> PooledDives.alone(state, tools(), settings.seed()));
    double pooledShare = PooledDives.suit(instance) ? 1 : 0;
    return new Scheduler(state)
        .add(() -> 1, arcs)
        .add(() -> arcs.isFinished() ? 0 : pooledShare * pooled.momentum(), Contender.ENTRY, pooled)
        .add(() -> arcs.isFinished() && state.hasIterationsLeft() ? 1 : 0, rules);
  }

  private Engine onArcs(Arcs arcs) {
    WorkMeter meter = new WorkMeter(stop);
    FleetRace<Relaxation> race = race(() -> new ArcFleets(arcs, meter), meter);
    Engine memetic = new Hybrid<>(new MemeticSearch(arcs, race, settings, jobs, meter), jobs);
    Scheduler engines = new Scheduler(state).lead(() -> 1, memetic);
    addFleets(engines, race, () -> 1);
    addProver(
        engines,
        KnapsackTree.SET_UP_WORK_FOR_ARC,
        () -> new KnapsackTree(arcs.state(), arcs.root(), stop));
    // With one trip a line, the knapsacks' bound is far the better.
    if (Arrays.stream(instance.needs).anyMatch(need -> need.trips() > 1) || race != null) {
      addCompactProver(engines);
    }
    return engines;
  }

  private Engine byRules() {
    WorkMeter meter = new WorkMeter(stop);
    LineBound bound = new LineBound(state, meter);
    DoubleSupplier priced = () -> bound.pricing.isUsable() ? 1 : 0;
    FleetRace<VolumeAscent> race = race(() -> new PricedFleets(state, bound.pricing, meter), meter);
    Scheduler engines =
        new Scheduler(state)
            .add(() -> bound.pricing.isUsable() ? 1.0 / 6 : 6, bound)
            .add(priced, new AnnealingSearch(state, bound.pricing, race, settings.seed(), meter));
    addFleets(engines, race, () -> priced.getAsDouble() / 2);
    addCompactProver(engines);
    return new Generations(state, GENERATION / 2, () -> engines.work() >= GENERATION / 2, engines);
  }

  Engine byDuties(Duty[] first, boolean leads) {
    Tools tools = tools();
    WorkMeter meter = tools.meter();
    Replanning replanning = new Replanning(state, first, settings, tools);
    DivingEngine bound =
        instance.lineCount() > new DutyMemory(instance.vehicleCount()).masterLines()
            ? new LineBound(state, meter)
            : instance.longestTime.cost() > 0
                ? new LongestTimeSearch(state, replanning, tools, settings.seed())
                : new BranchAndPrice(state, first, replanning, tools, settings.seed());
    Scheduler engines = new Scheduler(state);
    Balancing.of(state, settings.seed(), meter)
        .ifPresent(bins -> engines.add(() -> Double.POSITIVE_INFINITY, bins));
    engines.add(() -> 1, bound).add(() -> replanningShare(bound), replanning.engine());
    BooleanSupplier opened = () -> leads && (bound.hasDived() || bound.work() > MOST_OPENING);
    return new Generations(state, GENERATION, opened, engines);
  }

  Engine operatorsAlone() {
    return new OnArcs(state, hint, stop, arcs -> BaselineSearch.of(arcs.state(), settings, stop));
  }

  private Tools tools() {
    WorkMeter meter = new WorkMeter(stop);
    int tableCells = new DutyMemory(instance.vehicleCount()).tableCells();
    return new Tools(new Pricer(tableCells, meter), meter, this::forFew);
  }

  private double share(double odds, boolean leads) {
    return leads ? 1 : odds > 1 / Odds.CERTAIN && state.hasIterationsLeft() ? odds : 0;
  }

  /** Before the first dive it is a stopgap, worth the more the longer that dive will take. */
  private double replanningShare(DivingEngine bound) {
    double wait = Math.max((double) bound.work(), 18 * Math.pow(instance.lineCount(), 3));
    boolean hasStart = bound.hasDuals() || bound.work() > MOST_OPENING;
    return bound.hasDived() ? 2 : hasStart ? Math.min(2, wait / MOST_OPENING / 3) : 0;
  }

  private <R> @Nullable FleetRace<R> race(
      Supplier<FleetRelaxation<R>> relaxation, WorkMeter meter) {
    return FleetSearch.hasChoice(instance)
        ? new FleetRace<>(state, relaxation.get(), settings.seed(), meter)
        : null;
  }

  private void addFleets(Scheduler engines, @Nullable FleetRace<?> race, DoubleSupplier share) {
    if (race != null) {
      engines.add(() -> share.getAsDouble() * race.search.share(), race.search);
    }
  }

  private void addProver(Scheduler engines, long setUpForPair, Supplier<Prover> prover) {
    Outlook outlook = new Outlook(state, prover);
    engines.add(outlook::share, setUpForPair * instance.pairCount(), outlook);
  }

  private void addCompactProver(Scheduler engines) {
    if (MipSearch.fits(instance.vehicleCount(), instance.lineCount(), instance.pairCount())) {
      addProver(engines, MipSearch.SET_UP_WORK_FOR_PAIR, () -> new MipSearch(state, stop));
    }
  }

  /** For pools, and for parts of the fleet. */
  private Engine forFew(AllocationState few, long seed) {
    return new Portfolio(few, few.plan(), SolverSettings.untilProved(seed), stop).byVehicles();
  }

  @Override
  public void close() {
    jobs.close();
  }
}
