package io.fleetplan.check;

import io.fleetplan.CostBreakdown;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.TripChange;
import io.fleetplan.VehicleSchedule;
import java.util.List;
import java.util.Map;

/**
 * A schedule's faults, and its figures as worked out from the request.
 *
 * @param faults the first rules that it breaks; none if it is valid
 * @param schedule every vehicle, in the request's order
 * @param changes none where the request has no plan in force
 * @param uses of the whole fleet
 * @param gains the size of the negative terms in the total cost
 */
public record Verdict(
    List<ResultProblem> faults,
    double totalCost,
    CostBreakdown costs,
    List<VehicleSchedule> schedule,
    Map<String, Integer> unserved,
    List<String> unservedTrips,
    List<TripChange> changes,
    Map<String, Double> unservedDemand,
    Map<String, Double> uses,
    double gains) {

  /** Puts the schedule and its figures into a result. */
  public void fill(PlanningResult result) {
    result.setTotalCost(totalCost);
    result.setCosts(costs);
    result.setSchedule(schedule);
    result.setUnserved(unserved);
    result.setUnservedTrips(unservedTrips);
    result.setChanges(changes);
    result.setUnservedDemand(unservedDemand);
    result.setUses(uses);
  }
}
