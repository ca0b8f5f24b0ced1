package io.fleetplan.solver;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.timetable.Block;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.solver.allocation.AllocationSearch;
import io.fleetplan.solver.allocation.compile.CompiledProblem;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.Solution.Ending;
import io.fleetplan.solver.search.SolverListener;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import io.fleetplan.solver.timetable.TimetableSearch;
import io.fleetplan.solver.timetable.blocks.Draft;
import org.jspecify.annotations.Nullable;

/** Finds the cheapest plan that it can, and a bound on how much cheaper one could be. */
public final class Solver {
  private Solver() {}

  public static Solution<Plan> solve(
      Problem problem,
      SolverSettings settings,
      StopRule stop,
      SolverListener<? super Plan> listener) {
    return solve(problem, settings, null, stop, listener);
  }

  /** Starts from these trips for each vehicle, as far as it can drive them. */
  public static Solution<Block[]> solve(
      Timetable timetable,
      SolverSettings settings,
      int[][] start,
      StopRule stop,
      SolverListener<Block[]> listener) {
    return new TimetableSearch(timetable, settings, stop, listener).run(start);
  }

  /** For a timetable that has no valid plan: the one that falls least short, if there was time. */
  public static @Nullable Draft nearest(
      Timetable timetable, SolverSettings settings, StopRule stop) {
    return new TimetableSearch(timetable, settings, stop, (iteration, cost, bound, plan) -> {})
        .nearest();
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
      return Solution.stopped(null, null, 0);
    }
    return compiled == null
        ? new Solution<>(Ending.PROVED, null, null, 0, null, null)
        : new AllocationSearch(compiled, settings, stop, listener).run(start);
  }
}
