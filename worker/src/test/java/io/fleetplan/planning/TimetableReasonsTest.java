package io.fleetplan.planning;

import static io.fleetplan.planning.SampleRequests.departure;
import static io.fleetplan.planning.SampleRequests.harbour;
import static io.fleetplan.planning.SampleRequests.planned;
import static io.fleetplan.planning.SampleRequests.summary;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Status;
import io.fleetplan.Vehicle;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TimetableReasonsTest {
  private final PlanningRequest request = harbour();
  private final Vehicle bus = request.getVehicles().get(0);

  @Test
  void moreTripsAtOnceThanVehicles() {
    departure(request, 0).setArrival(470);
    departure(request, 2).setDeparture(462);

    assertReason(
        "TOO_FEW_VEHICLES vehicles",
        "At 07:42, 3 trips are under way and there are 2 vehicles. Add at least 1");
  }

  @Test
  void layoversCountAtThePeak() {
    bus.setCount(1);
    bus.setTurnTime(6);

    assertReason(
        "TOO_FEW_VEHICLES vehicles", "At 07:40, 2 trips are under way or in their layover");
  }

  @Test
  void tooFewVehiclesForTheirBatteries() {
    bus.setCount(1);
    bus.setRefills(Map.of("kWh", 0.01));

    assertReason("TOO_FEW_VEHICLES vehicles", "leaves out 1 trip");
  }

  @Test
  void noWayFromTheDepot() {
    departure(request, 2).setFrom("Island");

    assertReason(
        "CANNOT_REACH lines[0].departures[2]",
        "Trip \"h3\" at 10:00 starts at \"Island\", which no vehicle that may run it can reach from its depot");
  }

  @Test
  void noWayBack() {
    departure(request, 2).setTo("Island");

    assertReason("CANNOT_RETURN lines[0].departures[2]", "ends at \"Island\"");
  }

  @Test
  void theLongestTripBeyondTheBattery() {
    departure(request, 0).setDistance(40);
    departure(request, 1).setDistance(280);

    assertReason(
        "TRIP_TOO_LONG lines[0].departures[1]",
        "the longest of 2 that do not fit, needs 280 kWh, and the best vehicle that may run it has 30");
  }

  @Test
  void aTripThatFitsOnlyWithoutItsEmptyRuns() {
    departure(request, 2).setDistance(25);

    assertReason("TRIP_TOO_LONG lines[0].departures[2]", "with the runs from the depot and back");
  }

  @Test
  void tooManyPassengers() {
    bus.setCapacity(50.0);
    departure(request, 1).setPassengers(62.0);

    assertReason(
        "TOO_MANY_PASSENGERS lines[0].departures[1]",
        "has 62 passengers, and the largest capacity on its line is 50");
  }

  @Test
  void outsideEveryVehiclesHours() {
    bus.setAvailableUntil(620.0);

    assertReason("OUTSIDE_HOURS lines[0].departures[2]", "ends at 10:35");
  }

  @Test
  void aLineWithoutRatesIsNamedOnce() {
    bus.setRates(Map.of());

    assertReason("NO_VEHICLE_FOR_LINE lines[0]", "line \"H\"");
  }

  @Test
  void aSharedLimit() {
    request.setSharedLimits(Map.of("kWh", 40.0));
    bus.setLimits(Map.of("kWh", 100.0));

    assertReason("OVER_SHARED_LIMIT sharedLimits.kWh", "the fleet may use 40");
  }

  @Test
  void aTripThatLeftWithoutAVehicle() {
    request.setNow(430.0);

    assertReason("TRIP_HAS_LEFT lines[0].departures[0]", "left before now, 07:10");
  }

  @Test
  void aPastThatCannotHaveBeenDriven() {
    request.setCurrentSchedule(planned(request).getSchedule());
    request.setNow(480.0);
    departure(request, 0).setArrival(465);

    assertReason("PAST_NOT_VALID currentSchedule", "its leg before ends at \"Quay\" at 07:45");
  }

  private void assertReason(String codeAndPath, String words) {
    PlanningResult result = planned(request);

    assertThat(result.getStatus()).isEqualTo(Status.INFEASIBLE);
    assertThat(summary(result.getProblems())).containsExactly(codeAndPath);
    assertThat(result.getProblems().get(0).getMessage()).contains(words);
  }
}
