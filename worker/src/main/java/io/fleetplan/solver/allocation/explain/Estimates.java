package io.fleetplan.solver.allocation.explain;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Prices;
import io.fleetplan.model.Problem;
import io.fleetplan.solver.allocation.compile.CompiledProblem;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one more trip would cost and more time would save. A small problem is solved again for each
 * figure. A larger one's come from its linear relaxation, where that can be trusted.
 */
public final class Estimates {

  /** Beyond this the relaxation would add much to the heap that a solve needs. */
  private static final int MOST_RATES = 200_000;

  /** About what {@link DualEstimates} takes for each rate, and at the least. */
  private static final long WORK_FOR_RATE = 1_500;

  private static final long LEAST_WORK = 2_000_000;

  /** The search has had this many times that work before the first reckoning. */
  private static final int SEARCH_MULTIPLE = 10;

  /** And this many times as much again before each later one, for a better plan. */
  private static final int WAIT_GROWTH = 4;

  private final CompiledProblem compiled;
  private final Problem problem;
  private final AllocationState state;
  private final StopRule stop;
  private final long rates;

  private @Nullable DualEstimates duals;
  private double costAtDuals = Double.POSITIVE_INFINITY;

  private long dueAt;

  /** Cheap: the work is done by the other methods. */
  public Estimates(CompiledProblem compiled, AllocationState state, StopRule stop) {
    this.compiled = compiled;
    this.state = state;
    this.stop = stop;
    problem = compiled.problem;
    long merged = Arrays.stream(state.instance.types).mapToLong(type -> type.rates.count).sum();
    // The instance has merged the lines that are alike, and the relaxation does not.
    rates = merged * problem.lines().size() / Math.max(1, state.instance.lineCount());
    dueAt = SEARCH_MULTIPLE * (LEAST_WORK + WORK_FOR_RATE * rates);
  }

  /**
   * Notes the work of the search so far. Now and then it reckons ahead, so that a search which is
   * stopped has figures too. Throws {@link Stopped}.
   */
  public void noteWork(long searched) {
    if (searched >= dueAt && state.cost() < costAtDuals && !state.isSettled()) {
      dueAt = WAIT_GROWTH * searched;
      solveRelaxation(compiled.plan(Objects.requireNonNull(state.plan())));
    }
  }

  /**
   * The figures for the state's last plan. Once the stop rule has spoken, this takes only a pass
   * over that plan.
   */
  public Prices prices(Plan plan) {
    Figures figures = new Figures(problem);
    try {
      Stopped.throwIf(stop);
      if (ExactEstimates.isAffordable(problem)
          && new ExactEstimates(problem, plan, stop).writeTo(figures, state)) {
        return figures.prices();
      }
      if (state.cost() < costAtDuals) {
        solveRelaxation(plan);
      }
    } catch (Stopped cutShort) {
      // The figures so far stand.
    }
    if (duals != null) {
      duals.fillIn(figures, plan, state.cost(), pools(plan));
    }
    return figures.prices();
  }

  private void solveRelaxation(Plan plan) {
    Instance instance = state.instance;
    if (rates <= MOST_RATES && instance.limitsOnlyTime()) {
      duals = new DualEstimates(problem, plan, pools(plan), stop);
    }
    costAtDuals = state.cost();
  }

  private List<Pool> pools(Plan plan) {
    return Pool.of(problem, plan, state.instance.typeOf);
  }
}
