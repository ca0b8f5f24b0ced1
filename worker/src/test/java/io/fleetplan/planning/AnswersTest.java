package io.fleetplan.planning;

import static io.fleetplan.planning.SampleRequests.grid;
import static io.fleetplan.planning.SampleRequests.rate;
import static io.fleetplan.planning.SampleRequests.week;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Rate;
import io.fleetplan.Status;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reasons and edge cases, with the real solver. */
class AnswersTest {
  private final PlanningRequest request = week();

  @Test
  void lineThatNoVehicleRuns() {
    request.getVehicles().get(1).getRates().remove("B");

    assertReason("NO_VEHICLE_FOR_LINE", "Line \"B\" needs 5 trips");
  }

  @Test
  void capsThatDoNotCoverALine() {
    rate(request, 0, "A").setMaxTrips(7);
    rate(request, 1, "A").setMaxTrips(4);

    assertReason("CAPS_BELOW_TRIPS", "\"A\" needs 12 trips, but its maxTrips add up to 11");
  }

  @Test
  void lineTooLongForItsVehicles() {
    rate(request, 1, "B").setTime(200);

    assertReason("LINE_DOES_NOT_FIT", "\"B\"", "only 2", "3 trips short");
  }

  @Test
  void tripLongerThanEveryBudget() {
    rate(request, 1, "B").setTime(421);

    assertReason("LINE_DOES_NOT_FIT", "\"B\"", "even one");
  }

  @Test
  void pinsOverABudget() {
    rate(request, 0, "A").setMinTrips(12);

    assertReason("PINS_EXCEED_BUDGET", "\"bus-1\" take 510, which is 30 more");
  }

  @Test
  void pinsOverALinesTrips() {
    rate(request, 1, "B").setMinTrips(6);

    assertReason("PINS_EXCEED_TRIPS", "\"B\" needs 5 trips, but its minTrips add up to 6");
  }

  @Test
  void groupOfLinesThatIsShortOfTime() {
    request.getLines().get(0).setTrips(20);

    assertReason("NOT_ENOUGH_TIME", "\"A\", \"B\"", "\"bus-1\", \"bus-2\"", "short by about 2");
  }

  @Test
  void timeThatSufficesOnlyForSplitTrips() {
    // Trips of 5, 6 and 7, and two budgets of 9.
    PlanningRequest three = grid(2, 3);
    request.setLines(three.getLines());
    request.setVehicles(three.getVehicles());
    request.getVehicles().forEach(vehicle -> vehicle.setAvailableTime(9));
    rate(request, 0, "L0").setTime(5);
    rate(request, 0, "L1").setTime(6);
    rate(request, 0, "L2").setTime(7);

    assertReason("TRIPS_DO_NOT_FIT", "whole trips");
  }

  @Test
  void unservedCostTurnsAReasonIntoAPartialPlan() {
    request.getVehicles().get(1).getRates().remove("B");
    request.getLines().get(1).setUnservedCost(100.0);

    PlanningResult result = plan(request);

    assertThat(result.getUnserved()).isEqualTo(Map.of("B", 5));
    assertThat(result.getTotalCost()).isEqualTo(878.2);
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 0.3",
    "0.3333333333333333, 1",
    "0.6666666666666667, 2",
    "0, 0",
    "1e15, 1e308",
    "1e-300, 3e-300"
  })
  void threePinnedOrFreeTripsFitExactly(double time, double budget) {
    for (int pinned : List.of(0, 3)) {
      PlanningRequest tight = grid(1, 1);
      tight.getLines().get(0).setTrips(3);
      tight.getVehicles().get(0).setAvailableTime(budget);
      tight.getVehicles().get(0).getRates().put("L0", new Rate(time, -0.1, pinned, null, 0));

      PlanningResult result = plan(tight);

      assertThat(result.getStatus()).isEqualTo(Status.OPTIMAL);
      assertThat(result.getTotalCost()).isEqualTo(-0.3);
    }
  }

  @Test
  void emptyFleetsAndEmptyTimetables() {
    PlanningRequest nobody = grid(0, 1);
    nobody.getLines().get(0).setUnservedCost(7.0);

    assertThat(plan(grid(0, 0)).getTotalCost()).isZero();
    assertThat(plan(grid(2, 0)).getSchedule()).hasSize(2);
    assertThat(plan(grid(0, 1)).getStatus()).isEqualTo(Status.INFEASIBLE);
    assertThat(plan(nobody).getTotalCost()).isEqualTo(7);
  }

  private void assertReason(String code, String... words) {
    PlanningResult result = plan(request);

    assertThat(result.getStatus()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.getProblems()).hasSize(1);
    assertThat(result.getProblems().get(0).getCode()).isEqualTo(code);
    assertThat(result.getProblems().get(0).getMessage()).contains(words).contains("unservedCost");
  }

  private static PlanningResult plan(PlanningRequest request) {
    request.getOptions().setTimeLimitMs(60_000L);
    request.getOptions().setGapTolerance(0);
    return new Planner(PlannerLimits.defaults()).plan(request, () -> false, progress -> {});
  }
}
