package io.fleetplan.planning;

import static io.fleetplan.planning.SampleRequests.departure;
import static io.fleetplan.planning.SampleRequests.everyRule;
import static io.fleetplan.planning.SampleRequests.harbour;
import static io.fleetplan.planning.SampleRequests.rate;
import static io.fleetplan.planning.SampleRequests.summary;
import static io.fleetplan.planning.SampleRequests.week;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.EmptyRun;
import io.fleetplan.Leg;
import io.fleetplan.PlanningRequest;
import io.fleetplan.ResultProblem;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.junit.jupiter.api.Test;

/** The faults and notices of what version 3 adds to a request. */
class TimetableValidationTest {
  private static final Map<String, Function<PlanningRequest, IndexedRecord>> PARTS =
      Map.of(
          "", request -> request,
          "lines[0].departures[0].", request -> departure(request, 0),
          "emptyRuns[0].", request -> request.getEmptyRuns().get(0),
          "vehicles[0].", request -> request.getVehicles().get(0));
  private static final Leg H1 = new Leg("h1", "Square", "Quay", 420.0, 455.0);

  private final PlanningRequest request = harbour();
  private final Vehicle bus = request.getVehicles().get(0);

  @Test
  void aSoundRequestHasNeitherFaultsNorNotices() {
    request.getLines().get(0).setTrips(3);

    assertFaults(request);
    assertThat(RequestValidator.review(request).notices()).isEmpty();
  }

  /** It reads the schema, so a field that is added without its validation fails here. */
  @Test
  void noAmountMayBeNegativeOrNotANumber() {
    List<String> tried = new ArrayList<>();
    PARTS.forEach(
        (prefix, part) -> {
          for (Schema.Field field : part.apply(request).getSchema().getFields()) {
            String type = field.schema().toString();
            if (type.contains("\"double\"") && !type.contains("\"record\"")) {
              tried.add(field.name());
              assertRefuses(prefix, part, field, -1, "NEGATIVE_NUMBER");
              assertRefuses(prefix, part, field, Double.NaN, "NOT_FINITE");
            }
          }
        });
    assertThat(tried).contains("now", "layover", "passengers", "time", "refills", "turnTime");
  }

  private static void assertRefuses(
      String prefix,
      Function<PlanningRequest, IndexedRecord> part,
      Schema.Field field,
      double value,
      String code) {
    boolean isMap = field.schema().getType() == Schema.Type.MAP;
    PlanningRequest damaged = harbour();
    part.apply(damaged).put(field.pos(), isMap ? Map.of("kWh", value) : (Object) value);

    assertThat(summary(RequestValidator.review(damaged).list()))
        .contains(code + " " + prefix + field.name() + (isMap ? ".kWh" : ""));
  }

  @Test
  void aTripPastMidnightIsToldHowToCount() {
    departure(request, 2).setDeparture(1430);
    departure(request, 2).setArrival(25);

    assertThat(RequestValidator.review(request).list())
        .containsExactly(
            new ResultProblem(
                "ARRIVAL_NOT_LATER",
                "lines[0].departures[2].arrival",
                "arrival of departure \"h3\" is 25, and its departure is 1430. Give a later arrival; after midnight, count on from the day before."));
  }

  @Test
  void eachFaultNamesItsField() {
    request.getLines().get(0).setTrips(4);
    departure(request, 1).setId("h1");
    departure(request, 2).setTo(" ");
    bus.setAvailableFrom(1300.0);
    bus.setAvailableUntil(200.0);
    request.getEmptyRuns().add(new EmptyRun("Yard", "Quay", 1.0, 1.0));
    request.setOutOfService(List.of("bus#2", "bus"));
    request.setCurrentSchedule(List.of(entry("bus#1"), entry("bus#2", H1, H1)));

    assertFaults(
        request,
        "TRIPS_NOT_TIMETABLED lines[0].trips",
        "DUPLICATE_ID lines[0].departures[1].id",
        "EMPTY_ID lines[0].departures[2].to",
        "MIN_ABOVE_MAX vehicles[0].availableFrom",
        "UNKNOWN_VEHICLE outOfService[1]",
        "DUPLICATE_ID emptyRuns[4].to",
        "TRIPS_NOT_TIMETABLED currentSchedule[0].block",
        "DUPLICATE_ID currentSchedule[1].block[1].trip");
  }

