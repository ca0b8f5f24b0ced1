package io.fleetplan.planning;

import io.fleetplan.PlanningResult;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.check.Verdict;
import io.fleetplan.planning.kind.Kind;
import io.fleetplan.text.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The schedule and the bound that an interrupted search of the same request had reached.
 *
 * @param cost as the recheck found it
 */
record Earlier(List<VehicleSchedule> schedule, double cost, @Nullable Double bound) {
  /** Null if the checkpoint has no schedule, or one that the recheck refuses. */
  static @Nullable Earlier of(Kind<?> kind, @Nullable PlanningResult checkpoint) {
    if (checkpoint == null || !Results.hasSchedule(checkpoint)) {
      return null;
    }
    Verdict verdict = kind.check(checkpoint.getSchedule());
    if (!verdict.faults().isEmpty()) {
      return null;
    }
    double cost = verdict.totalCost();
    Double bound = Numbers.finiteOrNull(checkpoint.getLowerBound());
    // With another cost it was made for another request, and its bound says nothing of this one.
    boolean isOwn =
        checkpoint.getTotalCost() != null && Answer.agree(cost, checkpoint.getTotalCost());
    return new Earlier(
        checkpoint.getSchedule(), cost, isOwn && isBoundOf(bound, cost) ? bound : null);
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
