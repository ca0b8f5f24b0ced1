package io.fleetplan.planning;

import io.fleetplan.PlanningResult;
import io.fleetplan.planning.check.RequestIndex;
import io.fleetplan.planning.check.ScheduleChecker;
import io.fleetplan.planning.check.Verdict;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The schedule and the bound that an interrupted search of the same request had reached.
 *
 * @param cost as the recheck found it
 */
record Earlier(Map<String, Map<String, Integer>> trips, double cost, @Nullable Double bound) {
  /** Null if the checkpoint has no schedule, or one that the recheck refuses. */
  static @Nullable Earlier of(RequestIndex asked, @Nullable PlanningResult checkpoint) {
    if (checkpoint == null || !Results.hasSchedule(checkpoint)) {
      return null;
    }
    Map<String, Map<String, Integer>> trips = Schedules.tripsOf(checkpoint.getSchedule());
    Verdict verdict = ScheduleChecker.check(asked, trips);
    if (!verdict.faults().isEmpty()) {
      return null;
    }
    double cost = verdict.totalCost();
    Double bound = Answer.finiteOrNull(checkpoint.getLowerBound());
    // With another cost it was made for another request, and its bound says nothing of this one.
    boolean isOwn =
        checkpoint.getTotalCost() != null && Answer.agree(cost, checkpoint.getTotalCost());
    return new Earlier(trips, cost, isOwn && isBoundOf(bound, cost) ? bound : null);
  }

  /** The better of this bound and a new one, unless a plan of this cost has refuted it. */
  @Nullable Double bestBound(@Nullable Double other, double bestCost) {
    if (bound == null || !isBoundOf(bound, bestCost)) {
      return other;
    }
    return other == null ? bound : Double.valueOf(Math.max(bound, other));
  }

  private static boolean isBoundOf(@Nullable Double bound, double cost) {
    return bound != null && (bound <= cost || Answer.agree(cost, bound));
  }
}
