package io.fleetplan.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fleetplan.files.RequestFiles;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.planning.allocation.ProblemBuilder;
import io.fleetplan.problems.Judge;
import io.fleetplan.solver.search.Solution;
import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Floors at sizes and with numbers that brute force cannot reach. */
class FloorEdgeCasesTest {
  private static final String REQUEST =
      """
      {"lines": [{"id": "X", %s}, {"id": "Y", "trips": 1}],
       "vehicles": [
        {"id": "van", "count": %d, "availableTime": 1e7, %s,
         "rates": {"X": {"capacity": 1, %s}}},
        {"id": "car", "availableTime": 1, "rates": {"Y": {"time": 1, "cost": 1}}}],
       "sharedMinimums": {%s}}
      """;

  /** Each row has the line, the vans, their rate, the fleet's minimums, and what the vans cost. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "trips": 0, "demand": 1 | "minTime": 1e6 | "time": 1, "cost": 1 | "km": 0 | 1e6 | 0
          "trips": 0, "demand": 1 | "minTime": 1e6, "mustRun": true | "time": 1, "cost": 1, "setupCost": 2 | "km": 0 | 0 | 1000002
          "trips": 0, "demand": 1 | "minimums": {"km": 1e6} | "time": 0, "cost": 1, "setupCost": 2, "uses": {"km": 0.001} | "km": 0 | 1000000002 | 0
          "trips": 0, "demand": 1 | "minimums": {"km": 1e6}, "mustRun": true | "time": 0, "cost": 1, "uses": {"km": 0.001} | "km": 0 | 0 | 1e9
          "trips": 0, "demand": 1 | "minTime": 0 | "time": 0, "cost": 1, "uses": {"km": 0.001} | "km": 1e6 | 1e9 | 0
          "trips": 0, "demand": 1 | "minTime": 0 | "time": 0, "cost": 1, "uses": {"km": 0.001} | "km": 3e6 | 3e9 | 0
          "trips": 0, "maxTrips": 1000000 | "minTime": 1e7 | "time": 100, "cost": -1 | "km": 0 | 0 | -1e5
          "trips": 0, "maxTrips": 1000000 | "mustRun": true | "time": 0, "cost": -1, "setupCost": 2 | "km": 0 | -1e6 | 2
          "trips": 0, "demand": 1 | "minTime": 31415.926535897932 | "time": 3.1415926535897932, "cost": 1, "setupTime": 1e-9 | "km": 0 | 1e4 | 0
          "trips": 0, "demand": 1 | "minTime": 1e-9, "mustRun": true | "time": 1e6, "cost": 1 | "km": 0 | 0 | 1
          "trips": 0, "demand": 0 | "uses": {"km": 1} | "time": 0, "cost": 1 | "km": 2 | 2 | 0
          """)
  void theOptimumIsFound(
      String line, String vans, String rate, String shared, double once, double each) {
    for (int count : new int[] {2, 10}) {
      byte[] json = REQUEST.formatted(line, count, vans, rate, shared).getBytes(UTF_8);
      Problem problem = ProblemBuilder.build(RequestFiles.read("fleet.json", json).get(0));
      double optimum = 1 + once + count * each;

      Solution<Plan> solution = Solves.solve(problem, Solves.generations(3));

      Solves.assertHonest(problem, solution, OptionalDouble.of(optimum));
      assertThat(solution.plan()).as("the plan for %d vans", count).isNotNull();
      assertThat(Judge.cost(problem, solution.plan())).isCloseTo(optimum, withinPercentage(1e-9));
    }
  }
}
