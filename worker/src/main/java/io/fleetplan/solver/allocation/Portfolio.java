package io.fleetplan.solver.allocation;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.arcs.ArcEngines;
import io.fleetplan.solver.allocation.duties.colgen.BranchAndPrice;
import io.fleetplan.solver.allocation.duties.colgen.DivingEngine;
import io.fleetplan.solver.allocation.duties.colgen.DutyMemory;
import io.fleetplan.solver.allocation.duties.colgen.LongestTimeSearch;
import io.fleetplan.solver.allocation.duties.colgen.PartDives;
import io.fleetplan.solver.allocation.duties.colgen.Tools;
import io.fleetplan.solver.allocation.duties.pricing.Pricer;
import io.fleetplan.solver.allocation.duties.replan.Replanning;
import io.fleetplan.solver.allocation.greedy.Balancing;
import io.fleetplan.solver.allocation.greedy.FirstPlan;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.rules.anneal.AnnealingSearch;
import io.fleetplan.solver.allocation.rules.mip.MipSearch;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Contender;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Generations;
import io.fleetplan.solver.search.Scheduler;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The engines for trips without times, and when each runs. */
final class Portfolio implements AutoCloseable {
  /** The work that counts as a generation: about what one takes on a middling problem. */
  private static final long GENERATION = 20_000_000;

  /** A search without generations waits no longer than this for its first dive. */
  private static final long MOST_OPENING = 2_000_000_000;

  /** For each unit of work on the bound. */
  private static final double REPLANNING_SHARE = 2;

  private final AllocationState state;
  private final Instance instance;
  private final SolverSettings settings;
  private final StopRule stop;

  /** Null where arcs cannot express the rules. */
  private final @Nullable ArcEngines arcs;

  /** The hint is a plan to search near, valid or not. */
  Portfolio(AllocationState state, Duty @Nullable [] hint, SolverSettings settings, StopRule stop) {
    this.state = state;
    this.settings = settings;
    this.stop = stop;
    instance = state.instance;
    arcs = ArcEngines.support(instance) ? new ArcEngines(state, hint, settings, stop) : null;
  }

  /** Two sides compete by their {@link Odds}, and the one that stalls gives way. */
  Engine contest(FirstPlan first) {
    double odds = Odds.forDuties(instance);
    Contender few = new Contender(state, this::fewVehicles);
    Contender many = new Contender(state, () -> manyVehicles(first.nearest(), odds > 1));
    return new Scheduler(state)
        .add(() -> share(1 / odds, odds <= 1) * few.momentum(), Contender.ENTRY, few)
        .add(() -> share(odds, odds > 1) * many.momentum(), Contender.ENTRY, many)
        .add(() -> 1, Contender.ENTRY, first);
  }

  private double share(double odds, boolean leads) {
    return leads ? 1 : odds > 1 / Odds.CERTAIN && state.hasIterationsLeft() ? odds : 0;
  }

  Engine operatorsAlone() {
    if (arcs == null) {
      throw new IllegalArgumentException("The operators alone know no " + instance.rules());
    }
    return arcs;
  }

  /** The rule engines also go on where the arcs' rounded costs leave a gap. */
  private Engine fewVehicles() {
    if (arcs == null) {
      return underRules();
    }
    return new Scheduler(state)
        .add(() -> 1, arcs)
        .add(
            () -> arcs.isFinished() && state.hasIterationsLeft() ? 1 : 0,
            new Contender(state, this::underRules));
  }

  private Engine underRules() {
    Engine both =
        new Scheduler(state)
            .add(() -> 1, new AnnealingSearch(state, settings.seed(), this::exactly, stop))
            .add(() -> 1, new MipSearch(state, stop));
    return new Generations(state, GENERATION / 2, () -> both.work() >= GENERATION / 2, both);
  }

  private long exactly(AllocationState part, long work) {
    return new MipSearch(part, stop).advance(work);
  }

  Engine manyVehicles(Duty[] first, boolean leads) {
    WorkMeter meter = new WorkMeter(stop);
    DutyMemory memory = new DutyMemory(instance.vehicleCount());
    Tools tools =
        new Tools(
            new Pricer(memory.tableCells(), meter),
            meter,
            (pools, seed) -> of(pools, seed).underRules());
    Replanning replanning =
        new Replanning(
            state, first, List.of(new PartDives(tools), this::solvePart), settings, meter);
    DivingEngine bound =
        instance.lineCount() > memory.masterLines()
            ? new WithoutMaster(state, meter)
            : instance.longestTime.cost() > 0
                ? new LongestTimeSearch(state, replanning, tools, settings.seed())
                : new BranchAndPrice(state, first, replanning, tools, settings.seed());
    Scheduler engines = new Scheduler(state);
    Balancing balancing = Balancing.of(state, settings.seed(), meter);
    if (balancing != null) {
      engines.add(() -> Double.POSITIVE_INFINITY, balancing);
    }
    engines.add(() -> 1, bound).add(() -> replanningShare(bound), replanning.engine());
    BooleanSupplier opened = () -> leads && (bound.hasDived() || bound.work() > MOST_OPENING);
    return new Generations(state, GENERATION, opened, engines);
  }

  /** Before the first dive it is a stopgap, worth the more the longer that dive will take. */
  private double replanningShare(DivingEngine bound) {
    if (bound.hasDived()) {
      return REPLANNING_SHARE;
    }
    double wait = Math.max((double) bound.work(), 18 * Math.pow(instance.lineCount(), 3));
    return bound.hasDuals() || bound.work() > MOST_OPENING
        ? Math.min(REPLANNING_SHARE, wait / MOST_OPENING / 3)
        : 0;
  }

  private Portfolio of(AllocationState part, long seed) {
    return new Portfolio(part, part.plan(), SolverSettings.untilProved(seed), stop);
  }

  private Duty[] solvePart(AllocationState part, long work, long seed, WorkMeter meter) {
    if (ArcEngines.support(part.instance)) {
      meter.spend(ArcEngines.improve(part, work, seed, stop));
    } else {
      long done = AnnealingSearch.solve(part, seed, work / 2, this::exactly, stop);
      meter.spend(done + exactly(part, work - done));
    }
    return Objects.requireNonNull(part.plan());
  }

  /** For a problem so small that the proof should not wait for a search. */
  long prove(AllocationState variant, long work) {
    return ArcEngines.support(variant.instance)
        ? ArcEngines.prove(variant, work, stop)
        : of(variant, 0).underRules().advance(work);
  }

  @Override
  public void close() {
    if (arcs != null) {
      arcs.close();
    }
  }
}
