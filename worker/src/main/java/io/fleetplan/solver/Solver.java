package io.fleetplan.solver;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Prices;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Shortage;
import io.fleetplan.solver.Solution.Ending;
import io.fleetplan.solver.allocation.compile.CompiledProblem;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.allocation.explain.Estimates;
import io.fleetplan.solver.allocation.explain.TimeShortage;
import io.fleetplan.solver.search.SearchState;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import org.jspecify.annotations.Nullable;

/** Finds the cheapest plan that it can, and a bound on how much cheaper one could be. */
public final class Solver {
  private final CompiledProblem compiled;
  private final SolverSettings settings;
  private final StopRule stop;
  private final SolverListener<? super Plan> listener;
  private final SearchState state;

  private Solver(
      CompiledProblem compiled,
      SolverSettings settings,
      StopRule stop,
      SolverListener<? super Plan> listener) {
    this.compiled = compiled;
    this.settings = settings;
    this.stop = stop;
    this.listener = listener;
    state = new SearchState(compiled.instance, settings.gapTolerance(), this::report);
  }

  public static Solution<Plan> solve(
      Problem problem,
      SolverSettings settings,
      StopRule stop,
      SolverListener<? super Plan> listener) {
    return solve(problem, settings, null, stop, listener);
  }

  /** Carries on from an earlier search's plan, which is ignored unless it is valid. */
  public static Solution<Plan> solve(
      Problem problem,
      SolverSettings settings,
      @Nullable Plan start,
      StopRule stop,
      SolverListener<? super Plan> listener) {
    CompiledProblem compiled;
    try {
      compiled = InstanceCompiler.compile(problem, stop);
    } catch (Stopped duringCompilation) {
      return new Solution<>(Ending.STOPPED, null, null, 0, null, null);
    }
    return compiled == null
        ? new Solution<>(Ending.PROVED, null, null, 0, null, null)
        : new Solver(compiled, settings, stop, listener).search(start);
  }

  private Solution<Plan> search(@Nullable Plan start) {
    Portfolio portfolio = new Portfolio(state, takeUp(start), settings, stop);
    Estimates estimates = new Estimates(compiled, state, stop);
    try (portfolio) {
      portfolio.run(estimates::noteWork);
    } catch (Stopped over) {
      // What was found stands.
    }
    Ending ending = ending();
    Duty[] best = state.plan();
    if (best == null) {
      Shortage shortage = state.isProved() ? TimeShortage.of(compiled.problem, stop) : null;
      return new Solution<>(ending, null, lowerBound(), state.iterations(), null, shortage);
    }
    Plan plan = compiled.plan(best);
    Prices prices = estimates.prices(plan, this::searchAgain);
    return new Solution<>(ending, plan, lowerBound(), state.iterations(), prices, null);
  }

  private long searchAgain(SearchState variant, long work) {
    return FewVehicles.prove(variant, work, stop);
  }

  /** Offers the plan in force and the earlier search's, and returns the one to search near. */
  private Duty @Nullable [] takeUp(@Nullable Plan start) {
    Plan inForce = compiled.problem.planInForce();
    Duty[] hint = inForce == null ? null : compiled.duties(inForce);
    Duty[] earlier = start == null ? null : compiled.duties(start);
    boolean resumes = earlier != null && state.offer(earlier);
    if (hint != null) {
      state.offer(hint);
    }
    return resumes ? state.plan() : hint;
  }

  private void report() {
    Duty[] best = state.plan();
    listener.onProgress(
        state.iterations(),
        best == null ? null : state.cost(),
        lowerBound(),
        best == null ? null : () -> compiled.plan(best));
  }

  private @Nullable Double lowerBound() {
    return Double.isFinite(state.bound()) ? state.bound() : null;
  }

  private Ending ending() {
    if (state.isProved()) {
      return Ending.PROVED;
    }
    if (state.isWithinTolerance()) {
      return Ending.GAP_REACHED;
    }
    if (stop.shouldStop()) {
      return Ending.STOPPED;
    }
    // With generations left, the engines have closed the gap as far as their rounded costs allow.
    return state.iterations() < settings.generations()
        ? Ending.GAP_REACHED
        : Ending.ITERATION_LIMIT;
  }
}
