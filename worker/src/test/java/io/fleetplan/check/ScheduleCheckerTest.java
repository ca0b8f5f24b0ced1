package io.fleetplan.check;

import static io.fleetplan.planning.SampleRequests.rate;
import static io.fleetplan.planning.SampleRequests.week;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.CostBreakdown;
import io.fleetplan.PlanningRequest;
import io.fleetplan.ResultProblem;
import io.fleetplan.TripChange;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScheduleCheckerTest {
  private static final Map<String, Integer> SECOND_BUS = Map.of("A", 1, "B", 5);

  private final PlanningRequest request = week();

  @Test
  void splitsTheCostAndListsWhatMoved() {
    request.setChangeCost(0.1);
    request.getLines().get(0).setUnservedCost(50.5);
    request.getVehicles().forEach(vehicle -> vehicle.setFixedCost(100));
    rate(request, 0, "A").setCurrentTrips(3);
    rate(request, 1, "B").setCurrentTrips(5);

    Verdict verdict = ScheduleChecker.check(request, Map.of("bus-2", Map.of("A", 2, "B", 5)));

    assertThat(verdict.faults()).isEmpty();
    assertThat(verdict.costs()).isEqualTo(new CostBreakdown(313.75, 100.0, 505.0, 0.3));
    assertThat(verdict.totalCost()).isEqualTo(919.05);
    assertThat(verdict.unserved()).isEqualTo(Map.of("A", 10));
    assertThat(verdict.changes())
        .containsExactly(new TripChange("bus-1", "A", 3, 0), new TripChange("bus-2", "A", 0, 2));
  }

  @Test
  void listsNoChangesWithoutAPlanInForce() {
    assertThat(check(Map.of("A", 11), SECOND_BUS).changes()).isEmpty();
  }

  @Test
  void findsEachBrokenRule() {
    assertThat(codes(Map.of("A", 12), Map.of("B", 5))).containsExactly("OVER_BUDGET");
    assertThat(codes(Map.of("A", 10), SECOND_BUS)).containsExactly("TRIPS_MISSING");
    assertThat(codes(Map.of("A", 11), Map.of("A", 2, "B", 5))).containsExactly("TRIPS_IN_EXCESS");
    assertThat(codes(Map.of("A", 11, "B", 1), SECOND_BUS)).containsExactly("NO_RATE");
    assertThat(codes(Map.of("A", 11, "B", -1), SECOND_BUS)).containsExactly("NEGATIVE_TRIPS");
    assertThat(ScheduleChecker.check(request, Map.of("tram", Map.of())).faults())
        .extracting(ResultProblem::getCode)
        .contains("UNKNOWN_VEHICLE");
  }

  @Test
  void holdsPairsToTheirBoundsEvenWhenTheyAreNotListed() {
    request.getLines().get(0).setUnservedCost(1.0);
    rate(request, 0, "A").setMinTrips(1);
    rate(request, 1, "B").setMaxTrips(4);

    assertThat(codes(Map.of(), SECOND_BUS)).containsExactly("BELOW_MIN_TRIPS", "ABOVE_MAX_TRIPS");
  }

  @Test
  void allowsOnePartInABillionAndNoMore() {
    request.getVehicles().get(0).setAvailableTime(467.4999996);
    assertThat(codes(Map.of("A", 11), SECOND_BUS)).isEmpty();

    request.getVehicles().get(0).setAvailableTime(467.4999995);
    assertThat(codes(Map.of("A", 11), SECOND_BUS)).containsExactly("OVER_BUDGET");
  }

  private List<String> codes(Map<String, Integer> first, Map<String, Integer> second) {
    return check(first, second).faults().stream().map(ResultProblem::getCode).toList();
  }

  private Verdict check(Map<String, Integer> first, Map<String, Integer> second) {
    return ScheduleChecker.check(request, Map.of("bus-1", first, "bus-2", second));
  }
}
