package io.fleetplan.planning;

import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.SolveStats;
import io.fleetplan.Status;
import io.fleetplan.StopReason;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the results that have no schedule. */
public final class Results {
  private Results() {}

  /** The worker's own fault. */
  public static PlanningResult failed(String requestId, String code, String message) {
    return of(
        requestId, Status.FAILED, StopReason.ERROR, List.of(new ResultProblem(code, "", message)));
  }

  /** A request that breaks one rule. */
  public static PlanningResult invalid(String requestId, String code, String path, String message) {
    return invalid(requestId, List.of(new ResultProblem(code, path, message)));
  }

  public static PlanningResult invalid(String requestId, List<ResultProblem> faults) {
    return of(requestId, Status.INVALID, StopReason.ERROR, faults);
  }

  /** Stopped with neither a schedule nor a proof. */
  public static PlanningResult unsolved(String requestId, StopReason reason) {
    return of(requestId, Status.UNKNOWN, reason, List.of());
  }

  public static boolean hasSchedule(PlanningResult result) {
    return result.getStatus() == Status.OPTIMAL || result.getStatus() == Status.FEASIBLE;
  }

  static PlanningResult infeasible(String requestId, List<ResultProblem> reasons) {
    return of(requestId, Status.INFEASIBLE, StopReason.PROVED, reasons);
  }

  static PlanningResult of(
      String requestId, Status status, StopReason reason, List<ResultProblem> problems) {
    PlanningResult result = new PlanningResult();
    result.setRequestId(requestId);
    result.setStatus(status);
    result.setStopReason(reason);
    result.setSchedule(new ArrayList<>());
    result.setUnserved(new LinkedHashMap<>());
    result.setChanges(new ArrayList<>());
    result.setEstimatedTripCosts(new LinkedHashMap<>());
    result.setProblems(new ArrayList<>(problems));
    result.setStats(new SolveStats(0L, 0L, 0L));
    return result;
  }

  static @Nullable Double gap(@Nullable Double cost, @Nullable Double lowerBound) {
    if (cost == null || lowerBound == null) {
      return null;
    }
    if (lowerBound >= cost) {
      return 0.0;
    }
    double gap = (cost - lowerBound) / Math.abs(cost);
    return Double.isFinite(gap) ? gap : null;
  }
}
