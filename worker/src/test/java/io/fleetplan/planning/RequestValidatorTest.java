package io.fleetplan.planning;

import static io.fleetplan.planning.SampleRequests.grid;
import static io.fleetplan.planning.SampleRequests.rate;
import static io.fleetplan.planning.SampleRequests.week;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.ResultProblem;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RequestValidatorTest {
  static Stream<Arguments> faults() {
    String rateB = "vehicles[1].rates.B.";
    return Stream.of(
        fault("EMPTY_ID", "requestId", "is empty", r -> r.setRequestId(" ")),
        fault(
            "LIMIT_EXCEEDED", "requestId", "201 characters", r -> r.setRequestId("x".repeat(201))),
        fault("NEGATIVE_NUMBER", "changeCost", "is -1.", r -> r.setChangeCost(-1)),
        fault(
            "NEGATIVE_NUMBER",
            "lines[0].trips",
            "line \"A\" is -3",
            r -> r.getLines().get(0).setTrips(-3)),
        fault(
            "LIMIT_EXCEEDED",
            "lines[0].trips",
            "1,000,000",
            r -> r.getLines().get(0).setTrips(1_000_001)),
        fault(
            "NOT_FINITE",
            "lines[1].unservedCost",
            "NaN",
            r -> r.getLines().get(1).setUnservedCost(Double.NaN)),
        fault(
            "DUPLICATE_ID", "lines[2].id", "lines[0]", r -> r.getLines().add(r.getLines().get(0))),
        fault(
            "DUPLICATE_ID",
            "vehicles[1].id",
            "vehicles[0]",
            r -> r.getVehicles().get(1).setId("bus-1")),
        fault(
            "NOT_FINITE",
            "vehicles[0].availableTime",
            "Infinity",
            r -> r.getVehicles().get(0).setAvailableTime(Double.POSITIVE_INFINITY)),
        fault(
            "NEGATIVE_NUMBER",
            "vehicles[0].fixedCost",
            "-0.5",
            r -> r.getVehicles().get(0).setFixedCost(-0.5)),
        fault("UNKNOWN_LINE", "vehicles[1].rates.B", "\"bus-2\"", r -> r.getLines().remove(1)),
        fault(
            "NEGATIVE_NUMBER",
            rateB + "time",
            "\"bus-2\" on line \"B\" is -55",
            r -> rate(r, 1, "B").setTime(-55)),
        fault("NOT_FINITE", rateB + "time", "NaN", r -> rate(r, 1, "B").setTime(Double.NaN)),
        fault("LIMIT_EXCEEDED", rateB + "cost", "-1E+308", r -> rate(r, 1, "B").setCost(-1e308)),
        fault("NEGATIVE_NUMBER", rateB + "minTrips", "-1", r -> rate(r, 1, "B").setMinTrips(-1)),
        fault("NEGATIVE_NUMBER", rateB + "maxTrips", "-1", r -> rate(r, 1, "B").setMaxTrips(-1)),
        fault(
            "NEGATIVE_NUMBER",
            rateB + "currentTrips",
            "-1",
            r -> rate(r, 1, "B").setCurrentTrips(-1)),
        fault(
            "MIN_ABOVE_MAX",
            rateB + "minTrips",
            "is 3, above its maxTrips of 2",
            r -> r.getVehicles().get(1).getRates().put("B", new Rate(1.0, 1.0, 3, 2, 0))),
        fault(
            "OUT_OF_RANGE",
            "options.timeLimitMs",
            "1 or more",
            r -> r.getOptions().setTimeLimitMs(0L)),
        fault(
            "NOT_FINITE",
            "options.gapTolerance",
            "NaN",
            r -> r.getOptions().setGapTolerance(Double.NaN)),
        fault(
            "OUT_OF_RANGE",
            "options.maxIterations",
            "0 or more",
            r -> r.getOptions().setMaxIterations(-1L)),
        fault(
            "OUT_OF_RANGE",
            "options.populationSize",
            "2 to 10,000",
            r -> r.getOptions().setPopulationSize(1)),
        fault("OUT_OF_RANGE", "options.threads", "is 0", r -> r.getOptions().setThreads(0)));
  }

  private static Arguments fault(
      String code, String path, String words, Consumer<PlanningRequest> damage) {
    return Arguments.of(code, path, words, damage);
  }

  @ParameterizedTest(name = "{0} at {1}")
  @MethodSource("faults")
  void namesEachFault(String code, String path, String words, Consumer<PlanningRequest> damage) {
    PlanningRequest request = week();
    damage.accept(request);

    List<ResultProblem> faults = RequestValidator.review(request).list();

    assertThat(faults)
        .extracting(f -> f.getCode() + " " + f.getPath())
        .containsExactly(code + " " + path);
    assertThat(faults.get(0).getMessage())
        .contains(words, path.substring(path.lastIndexOf('.') + 1));
  }

  @Test
  void acceptsValuesAtTheEdges() {
    PlanningRequest request = week();
    request.setRequestId("🚌".repeat(200));
    request.getLines().get(0).setTrips(1_000_000);
    request.getLines().get(1).setTrips(0);
    request.getVehicles().get(0).setAvailableTime(Double.MAX_VALUE);
    request.getVehicles().get(1).getRates().put("B", new Rate(0.0, -1e15, 0, 0, 0));

    assertThat(RequestValidator.review(request).list()).isEmpty();
    assertThat(RequestValidator.review(grid(50, 20_000)).list()).isEmpty();
    assertThat(RequestValidator.review(grid(20_000, 1)).list()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"20001|1|20,001 vehicles", "1|20001|20,001 lines", "1001|1000|1,001,000 rates"})
  void refusesEachSizeByName(int vehicles, int lines, String words) {
    assertThat(RequestValidator.review(grid(vehicles, lines)).list())
        .singleElement()
        .satisfies(fault -> assertThat(fault.getMessage()).contains(words));
  }

  @Test
  void listsTheSameFirstHundredFaultsInAnyMapOrder() {
    PlanningRequest request = grid(1, 300);
    Map<String, Rate> rates = request.getVehicles().get(0).getRates();
    rates.values().forEach(rate -> rate.setTime(-1));
    List<ResultProblem> faults = RequestValidator.review(request).list();

    Map<String, Rate> reversed = new TreeMap<>(Comparator.reverseOrder());
    reversed.putAll(rates);
    request.getVehicles().get(0).setRates(reversed);

    assertThat(faults).hasSize(100).isEqualTo(RequestValidator.review(request).list());
  }
}
