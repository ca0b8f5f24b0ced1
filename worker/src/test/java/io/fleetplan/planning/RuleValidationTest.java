package io.fleetplan.planning;

import static io.fleetplan.planning.SampleRequests.everyRule;
import static io.fleetplan.planning.SampleRequests.rate;
import static io.fleetplan.planning.SampleRequests.summary;
import static io.fleetplan.planning.SampleRequests.week;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import io.fleetplan.ResultProblem;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.Versions;
import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Resource;
import io.fleetplan.planning.allocation.ProblemBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.junit.jupiter.api.Test;

/** The faults and notices of the rules of a request without a timetable. */
class RuleValidationTest {
  private static final Map<String, Function<PlanningRequest, IndexedRecord>> PARTS =
      Map.of(
          "", request -> request,
          "lines[0].", request -> request.getLines().get(0),
          "vehicles[0].", request -> request.getVehicles().get(0),
          "vehicles[0].rates.A.", request -> rate(request, 0, "A"));

  private static final Set<String> NO_AMOUNTS_HERE =
      Set.of(
          "currentSchedule",
          "mustRun",
          "outOfService",
          "departures",
          "emptyRuns",
          "now",
          "depot",
          "turnTime",
          "availableFrom",
          "availableUntil",
          "refills",
          "series");

  private final PlanningRequest request = everyRule();
  private final Vehicle bus = request.getVehicles().get(0);

  /** It reads the schema. {@link TimetableValidationTest} does the same for its fields. */
  @Test
  void noNewAmountMayBeNegativeOrNotANumber() {
    List<String> tried = new ArrayList<>();
    PARTS.forEach(
        (prefix, part) -> {
          for (Schema.Field field : part.apply(request).getSchema().getFields()) {
            if (Versions.since(field) >= 2 && !NO_AMOUNTS_HERE.contains(field.name())) {
              tried.add(field.name());
              assertRefuses(prefix, part, field, -1, "NEGATIVE_NUMBER");
              assertRefuses(prefix, part, field, Double.NaN, "NOT_FINITE");
            }
          }
        });
    assertThat(tried)
        .contains(
            "count",
            "demand",
            "limits",
            "setupTime",
            "longestTimeCost",
            "minTime",
            "minimums",
            "sharedMinimums",
            "setupUses",
            "distance",
            "maxTrips",
            "costPerTime");
  }

  private static void assertRefuses(
      String prefix,
      Function<PlanningRequest, IndexedRecord> part,
      Schema.Field field,
      double value,
      String code) {
    boolean isMap = field.schema().getType() == Schema.Type.MAP;
    boolean isInt = field.schema().toString().contains("\"int\"");
    if (isInt && Double.isNaN(value)) {
      return;
    }
    PlanningRequest damaged = everyRule();
    Object number = isInt ? (Object) (int) value : (Object) value;
    part.apply(damaged).put(field.pos(), isMap ? Map.of("km", value) : number);

    assertThat(summary(RequestValidator.review(damaged).list()))
        .containsExactly(code + " " + prefix + field.name() + (isMap ? ".km" : ""));
  }

  @Test
  void aSoundRequestHasNeitherFaultsNorNotices() {
    assertThat(RequestValidator.review(request).list()).isEmpty();
    assertThat(RequestValidator.review(request).notices()).isEmpty();
  }

  @Test
  void aLineWithADemandNeedsCapacitiesAndHasNoGains() {
    bus.setCapacity(null);
    rate(request, 0, "B").setCost(-1);
    request.getLines().get(0).setUnservedCost(-1.0);

    assertFaults(
        "NEGATIVE_NUMBER lines[0].unservedCost",
        "NO_CAPACITY vehicles[0].rates.A.capacity",
        "NEGATIVE_NUMBER vehicles[0].rates.B.cost");
  }

  @Test
  void aListedVehicleMayNotTakeTheNameOfACountedOne() {
    for (String id : List.of("bus#4", "bus#03", "bus#3")) {
      request.getVehicles().add(new Vehicle(id, 1.0, Map.of(), 0.0));
    }

    assertFaults("DUPLICATE_ID vehicles[3].id");
  }

