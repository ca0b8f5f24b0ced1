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
import io.fleetplan.solver.allocation.duties.colgen.Findings;
import io.fleetplan.solver.allocation.duties.colgen.LongestTimeSearch;
import io.fleetplan.solver.allocation.duties.colgen.PooledDives;
import io.fleetplan.solver.allocation.duties.colgen.Tools;
import io.fleetplan.solver.allocation.duties.pricing.Pricer;
import io.fleetplan.solver.allocation.fleet.FleetRace;
import io.fleetplan.solver.allocation.fleet.FleetRelaxation;
import io.fleetplan.solver.allocation.fleet.FleetSearch;
import io.fleetplan.solver.allocation.greedy.FirstPlan;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.lines.VolumeAscent;
import io.fleetplan.solver.allocation.replan.Parts;
import io.fleetplan.solver.allocation.replan.Replanning;
import io.fleetplan.solver.hybrid.Hybrid;
import io.fleetplan.solver.hybrid.OrderedExecutor;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Contender;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Generations;
import io.fleetplan.solver.search.P;
import io.fleetplan.solver.search.Prover;
import io.fleetplan.solver.search.Scheduler;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.Objects;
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
  private final Scheduler engines;

  /** For the engines' own steps. Their jobs have that of {@link #jobs}. */
  private final StopRule stop;

  private final OrderedExecutor jobs;

  /** For the hybrid that does not lead: the memetic search, or the outer one. */
  private final OrderedExecutor fewerJobs;

  /** The hint is a plan to search near, valid or not. */
  Portfolio(AllocationState state, Duty @Nullable [] hint, SolverSettings settings, StopRule stop) {
    this.state = state;
    this.hint = hint;
    this.settings = settings;
    engines = new Scheduler(state);
    this.stop = engines.pace(stop);
    instance = state.instance;
    jobs =
        new OrderedExecutor(
            settings.threads(), Math.max(FEWEST_UNDER_WAY, settings.threads() + 1), stop);
    fewerJobs = new OrderedExecutor(1, 1, stop);
  }

  /**
   * The outer search always runs. Beside it two sides go by their {@link Odds}: duties, and
   * planning vehicle by vehicle. Whichever stalls gives way.
   */
  Engine contest(FirstPlan first) {
    double odds = Odds.forDuties(instance);
    boolean dutiesLead = odds > 1;
    DoubleSupplier few = () -> share(1 / odds, !dutiesLead);
    boolean hasArcs = instance.limitsOnlyTime();
    boolean arcsLead = hasArcs && !dutiesLead;
    outerJobs = arcsLead ? fewerJobs : jobs;
    Replanning outer = new Replanning(state, first, settings, outerJobs);
    Contender hybrid = new Contender(state, () -> new Hybrid<>(outer, outerJobs));
    Contender arcs = new Contender(state, () -> onArcs(arcsLead ? jobs : fewerJobs));
    Contender duties = new Contender(state, () -> byDuties(first.nearest(), outer));
    BooleanSupplier onArcs = () -> hasArcs && !arcs.isFinished();
    DoubleSupplier byRules = () -> onArcs.getAsBoolean() ? 0 : few.getAsDouble();
    if (hasArcs) {
      engines.add(() -> few.getAsDouble() * arcs.momentum(), arcsLead ? 1 : Contender.ENTRY, arcs);
    }
    if (instance.lineCount() <= new DutyMemory(instance.vehicleCount()).masterLines()) {
      engines.add(
          () ->
              share(odds, dutiesLead)
                  * Math.max(
                      duties.momentum(), dutiesLead && !hasDived() ? P.d("predive", 0.3) : 0),
          Contender.ENTRY,
          duties);
    }
    engines.add(
        () ->
            onArcs.getAsBoolean() && arcsLead
                ? P.d("oarcs", 0.3) * hybrid.momentum()
                : !dutiesLead ? 1 : hasDived() ? 2 : P.d("opre", 0.5) * hybrid.momentum(),
        hasArcs || dutiesLead ? Contender.ENTRY / 2 : 1,
        hybrid);
    Rules rules = new Rules(byRules, () -> onArcs.getAsBoolean() && arcsLead ? 0 : P.d("lb", 0.15));
    Parts parts = new Parts(instance, outer, Portfolio::tools);
    DoubleSupplier planned = () -> state.plan() == null ? 0 : 1;
    boolean hasFixedCosts =
        Arrays.stream(instance.types).anyMatch(type -> type.charges.fixedCost() > 0);
    outer
        .methods
        .add(() -> P.d("als", 1), child -> outer.searchLocally(child, false))
        .add(
            () -> hasFixedCosts ? planned.getAsDouble() * P.d("afl", 1) : 0,
            child -> outer.searchLocally(child, true))
        .add(
            () -> planned.getAsDouble() * Math.min(1, Math.sqrt(odds)) * P.d("adv", 1),
            parts::byDives)
        .add(
            () ->
                planned.getAsDouble()
                    * Math.min(1, instance.vehicleCount() / 50.0)
                    * P.d("afew", 1),
            parts::byVehicles)
        .add(
            () -> rules.isDue() ? P.d("aan", 4) * byRules.getAsDouble() : 0,
            child -> rules.annealing().next(state.plan() == null ? null : child.plan));
    BooleanSupplier opened =
        () ->
            arcsLead
                ? arcs.isFinished()
                : dutiesLead
                    ? hasDived()
                        || engines.work() > MOST_OPENING
                        || (diving == null && engines.work() > 5 * GENERATION)
                    : engines.work() >= GENERATION / 2;
    return new Generations(state, dutiesLead ? GENERATION : GENERATION / 2, opened, engines);
  }

  private boolean hasDived() {
    return diving != null && diving.hasDived();
  }

  private @Nullable DivingEngine diving;
  private OrderedExecutor outerJobs;

  /** Takes what the refinements under way have found. */
  void collect() {
    try {
      if (outerJobs != null) outerJobs.finish();
    } catch (Stopped over) {
      // All have reported.
    }
  }

  /** The engines that go by the prices of the Lagrangian bound. */
  private final class Rules {
    private final WorkMeter meter = new WorkMeter(stop);
    private final DoubleSupplier share;
    private final LineBound bound = new LineBound(state, stop);
    private @Nullable AnnealingSearch annealing;
    private @Nullable FleetRace<VolumeAscent> race;

    Rules(DoubleSupplier share, DoubleSupplier boundShare) {
      this.share = share;
      engines.add(
          () ->
              Math.max(
                  boundShare.getAsDouble() * (bound.isUsable() ? 0.3 : 1),
                  share.getAsDouble() * (bound.isUsable() ? 1.0 / 6 : 6)),
          20 * instance.pairCount() / Math.max(1, instance.vehicleCount()) * instance.types.length,
          bound);
      if (FleetSearch.hasChoice(instance)) {
        engines.add(
            () -> race == null ? 0 : share.getAsDouble() * race.search.share() / 2,
            Engine.of(meter, () -> Objects.requireNonNull(race).search.step()));
      }
      addCompactProver(engines, share);
    }

    boolean isDue() {
      return bound.isUsable()
          && share.getAsDouble() * (engines.work() + Contender.ENTRY)
              >= (share.getAsDouble() < 1 ? Contender.ENTRY + 700 * instance.pairCount() : 0);
    }

    AnnealingSearch annealing() {
      if (annealing == null) {
        race = race(() -> new PricedFleets(state, bound.pricing(), meter), meter);
        annealing = new AnnealingSearch(state, bound.pricing(), race, settings.seed(), meter);
      }
      return annealing;
    }
  }

  /** For pools, and for parts of the fleet. */
  Engine byVehicles() {
    if (instance.limitsOnlyTime()) {
      return onArcs(fewerJobs);
    }
    Rules rules = new Rules(() -> 1, () -> 0);
    return engines.add(() -> rules.isDue() ? 1 : 0, new Contender(state, rules::annealing, 1));
  }

  private Engine onArcs(OrderedExecutor own) {
    Engine arcs = new OnArcs(state, hint, stop, root -> onArcs(root, own));
    Contender pooled =
        new Contender(
            state,
            () ->
                PooledDives.alone(
                    state, tools(new WorkMeter(stop), instance.vehicleCount()), settings.seed()));
    double pooledShare = PooledDives.suit(instance) ? 1 : 0;
    return new Scheduler(state)
        .lead(() -> 1, arcs)
        .add(() -> pooledShare * pooled.momentum(), Contender.ENTRY, pooled);
  }

  private Engine onArcs(Arcs arcs, OrderedExecutor own) {
    WorkMeter meter = new WorkMeter(stop);
    FleetRace<Relaxation> race = race(() -> new ArcFleets(arcs, meter), meter);
    Engine memetic = new Hybrid<>(new MemeticSearch(arcs, race, settings, own, meter), own);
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

  private Engine byDuties(Duty[] first, Findings findings) {
    Tools tools = tools(new WorkMeter(stop), instance.vehicleCount());
    diving =
        instance.longestTime.cost() > 0
            ? new LongestTimeSearch(state, findings, tools, settings.seed())
            : new BranchAndPrice(state, first, findings, tools, settings.seed());
    return diving;
  }

  Engine operatorsAlone() {
    return new OnArcs(state, hint, stop, arcs -> BaselineSearch.of(arcs.state(), settings, stop));
  }

  private static Tools tools(WorkMeter meter, int vehicles) {
    return new Tools(
        new Pricer(new DutyMemory(vehicles).tableCells(), meter),
        meter,
        (few, seed) ->
            new Portfolio(few, few.plan(), SolverSettings.untilProved(seed), meter.stop)
                .byVehicles());
  }

  private double share(double odds, boolean leads) {
    return leads ? 1 : odds > 1 / Odds.CERTAIN && state.hasIterationsLeft() ? odds : 0;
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

  @Override
  public void close() {
    jobs.close();
  }
}
