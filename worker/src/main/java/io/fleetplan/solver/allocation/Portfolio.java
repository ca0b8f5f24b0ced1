package io.fleetplan.solver.allocation;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.anneal.AnnealingSearch;
import io.fleetplan.solver.allocation.duties.colgen.BranchAndPrice;
import io.fleetplan.solver.allocation.duties.colgen.DivingEngine;
import io.fleetplan.solver.allocation.duties.colgen.DutyMemory;
import io.fleetplan.solver.allocation.duties.colgen.LongestTimeSearch;
import io.fleetplan.solver.allocation.duties.colgen.Tools;
import io.fleetplan.solver.allocation.duties.pricing.Pricer;
import io.fleetplan.solver.allocation.greedy.FirstPlan;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.local.LocalSearch.FleetChange;
import io.fleetplan.solver.allocation.replan.Parts;
import io.fleetplan.solver.allocation.replan.Replanning;
import io.fleetplan.solver.hybrid.OrderedExecutor;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Deferred;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Generations;
import io.fleetplan.solver.search.Scheduler;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import io.fleetplan.solver.search.WorkMeter;
import org.jspecify.annotations.Nullable;

/** The engines for trips without times, and when each runs. */
final class Portfolio implements AutoCloseable {
  /** The work that counts as a generation: about what one takes on a middling problem. */
  private static final long GENERATION = 20_000_000;

  /** A search without generations waits no longer than this for its first dive. */
  private static final long MOST_OPENING = 2_000_000_000;

  /**
   * Of refinements. The same for one thread as for two, which therefore find the same plans. The
   * outer search has one more, since its refinements differ in length.
   */
  private static final int FEWEST_UNDER_WAY = 3;

  private final AllocationState state;
  private final Instance instance;
  private final SolverSettings settings;
  private final Scheduler engines;
  private final double odds;
  private final boolean hasArcs;
  private final boolean hasMaster;
  private final OrderedExecutor threads;

  /** The threads, unless the memetic search leads and has them. */
  private final OrderedExecutor outerJobs;

  private final Replanning outer;
  private final Engine hybrid;
  private final Engine arcs;
  private final Deferred<DivingEngine> duties;

  /** The hint is a plan to search near, valid or not. */
  Portfolio(
      AllocationState state,
      FirstPlan first,
      Duty @Nullable [] hint,
      SolverSettings settings,
      StopRule stop) {
    this.state = state;
    this.settings = settings;
    instance = state.instance;
    odds = Odds.forDuties(instance);
    hasArcs = instance.limitsOnlyTime();
    hasMaster = instance.lineCount() <= new DutyMemory(instance.vehicleCount()).masterLines();
    threads =
        new OrderedExecutor(
            settings.threads(),
            Math.max(FEWEST_UNDER_WAY, settings.threads() + 1) + (arcsLead() ? 0 : 1),
            stop);
    OrderedExecutor alone = new OrderedExecutor(1, 1, stop);
    outerJobs = arcsLead() ? alone : threads;
    engines = new Scheduler(state);
    StopRule paced = engines.pace(stop);
    FewVehicles few = new FewVehicles(state, settings, stop, paced);
    outer = new Replanning(state, first, settings, outerJobs);
    hybrid = outer.engine();
    arcs = new Deferred<>(() -> few.onArcs(hint, arcsLead() ? threads : alone));
    duties =
        new Deferred<>(
            () -> byDuties(first.nearest(), tools(new WorkMeter(paced), instance.vehicleCount())));

    engines.add(this::forArcs, arcsLead() ? 1 : Scheduler.ENTRY, arcs);
    engines.add(() -> hasMaster ? forDuties() : 0, odds > 1 ? 1 : Scheduler.ENTRY, duties);
    engines.add(this::forHybrid, odds > 1 ? Scheduler.ENTRY : Scheduler.ENTRY / 2, hybrid);
    few.addRuleEngines(engines, this::forRules, () -> 0.35 * forDuties());

    Parts parts = new Parts(instance, outer, Portfolio::tools);

    outer
        .methods
        .add(() -> 1, child -> outer.searchLocally(child, FleetChange.NONE))
        .add(
            () -> 2 * state.fixedShareOfGap(),
            child -> outer.searchLocally(child, FleetChange.SHED))
        .add(() -> oncePlanned(Math.min(1, Math.sqrt(odds))), parts::byDives)
        .add(() -> oncePlanned(Math.min(1, instance.vehicleCount() / 50.0)), parts::byVehicles)
        .add(
            () -> few.hasPrices() ? (1 + oncePlanned(6)) * forRules() : 0,
            AnnealingSearch.shortestRun(instance),
            child -> few.annealing.get().next(state.plan() == null ? null : child.plan))
        .add(
            () -> oncePlanned(instance.hasFixedCosts() && instance.types.length > 1 ? 0.3 : 0),
            child -> outer.searchLocally(child, FleetChange.INVITE));
  }

