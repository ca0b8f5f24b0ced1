package io.fleetplan.solver;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Prices;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Shortage;
import io.fleetplan.solver.Solution.Ending;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.Stopped;
import io.fleetplan.solver.linear.FleetSearch;
import io.fleetplan.solver.linear.LinearProgram;
import io.fleetplan.solver.linear.Relaxation;
import io.fleetplan.solver.network.Translation;
import io.fleetplan.solver.refine.QuickestFit;
import org.jspecify.annotations.Nullable;

/** Finds the cheapest plan that it can, and a bound on how much cheaper one could be. */
public final class Solver {
  private static final int SLOW_RELAXATION_ARCS = 150_000;

  private final Problem problem;
  private final Translation translation;
  private final SolverSettings settings;
  private final StopRule stop;
  private final Standing standing;
  private @Nullable Prices prices;
  private @Nullable Shortage shortage;

  private Solver(
      Problem problem,
      Translation translation,
      SolverSettings settings,
      StopRule stop,
      SolverListener listener) {
    this.problem = problem;
    this.translation = translation;
    this.settings = settings;
    this.stop = stop;
    standing = new Standing(translation, settings, stop, listener);
  }

  public static Solution solve(
      Problem problem, SolverSettings settings, StopRule stop, SolverListener listener) {
    Solution solution = new Solution(Ending.STOPPED, null, null, 0, null, null);
    try {
      Translation translation = Translation.of(problem, stop);
      if (translation == null) {
        return new Solution(Ending.PROVED, null, null, 0, null, null);
      }
      Plan start = problem.planInForce();
      while (true) {
        Solver solver = new Solver(problem, translation, settings, stop, listener);
        solution = solver.search(start, solution.iterations());
        int[] best = solver.standing.flow();
        if (best == null || !solver.standing.isGridTooCoarse()) {
          return solution;
        }
        start = solution.plan();
        translation = translation.withoutProhibitiveCosts(best, stop);
      }
    } catch (Stopped duringTranslation) {
      return solution;
    }
  }

  private Solution search(@Nullable Plan start, long earlierIterations) {
    standing.resumeAt(earlierIterations);
    int[] startFlow = start == null ? null : translation.flow(start);
    if (startFlow != null) {
      standing.offer(startFlow);
    }
    try (Crew crew = new Crew(settings.threads())) {
      relaxAndEvolve(startFlow, crew);
    } catch (Stopped over) {
      // The standing knows why.
    }
    int[] best = standing.flow();
    Plan plan = best == null ? null : translation.plan(best);
    return new Solution(
        standing.ending(), plan, standing.lowerBound(), standing.iterations(), prices, shortage);
  }

  private void relaxAndEvolve(int @Nullable [] start, Crew crew) {
    Stopped.throwIf(stop);
    if (settings.refine()
        && translation.network().arcCount > SLOW_RELAXATION_ARCS
        && standing.flow() == null) {
      standing.offer(QuickestFit.flow(translation.network(), translation::timeUnit, stop));
    }
    Stopped.throwIf(stop);
    LinearProgram program = new LinearProgram(translation.network(), translation::timeUnit);
    Stopped.throwIf(stop);
    Relaxation relaxation = program.solve(stop);
    if (relaxation.outcome == Relaxation.Outcome.INFEASIBLE) {
      standing.declareInfeasible();
      shortage = Explanation.shortage(translation, relaxation);
      return;
    }
    standing.raiseBound(relaxation.wholeBound());
    Stopped.throwIf(stop);
    if (relaxation.outcome == Relaxation.Outcome.SOLVED) {
      prices = Explanation.prices(problem, translation, relaxation, stop);
    }
    Stopped.throwIf(standing::isOver);
    if (settings.refine()) {
      FleetSearch fleets = new FleetSearch(translation.network(), program, relaxation, stop);
      new RefinedSearch(translation.network(), relaxation, fleets, settings, standing, crew, stop)
          .run(start);
    } else {
      new PublishedSearch(translation.network(), settings, standing).run();
    }
  }
}
