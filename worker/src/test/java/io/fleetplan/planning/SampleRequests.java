package io.fleetplan.planning;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.Departure;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Rate;
import io.fleetplan.ResultProblem;
import io.fleetplan.Vehicle;
import io.fleetplan.files.RequestFiles;
import io.fleetplan.files.input.Requests;
import io.fleetplan.planning.allocation.Allocation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Requests for tests to vary. */
public final class SampleRequests {
  /** Its one optimum costs 621.95: bus-1 runs 11 on A; bus-2 runs 1 on A and 5 on B. */
  public static final String WEEK =
      """
      {"requestId": "week",
       "lines": [{"id": "A", "trips": 12}, {"id": "B", "trips": 5}],
       "vehicles": [
         {"id": "bus-1", "availableTime": 480, "rates": {"A": {"time": 42.5, "cost": 31.2}}},
         {"id": "bus-2", "availableTime": 420,
          "rates": {"A": {"time": 40, "cost": 35}, "B": {"time": 55, "cost": 48.75}}}]}
      """;

  /** With single quotes. */
  public static final String HARBOUR =
      """
      {'requestId': 'harbour',
       'lines': [{'id': 'H', 'departures': [
         {'id': 'h1', 'from': 'Square', 'to': 'Quay', 'departure': 420, 'arrival': 455, 'distance': 10, 'layover': 4},
         {'id': 'h2', 'from': 'Quay', 'to': 'Square', 'departure': 460, 'arrival': 495, 'distance': 10},
         {'id': 'h3', 'from': 'Square', 'to': 'Quay', 'departure': 600, 'arrival': 635, 'distance': 10}]}],
       'emptyRuns': [{'from': 'Yard', 'to': 'Square', 'time': 10, 'distance': 3},
                     {'from': 'Square', 'to': 'Yard', 'time': 10, 'distance': 3},
                     {'from': 'Yard', 'to': 'Quay', 'time': 20, 'distance': 8},
                     {'from': 'Quay', 'to': 'Yard', 'time': 20, 'distance': 8}],
       'vehicles': [{'id': 'bus', 'count': 2, 'depot': 'Yard', 'availableTime': 600,
         'fixedCost': 100, 'costPerDistance': 1, 'costPerTime': 0.5, 'rates': {'H': {'cost': 2}},
         'usesPerDistance': {'kWh': 1}, 'limits': {'kWh': 30}, 'refills': {'kWh': 0.2}}]}
      """;

  static final Planner PATIENT =
      new Planner(new PlannerLimits(Duration.ofHours(1), Duration.ofHours(1), 1));

  private SampleRequests() {}

  public static PlanningRequest week() {
    return RequestFiles.read("week.json", WEEK.getBytes(UTF_8)).get(0);
  }

  /** One of the manual's. */
  public static PlanningRequest example(String name) {
    return RequestFiles.read(Path.of("examples", name + ".json")).get(0);
  }

  /** From JSON that has single quotes for double ones. */
  public static PlanningRequest parse(String json) {
    return RequestFiles.read("case.json", json.replace('\'', '"').getBytes(UTF_8)).get(0);
  }

  /**
   * Three buses, of which two run a valid schedule that costs 459.5: bus#1 runs 4 on A, and bus#2
   * runs 1 on A and 2 on B.
   */
  public static PlanningRequest everyRule() {
    return parse(
        """
        {'requestId': 'every-rule', 'longestTimeCost': 0.5, 'sharedLimits': {'drivers': 2},
         'lines': [{'id': 'A', 'trips': 2, 'demand': 260, 'unservedDemandCost': 3},
                   {'id': 'B', 'demand': 80}],
         'vehicles': [
           {'id': 'bus', 'count': 3, 'availableTime': 100, 'maxOvertime': 30, 'overtimeCost': 2,
            'capacity': 50, 'fixedCost': 100, 'maxLines': 2,
            'uses': {'drivers': 1}, 'limits': {'km': 50},
            'rates': {'A': {'time': 25, 'cost': 20, 'setupTime': 5, 'setupCost': 3.5,
                            'uses': {'km': 12.5}},
                      'B': {'time': 10, 'cost': 30, 'capacity': 40, 'uses': {'km': 0.1}}}}]}
        """);
  }

  /**
   * Its optimum costs 233: one bus runs all three trips, and calls at the yard before the last.
   * That takes 160 minutes and 47 km, and leaves its battery just empty.
   */
  public static PlanningRequest harbour() {
    return parse(HARBOUR);
  }

  /** With a script in place of the solver. */
  static Planner planner(PlannerLimits limits, Allocation.Search search) {
    return new Planner(limits, (request, progress) -> new Allocation(request, search, progress));
  }

  /** Of the first line. */
  public static Departure departure(PlanningRequest request, int index) {
    return request.getLines().get(0).getDepartures().get(index);
  }

  /** Each as its code and its path. */
  public static List<String> summary(List<ResultProblem> problems) {
    return problems.stream().map(problem -> problem.getCode() + " " + problem.getPath()).toList();
  }

  /** With so much time that no clock ends the search. */
  public static PlanningResult planned(PlanningRequest request) {
    return PATIENT.plan(request, () -> false, progress -> {});
  }

  public static Rate rate(PlanningRequest request, int vehicle, String line) {
    return request.getVehicles().get(vehicle).getRates().get(line);
  }

  /** Every vehicle may run every line, and has time for all. The vehicles share one rates map. */
  static PlanningRequest grid(int vehicleCount, int lineCount) {
    List<Line> lines =
        IntStream.range(0, lineCount).mapToObj(i -> new Line("L" + i, 1, null)).toList();
    Map<String, Rate> rates = new LinkedHashMap<>();
    lines.forEach(line -> rates.put(line.getId(), new Rate(1.0, 1.0, 0, null, 0)));
    PlanningRequest request =
        Requests.unnamed(
            lines,
            IntStream.range(0, vehicleCount)
                .mapToObj(i -> new Vehicle("V" + i, (double) lineCount, rates, 0.0))
                .toList());
    request.setRequestId("grid");
    return request;
  }
}