  private boolean arcsLead() {
    return hasArcs && odds <= 1;
  }

  private double oncePlanned(double share) {
    return state.plan() == null ? 0 : share;
  }

  /**
   * Duties and planning vehicle by vehicle go by their {@link Odds}, and whichever stalls gives
   * way.
   */
  private double forDuties() {
    double many = odds * engines.momentum(duties);
    double few = isOnArcs() ? engines.momentum(arcs) : 1;
    return odds >= Odds.CERTAIN ? 1 : odds <= 1 / Odds.CERTAIN ? 0 : many / (many + few);
  }

  private boolean isOnArcs() {
    return hasArcs && !arcs.isFinished();
  }

  private double forArcs() {
    return isOnArcs() ? 1 - forDuties() : 0;
  }

  /** These also go on where the arcs' rounded costs leave a gap. */
  private double forRules() {
    return isOnArcs() ? 0 : 1 - forDuties();
  }

  /** It runs the annealing. Beside the arcs, and before the first dive, it is a stopgap. */
  private double forHybrid() {
    double momentum = engines.momentum(hybrid);
    double lead = Math.max(0.4, Math.min(2, momentum / engines.momentum(duties)));
    double besideDuties = !hasMaster ? 1 : hasDived() ? Math.min(2, 2 * lead) : 0.4 * lead;
    return forRules() + 0.2 * momentum * forArcs() + besideDuties * forDuties();
  }

  private boolean hasDived() {
    return duties.is(DivingEngine::hasDived);
  }

  /** It ends when the generations do. */
  Engine contest() {
    return new Generations(state, odds > 1 ? GENERATION : GENERATION / 2, this::hasOpened, engines);
  }

  /** The arcs count generations of their own. */
  private boolean hasOpened() {
    boolean awaitsDive = odds > 1 && hasMaster && !hasDived();
    return arcsLead()
        ? arcs.isFinished()
        : engines.work() >= (awaitsDive ? MOST_OPENING : GENERATION / 2);
  }

  private DivingEngine byDuties(Duty[] first, Tools tools) {
    return instance.longestTime.cost() > 0
        ? new LongestTimeSearch(state, outer, tools, settings.seed())
        : new BranchAndPrice(state, first, outer, tools, settings.seed());
  }

  static Tools tools(WorkMeter meter, int vehicles) {
    return new Tools(
        new Pricer(new DutyMemory(vehicles).tableCells(), meter),
        meter,
        (few, seed) ->
            new FewVehicles(few, SolverSettings.untilProved(seed), meter.stop, meter.stop).alone());
  }

  /** Once the stop rule has spoken, takes what the refinements under way have found. */
  void collect() {
    try {
      outerJobs.finish();
    } catch (Stopped over) {
      // All have reported.
    }
  }

  @Override
  public void close() {
    threads.close();
  }
}
