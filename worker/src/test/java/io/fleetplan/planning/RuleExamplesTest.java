package io.fleetplan.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Status;
import io.fleetplan.planning.allocation.ProblemBuilder;
import io.fleetplan.problems.BruteForce;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The examples of the model's page. Each shows its rule: without it the answer is another. */
class RuleExamplesTest {
  static Stream<Arguments> examples() {
    return Stream.of(
        example("passengers", 774, r -> r.getLines().forEach(line -> line.setDemand(null))),
        example("range", 259, r -> r.getVehicles().get(0).setLimits(Map.of())),
        example("drivers", 717, r -> r.setSharedLimits(Map.of())),
        example(
            "setups",
            707,
            r -> r.getVehicles().get(0).getRates().values().forEach(rate -> rate.setSetupTime(0))),
        example(
            "few-lines", 341, r -> r.getVehicles().forEach(vehicle -> vehicle.setMaxLines(null))),
        example("overtime", 537, r -> r.getVehicles().get(0).setMaxOvertime(0)),
        example("even-work", 285, r -> r.setLongestTimeCost(0)),
        example("one-bus-fewer", 609.5, r -> r.setCurrentSchedule(List.of())),
        example("profit", -610, r -> r.getLines().get(1).setTrips(0)),
        example("two-days", 460, r -> r.setSharedLimits(Map.of())));
  }

  private static Arguments example(String name, double cost, Consumer<PlanningRequest> removeRule) {
    return Arguments.of(name, cost, removeRule);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("examples")
  void isSolvedToItsEnumeratedOptimum(
      String name, double cost, Consumer<PlanningRequest> removeRule) {
    PlanningRequest request = SampleRequests.example(name);
    request.getOptions().setTimeLimitMs(60_000L);
    request.getOptions().setGapTolerance(0);

    PlanningResult result =
        new Planner(PlannerLimits.defaults()).plan(request, () -> false, progress -> {});

    assertThat(result.getStatus()).isEqualTo(Status.OPTIMAL);
    assertThat(result.getTotalCost()).isEqualTo(cost).isCloseTo(leastCost(request), within(1e-9));
    removeRule.accept(request);
    assertThat(leastCost(request)).isNotCloseTo(cost, within(0.5));
  }

  /** The costs were found by enumerating every schedule, apart from this code. */
  static Stream<Arguments> examplesOfVersionThree() {
    return Stream.of(
        example("distances", 432.8, r -> r.getVehicles().get(0).setUsesPerDistance(Map.of())),
        example("distances", 432.8, r -> r.getVehicles().get(0).setCostPerTime(0)),
        example("distances", 432.8, r -> r.getLines().get(1).setDistance(0)),
        example("least-work", 296, r -> r.getVehicles().get(1).setMinTime(0)),
        example("least-work", 296, r -> r.getVehicles().get(0).setMinTime(0)),
        example("least-work", 296, r -> r.getVehicles().get(1).setMustRun(false)),
        example("two-towns", 245, r -> r.setSharedMinimums(Map.of("Ash", 30.0))),
        example("two-towns", 245, r -> r.getLines().get(2).setMaxTrips(null)),
        example("rivals", 402, r -> r.getVehicles().forEach(one -> one.setLimits(Map.of()))),
        example("rivals", 402, r -> r.setSharedLimits(Map.of())),
        example("carriers", 3270, r -> r.getVehicles().get(0).setMinimums(Map.of())),
        example("carriers", 3270, r -> r.setSharedMinimums(Map.of())),
        example("noon", 561, r -> r.setOutOfService(List.of())),
        example("noon", 561, r -> r.getCurrentSchedule().get(1).setDone(Map.of())));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("examplesOfVersionThree")
  void isSolvedToItsKnownOptimum(String name, double cost, Consumer<PlanningRequest> removeRule) {
    PlanningRequest request = SampleRequests.example(name);
    request.getOptions().setGapTolerance(0);

    PlanningResult result = SampleRequests.planned(request);

    assertThat(result.getStatus()).isEqualTo(Status.OPTIMAL);
    assertThat(result.getTotalCost()).isEqualTo(cost);
    removeRule.accept(request);
    assertThat(SampleRequests.planned(request).getTotalCost()).isNotEqualTo(cost);
  }

  private static double leastCost(PlanningRequest request) {
    return BruteForce.leastCost(ProblemBuilder.build(request)).orElseThrow();
  }
}
