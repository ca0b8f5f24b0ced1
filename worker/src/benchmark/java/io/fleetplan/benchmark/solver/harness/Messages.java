package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.Line;
import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.Plans;
import java.util.LinkedHashMap;
import java.util.List;

/** Between the model, which peers and judges read, and the messages, which the planner does. */
final class Messages {
  private Messages() {}

  static PlanningRequest request(String name, Problem problem) {
    List<Line> lines =
        problem.lines().stream().map(l -> new Line(l.id(), l.trips(), l.unservedCost())).toList();
    List<Vehicle> vehicles =
        problem.types().stream()
            .map(v -> new Vehicle(v.id(), v.availableTime(), new LinkedHashMap<>(), v.fixedCost()))
            .toList();
    for (Problem.Rate rate : problem.rates()) {
      Integer cap = rate.maxTrips() == Problem.Rate.NO_CAP ? null : rate.maxTrips();
      vehicles
          .get(rate.type())
          .getRates()
          .put(
              lines.get(rate.line()).getId(),
              new Rate(rate.time(), rate.cost(), rate.minTrips(), cap, rate.currentTrips()));
    }
    return PlanningRequest.newBuilder()
        .setRequestId(name)
        .setLines(lines)
        .setVehicles(vehicles)
        .setChangeCost(problem.changeCost())
        .setOptions(PlanningOptions.newBuilder().build())
        .build();
  }

  /** Trips on a forbidden pair are dropped, which the judge then sees as missing trips. */
  static Plan plan(Problem problem, PlanningResult result) {
    int[] trips =
        problem.rates().stream()
            .mapToInt(
                rate ->
                    result
                        .getSchedule()
                        .get(rate.type())
                        .getTrips()
                        .getOrDefault(problem.lines().get(rate.line()).id(), 0))
            .toArray();
    return Plans.ofTripsByRate(problem, trips);
  }
}
