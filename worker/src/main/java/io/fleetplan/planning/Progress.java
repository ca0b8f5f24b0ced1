package io.fleetplan.planning;

import io.fleetplan.PlanningProgress;
import io.fleetplan.PlanningResult;
import io.fleetplan.Stage;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of a search at one moment.
 *
 * @param best makes the rechecked result for this moment, on any thread and at any later time; null
 *     while there is no plan. A plan that fails the recheck gives a result without a schedule
 */
public record Progress(
    long elapsedMillis,
    long iteration,
    @Nullable Double bestCost,
    @Nullable Double lowerBound,
    @Nullable Supplier<PlanningResult> best) {
  public static final Progress START = new Progress(0, 0, null, null);

  public Progress(
      long elapsedMillis, long iteration, @Nullable Double bestCost, @Nullable Double lowerBound) {
    this(elapsedMillis, iteration, bestCost, lowerBound, null);
  }

  /** The state in which a search ended. */
  public static Progress of(PlanningResult result) {
    return new Progress(
        result.getStats().getSolveMillis(),
        result.getStats().getIterations(),
        result.getTotalCost(),
        result.getLowerBound());
  }

  public @Nullable Double gap() {
    return Results.gap(bestCost, lowerBound);
  }

  public PlanningProgress toMessage(
      String requestId, String attempt, long sequence, Stage stage, String workerId) {
    return new PlanningProgress(
        requestId,
        attempt,
        sequence,
        stage,
        elapsedMillis,
        iteration,
        bestCost,
        lowerBound,
        gap(),
        workerId,
        List.of());
  }
}