  @Test
  void whatIsProbablyNotMeantGetsANotice() {
    request.getLines().get(0).setUnservedDemandCost(1.0);
    departure(request, 1).setTo(" ＳQUÁRE.");
    bus.setDepot("Yrad");
    bus.setRefills(Map.of("kwh", 1.0));
    request.setCurrentSchedule(List.of(entry("bus#1", new Leg("h9", "A", "B", 1.0, 2.0))));

    assertFaults(request);
    assertThat(summary(RequestValidator.review(request).notices()))
        .containsExactly(
            "NO_EFFECT lines[0].unservedDemandCost",
            "PLACES_LOOK_ALIKE lines[0].departures[1].to",
            "NO_EFFECT vehicles[0].refills.kwh",
            "DEPOT_NOT_CONNECTED vehicles[0].depot",
            "TRIP_GONE currentSchedule");
  }

  @Test
  void anUntimedRequestRefusesATimetablesFieldsByName() {
    PlanningRequest untimed = week();
    bus.setTurnTime(5);
    bus.setAvailableFrom(0.0);
    bus.setAvailableUntil(900.0);
    bus.setRates(untimed.getVehicles().get(0).getRates());
    untimed.setVehicles(List.of(bus));
    untimed.setEmptyRuns(request.getEmptyRuns());
    untimed.setNow(0.0);
    untimed.setOutOfService(List.of("bus#1"));
    untimed.setCurrentSchedule(List.of(entry("bus#1", H1)));

    assertThat(RequestValidator.review(untimed).list())
        .allMatch(fault -> fault.getCode().equals("NEEDS_TIMETABLE"))
        .extracting(fault -> fault.getPath().replaceAll(".*\\.", ""))
        .containsExactlyInAnyOrder(
            "depot",
            "turnTime",
            "availableFrom",
            "availableUntil",
            "refills",
            "emptyRuns",
            "now",
            "block");
  }

  @Test
  void aTimetableRefusesTheOtherRulesByName() {
    PlanningRequest mixed = everyRule();
    mixed.getLines().get(0).setTrips(0);
    mixed.getLines().get(0).setDepartures(request.getLines().get(0).getDepartures());
    rate(mixed, 0, "A").setMinTrips(1);
    rate(mixed, 0, "A").setMaxTrips(2);
    rate(mixed, 0, "A").setCurrentTrips(1);

    assertThat(RequestValidator.review(mixed).list())
        .allMatch(fault -> fault.getCode().equals("NOT_ON_A_TIMETABLE"))
        .extracting(fault -> fault.getPath().replaceAll(".*\\.", ""))
        .containsExactlyInAnyOrder(
            "demand",
            "maxLines",
            "maxOvertime",
            "overtimeCost",
            "setupTime",
            "setupCost",
            "minTrips",
            "maxTrips",
            "currentTrips",
            "longestTimeCost");
  }

  @Test
  void thePublishedOperatorsAloneKnowNoTimetable() {
    request.getOptions().setRefine(false);

    assertThat(summary(RequestValidator.review(request).list()))
        .contains("NEEDS_REFINE lines[0].departures");
  }

  private static VehicleSchedule entry(String vehicle, Leg... legs) {
    VehicleSchedule entry = new VehicleSchedule(vehicle, Map.of("H", 1), 0.0, 0.0, 0.0, null);
    entry.setBlock(List.of(legs));
    return entry;
  }

  private static void assertFaults(PlanningRequest request, String... expected) {
    assertThat(summary(RequestValidator.review(request).list())).containsExactly(expected);
  }
}
