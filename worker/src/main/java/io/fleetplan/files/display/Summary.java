package io.fleetplan.files.display;

import io.fleetplan.CostBreakdown;
import io.fleetplan.PlanningResult;
import io.fleetplan.StopReason;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;

/** A result in plain words, the same for the terminal and the report. */
final class Summary {
  private static final int MOST_DECIMALS = 9;

  private Summary() {}

  /** How good the schedule is, or why there is none. */
  static String verdict(PlanningResult result) {
    return switch (result.getStatus()) {
      case OPTIMAL -> "No schedule is cheaper: this is proved.";
      case FEASIBLE -> distanceFromBest(result);
      case INFEASIBLE -> "No schedule exists: this is proved.";
      case UNKNOWN ->
          "No schedule was found, but one may exist."
              + (isOutOfSearch(result.getStopReason())
                  ? " Allow a longer search, or set unservedCost."
                  : "");
      case INVALID -> "The request breaks a rule, and was not planned.";
      case FAILED -> "The planner failed.";
    };
  }

  /** Why and when the search ended; empty if there was none. */
  static String ending(PlanningResult result) {
    String how =
        switch (result.getStopReason()) {
          case PROVED -> "Finished";
          case GAP_REACHED -> "Reached the gap tolerance";
          case TIME_LIMIT -> "Reached the time limit";
          case ITERATION_LIMIT -> "Reached the iteration limit";
          case CANCELLED -> "Cancelled";
          case EXPIRED -> "Expired";
          case ERROR -> "";
        };
    if (how.isEmpty()) {
      return "";
    }
    long generations = result.getStats().getIterations();
    return how
        + " after "
        + Numbers.duration(result.getStats().getSolveMillis())
        + (generations > 0 ? " and " + Text.count(generations, "generation") : "")
        + ".";
  }

  /** The parts of the cost that are not zero; none if the trips are all of it. */
  static Map<String, Double> costParts(PlanningResult result) {
    CostBreakdown costs = result.getCosts();
    if (costs == null) {
      return Map.of();
    }
    Map<String, Double> parts = new LinkedHashMap<>();
    parts.put("trips", costs.getTrips());
    parts.put("fixed", costs.getFixed());
    parts.put("unserved", costs.getUnserved());
    parts.put("changes", costs.getChanges());
    parts.entrySet().removeIf(part -> part.getValue() == 0 && !part.getKey().equals("trips"));
    return parts.size() > 1 ? parts : Map.of();
  }

  static long vehiclesInUse(PlanningResult result) {
    return result.getSchedule().stream().filter(vehicle -> !vehicle.getTrips().isEmpty()).count();
  }

  static long tripsRun(PlanningResult result) {
    return result.getSchedule().stream().mapToLong(v -> sum(v.getTrips().values())).sum();
  }

  static long sum(Collection<Integer> trips) {
    return trips.stream().mapToLong(Integer::longValue).sum();
  }

  /** The share of its time that a vehicle uses, rounded down so that only a full one shows 100. */
  static int loadPercent(VehicleSchedule vehicle) {
    double budget = vehicle.getAvailableTime();
    return budget == 0 ? 0 : (int) (100 * vehicle.getUsedTime() / budget + 1e-9);
  }

  static String timeUsed(VehicleSchedule vehicle) {
    return Numbers.rounded(vehicle.getUsedTime())
        + " / "
        + Numbers.rounded(vehicle.getAvailableTime());
  }

  /** Writes the vehicles' costs with equally many decimals, so that their column lines up. */
  static DoubleFunction<String> costColumn(PlanningResult result) {
    int decimals =
        result.getSchedule().stream()
            .mapToInt(vehicle -> new BigDecimal(Numbers.rounded(vehicle.getCost())).scale())
            .reduce(0, Math::max);
    return cost -> String.format(Locale.ROOT, "%." + Math.min(decimals, MOST_DECIMALS) + "f", cost);
  }

  static String timeSaving(VehicleSchedule vehicle) {
    Double saving = vehicle.getEstimatedTimeSaving();
    return saving == null ? "" : Numbers.roughly(saving);
  }

  static boolean hasTimeSavings(PlanningResult result) {
    return result.getSchedule().stream().anyMatch(v -> v.getEstimatedTimeSaving() != null);
  }

  private static boolean isOutOfSearch(StopReason reason) {
    return reason == StopReason.TIME_LIMIT || reason == StopReason.ITERATION_LIMIT;
  }

  private static String distanceFromBest(PlanningResult result) {
    Double bound = result.getLowerBound();
    if (bound == null) {
      return "The schedule is valid. How much cheaper one could be is not known.";
    }
    String floor = "No schedule costs less than " + Numbers.rounded(bound);
    return result.getGap() == null
        ? floor + "."
        : floor + ", so at most " + Numbers.percent(result.getGap()) + " could still be saved.";
  }
}
