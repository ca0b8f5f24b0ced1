package io.fleetplan.solver;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.colgen.BranchAndPrice;
import io.fleetplan.solver.allocation.duties.colgen.DivingEngine;
import io.fleetplan.solver.allocation.duties.colgen.DutyMemory;
import io.fleetplan.solver.allocation.duties.colgen.LongestTimeSearch;
import io.fleetplan.solver.allocation.duties.colgen.PartDives;
import io.fleetplan.solver.allocation.duties.colgen.Tools;
import io.fleetplan.solver.allocation.duties.pricing.Pricer;
import io.fleetplan.solver.allocation.duties.replan.Replanning;
import io.fleetplan.solver.allocation.greedy.Balancing;
import io.fleetplan.solver.allocation.lines.Fleet;
import io.fleetplan.solver.allocation.lines.LineRelaxation;
import io.fleetplan.solver.allocation.lines.VolumeAscent;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.PartSolver;
import io.fleetplan.solver.search.SearchState;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The engines for many vehicles, as one. Column generation gives the bound and dives for plans, and
 * replanning improves those part by part. With too many lines for a master, replanning starts from
 * the first plan, beside a Lagrangian bound.
 */
final class DutyEngines implements Engine {
  private static final PortfolioTuning TUNING = PortfolioTuning.TUNED;

  /** A share that leaves a converged bound next to nothing. */
  private static final double ONLY_REPLANNING = 1000;

  private final SearchState state;
  private final WorkMeter meter;
  private final Replanning replanning;
  private final @Nullable DivingEngine columns;
  private @Nullable VolumeAscent ascent;

  /** Until it first fails. */
  private @Nullable Balancing balancing;

  private long boundWork;
  private double replanningCredit;

  /**
   * Throws {@code Stopped}.
   *
   * @param first valid duties, which may leave lines short
   */
  DutyEngines(SearchState state, Duty[] first, SolverSettings settings, StopRule stop) {
    this.state = state;
    meter = new WorkMeter(stop);
    DutyMemory memory = new DutyMemory(state.instance.vehicleCount());
    Tools tools =
        new Tools(
            new Pricer(memory.tableCells(), meter),
            meter,
            (pools, seed) -> new RuleEngines(pools, SolverSettings.untilProved(seed), stop));
    List<PartSolver> solvers = List.of(new PartDives(tools), DutyEngines::solveAsFewVehicles);
    replanning = new Replanning(state, first, solvers, settings.hybrid(), meter);
    balancing = Balancing.of(state, settings.seed(), meter);
    if (balancing != null) {
      state.raiseBound(balancing.bound());
    }
    if (state.instance.lineCount() > memory.masterLines()) {
      columns = null;
    } else if (state.instance.longestTime.cost() > 0) {
      columns = new LongestTimeSearch(state, replanning, tools, settings.seed());
    } else {
      columns = new BranchAndPrice(state, first, replanning, tools, settings.seed());
    }
  }

  private static Duty[] solveAsFewVehicles(
      SearchState part, long work, long seed, WorkMeter meter) {
    meter.spend(FewVehicles.improve(part, work, seed, meter.stop));
    return Objects.requireNonNull(part.plan());
  }

  @Override
  public long advance(long work) {
    long start = meter.spent();
    while (meter.spent() - start < work && !isFinished()) {
      if (balancing != null) {
        balancing = balancing.dropVehicle() ? balancing : null;
      } else if (replanningCredit > 0) {
        replan();
      } else {
        long done = columns == null ? ascend() : columns.advance(1);
        boundWork += done;
        replanningCredit += done * replanningShare();
      }
    }
    return meter.spent() - start;
  }

  /** While the first dive is awaited, each share of the gap that it closes earns it more work. */
  private void replan() {
    double gap = state.cost() - state.bound();
    double cost = state.cost();
    replanningCredit -= replanning.advance(1);
    if (columns != null && !columns.hasDived() && Double.isFinite(gap) && state.cost() < cost) {
      replanningCredit += TUNING.stopgapReward() * diveWork() * (cost - state.cost()) / gap;
    }
  }

  /** About the work up to the end of the first dive. */
  private double diveWork() {
    double lines = state.instance.lineCount();
    return Math.max((double) boundWork, TUNING.diveWorkForCube() * lines * lines * lines);
  }

  /** For each unit of work on the bound. Before the first dive it is only a stopgap. */
  private double replanningShare() {
    if (columns == null) {
      return ascent != null && ascent.hasConverged() ? ONLY_REPLANNING : TUNING.replanningShare();
    }
    if (columns.hasDived()) {
      return TUNING.replanningShare();
    }
    if (!columns.hasDuals() && boundWork < TUNING.mostOpening()) {
      return 0;
    }
    return Math.min(TUNING.replanningShare(), diveWork() / TUNING.evenDiveWork());
  }

  private long ascend() {
    long start = meter.spent();
    if (ascent == null) {
      ascent =
          new VolumeAscent(
              new LineRelaxation(state.instance, meter), Fleet.undecided(state.instance));
    }
    ascent.iterate();
    state.raiseBound(ascent.bound());
    return meter.spent() - start;
  }

  /** Whether the work that precedes the first iteration is done. */
  boolean hasOpened() {
    return columns == null
        ? ascent != null
        : columns.hasDived() || boundWork > TUNING.mostOpening();
  }

  @Override
  public boolean isFinished() {
    return state.isSettled();
  }
}