  @Test
  void countsAreIncludedInTheLimitOnVehicles() {
    bus.setCount(20_000);
    assertFaults();
    request.getVehicles().add(new Vehicle("tram", 1.0, Map.of(), 0.0));
    assertFaults("LIMIT_EXCEEDED vehicles");
    bus.setCount(Integer.MAX_VALUE);
    assertFaults("LIMIT_EXCEEDED vehicles");
  }

  @Test
  void limitsAndResourcesAreBounded() {
    bus.setLimits(resources(30));
    bus.setMinimums(resources(2));
    request.setSharedLimits(resources(1_998));
    assertFaults();

    bus.setMinimums(resources(3));
    request.setSharedLimits(resources(1_999));
    bus.setUses(Map.of(" ", 1.0));
    assertFaults(
        "EMPTY_ID vehicles[0].uses. ",
        "LIMIT_EXCEEDED vehicles[0].limits",
        "LIMIT_EXCEEDED sharedLimits");
  }

  @Test
  void thereIsOnePlanInForceWithOneEntryForEachVehicle() {
    rate(request, 0, "A").setCurrentTrips(1);
    request.setCurrentSchedule(List.of(entry("bus#1", "A", -1), entry("bus#1", "A", 1)));

    assertFaults(
        "TWO_PLANS_IN_FORCE currentSchedule",
        "NEGATIVE_NUMBER currentSchedule[0].trips.A",
        "DUPLICATE_ID currentSchedule[1].vehicle");
  }

  @Test
  void tripsOfWhatIsGoneGetANoticeAndAreLeftOutOfTheProblem() {
    request.setCurrentSchedule(
        List.of(
            entry("bus#1", "closed", 2),
            entry("bus#2", "B", 1),
            entry("bus#4", "A", 3),
            entry("idle", "A", 0)));

    List<ResultProblem> notices = RequestValidator.review(request).notices();

    assertThat(summary(notices))
        .containsExactly("VEHICLE_GONE currentSchedule", "RATE_GONE currentSchedule");
    assertThat(notices.get(0).getMessage()).contains("3 trips to 1 vehicle", "\"bus#4\"");
    assertThat(notices.get(1).getMessage()).contains("2 trips", "\"bus#1\"", "\"closed\"");
    assertThat(ProblemBuilder.build(request).currentSchedule())
        .isEqualTo(new Plan(Duty.IDLE, Duty.of(0, 1), Duty.IDLE));
  }

  @Test
  void whatHasNoEffectGetsANoticeAndStaysOutOfTheProblem() {
    bus.setLimits(Map.of("kms", 50.0));
    bus.setMaxOvertime(0);
    request.getLines().get(0).setDemand(null);

    List<ResultProblem> notices = RequestValidator.review(request).notices();
    Problem problem = ProblemBuilder.build(request);

    assertThat(summary(notices))
        .containsExactly(
            "NO_EFFECT lines[0].unservedDemandCost",
            "NO_EFFECT vehicles[0].overtimeCost",
            "RESOURCE_NOT_USED vehicles[0].limits.kms");
    assertThat(notices.get(2).getMessage()).contains("\"drivers\", \"km\"");
    assertThat(problem.resources()).containsExactly(new Resource("drivers", 2.0, 0));
    assertThat(problem.rates()).extracting(Problem.Rate::capacity).containsExactly(0.0, 40.0);
  }

  @Test
  void thePublishedSearchRefusesEachRuleThatItLacksOnceAndTakesCounts() {
    request.getOptions().setRefine(false);
    PlanningRequest counted = week();
    counted.getOptions().setRefine(false);
    counted.getVehicles().get(0).setCount(2);
    counted.setCurrentSchedule(List.of(entry("bus-2", "B", 5)));

    assertThat(RequestValidator.review(counted).list()).isEmpty();
    assertThat(summary(RequestValidator.review(request).list()))
        .hasSize(12)
        .allMatch(fault -> fault.startsWith("NEEDS_REFINE"))
        .contains("NEEDS_REFINE lines[0].demand", "NEEDS_REFINE vehicles[0].rates.A.setupTime");
  }

