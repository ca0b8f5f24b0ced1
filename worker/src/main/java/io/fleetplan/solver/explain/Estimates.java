package io.fleetplan.solver.explain;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Prices;
import io.fleetplan.model.Problem;
import io.fleetplan.solver.engine.SearchState;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.Stopped;
import java.util.Arrays;

/**
 * What one more trip would cost and one more unit of time would save. A small problem is solved
 * again for each figure. A large one's are read off its plan, where they stand clear of the noise
 * of packing whole trips.
 */
public final class Estimates {
  /** A way to search a small problem on the calling thread. */
  @FunctionalInterface
  public interface Resolver {
    /** Goes on until a proof or for about this much work, and returns the work done. */
    long search(SearchState state, long work);
  }

  private Estimates() {}

  /**
   * Once the stop rule has spoken, this takes only a few passes over the rates.
   *
   * @param state of the search that found the plan
   */
  public static Prices of(
      Problem problem, Plan plan, SearchState state, Resolver resolver, StopRule stop) {
    double[] savings = new double[plan.vehicleCount()];
    double[] tripCosts = new double[problem.lines().size()];
    Arrays.fill(savings, Double.NaN);
    Arrays.fill(tripCosts, Double.NaN);
    // Chains of moves know time alone, and none of the further rules.
    if (state.instance.rules().isEmpty()) {
      new ChainEstimates(problem, plan, state.cost() - state.bound()).writeTo(savings, tripCosts);
    }
    if (ExactEstimates.isAffordable(problem) && !stop.shouldStop()) {
      try {
        new ExactEstimates(problem, plan, resolver, stop).writeTo(state, savings, tripCosts);
      } catch (Stopped cutShort) {
        // The figures so far stand.
      }
    }
    return new Prices(
        Arrays.stream(savings).boxed().toList(), Arrays.stream(tripCosts).boxed().toList());
  }
}
