package io.fleetplan.solver.search;

import io.fleetplan.model.Prices;
import io.fleetplan.model.Shortage;
import org.jspecify.annotations.Nullable;

/**
 * What a search found.
 *
 * @param plan the best valid plan, if any was found
 * @param lowerBound no valid plan costs less; null if none exists or the search ended at once
 * @param prices null unless the linear relaxation was solved
 * @param shortage why no plan exists, where a lack of time shows even with fractional trips
 * @param contradiction the fault for which the bound was dropped, if there was one
 */
public record Solution<P>(
    Ending ending,
    @Nullable P plan,
    @Nullable Double lowerBound,
    long iterations,
    @Nullable Prices prices,
    @Nullable Shortage shortage,
    @Nullable String contradiction) {

  public Solution(
      Ending ending,
      @Nullable P plan,
      @Nullable Double lowerBound,
      long iterations,
      @Nullable Prices prices,
      @Nullable Shortage shortage) {
    this(ending, plan, lowerBound, iterations, prices, shortage, null);
  }

  /** What a search would return if it were stopped now. */
  public static <P> Solution<P> stopped(@Nullable P plan, @Nullable Double bound, long iterations) {
    return new Solution<>(Ending.STOPPED, plan, bound, iterations, null, null);
  }

  /** Why the search ended. */
  public enum Ending {
    /** The plan is optimal or, if there is no plan, none exists. */
    PROVED,
    GAP_REACHED,
    ITERATION_LIMIT,
    /** The stop rule ended it. */
    STOPPED;

    /** For a search whose engines have all ended. */
    public static Ending of(SearchState<?> state, StopRule stop) {
      if (state.isProved()) {
        return PROVED;
      }
      if (state.isWithinTolerance()) {
        return GAP_REACHED;
      }
      if (stop.shouldStop()) {
        return STOPPED;
      }
      if (state.hasIterationsLeft()) {
        throw new IllegalStateException("The search ended without a reason");
      }
      return ITERATION_LIMIT;
    }
  }
}