  @Test
  void aCappedDemandMayHaveGainsButNoMoreTripsThanItsCap() {
    rate(request, 0, "A").setCost(-1);
    request.getLines().get(0).setUnservedCost(-1.0);
    request.getLines().get(0).setMaxTrips(2);
    assertFaults();

    request.getLines().get(0).setMaxTrips(1);
    assertFaults("MIN_ABOVE_MAX lines[0].trips");
  }

  @Test
  void tripsDoneKeepTheirCapUnlessTheVehicleIsOutOfService() {
    rate(request, 0, "A").setMaxTrips(1);
    request.setCurrentSchedule(
        List.of(done("bus#1", "A", 2), done("bus#2", "A", 2), done("bus#3", "B", -1)));
    request.setOutOfService(List.of("bus#2", "bus#4"));

    assertFaults(
        "NEGATIVE_NUMBER currentSchedule[2].done.B",
        "UNKNOWN_VEHICLE outOfService[1]",
        "MIN_ABOVE_MAX currentSchedule[0].done.A");
  }

  @Test
  void aMisspeltMinimumAndTripsDoneWithoutARateGetNotices() {
    request.setSharedMinimums(Map.of("kms", 1.0));
    request.setCurrentSchedule(List.of(done("bus#1", "closed", 2)));

    assertThat(summary(RequestValidator.review(request).notices()))
        .containsExactly(
            "NO_EFFECT currentSchedule[0].done.closed", "RESOURCE_NOT_USED sharedMinimums.kms");
  }

  @Test
  void theRatesThatVehiclesWithTripsDoneNeedAreBounded() {
    PlanningRequest large = SampleRequests.grid(1, 5_000);
    large.getVehicles().get(0).setCount(1_001);
    large.setCurrentSchedule(
        IntStream.rangeClosed(1, 1_000).mapToObj(n -> done("V0#" + n, "L0", 1)).toList());

    assertThat(summary(RequestValidator.review(large).list()))
        .containsExactly("LIMIT_EXCEEDED vehicles");
    large.getVehicles().get(0).setCount(1_000);
    assertThat(RequestValidator.review(large).list()).isEmpty();
  }

  @Test
  void aTimetableRefusesFloorsRangesAndTripsDoneByName() {
    PlanningRequest timed = SampleRequests.harbour();
    Vehicle vehicle = timed.getVehicles().get(0);
    timed.getLines().get(0).setDistance(1);
    timed.getLines().get(0).setMaxTrips(3);
    vehicle.setMinTime(1);
    vehicle.setMinimums(Map.of("kWh", 1.0));
    vehicle.setMustRun(true);
    rate(timed, 0, "H").setSetupUses(Map.of("kWh", 1.0));
    timed.setSharedMinimums(Map.of("kWh", 1.0));
    timed.setCurrentSchedule(List.of(done("bus#1", "H", 1)));

    assertThat(RequestValidator.review(timed).list())
        .allMatch(fault -> fault.getCode().equals("NOT_ON_A_TIMETABLE"))
        .extracting(ResultProblem::getPath)
        .containsExactlyInAnyOrder(
            "lines[0].distance",
            "lines[0].maxTrips",
            "vehicles[0].minTime",
            "vehicles[0].minimums",
            "vehicles[0].mustRun",
            "vehicles[0].rates.H.setupUses",
            "sharedMinimums",
            "currentSchedule[0].done");
  }

  private static VehicleSchedule done(String vehicle, String line, int trips) {
    return VehicleSchedule.newBuilder()
        .setVehicle(vehicle)
        .setTrips(Map.of())
        .setDone(Map.of(line, trips))
        .build();
  }

  private static Map<String, Double> resources(int count) {
    return IntStream.range(0, count).boxed().collect(toMap(index -> "r" + index, index -> 1.0));
  }

  private static VehicleSchedule entry(String vehicle, String line, int trips) {
    return new VehicleSchedule(vehicle, Map.of(line, trips), 0.0, 0.0, 0.0, null);
  }

  private void assertFaults(String... expected) {
    assertThat(summary(RequestValidator.review(request).list())).containsExactly(expected);
  }
}
