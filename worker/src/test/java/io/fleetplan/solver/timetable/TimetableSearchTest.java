package io.fleetplan.solver.timetable;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.Departure;
import io.fleetplan.Leg;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Rate;
import io.fleetplan.Status;
import io.fleetplan.Vehicle;
import io.fleetplan.planning.Planner;
import io.fleetplan.planning.PlannerLimits;
import io.fleetplan.problems.timetable.Cities;
import io.fleetplan.problems.timetable.Trial;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimetableSearchTest {
  private static PlanningResult planned(PlanningRequest request, int threads) {
    request.getOptions().setGapTolerance(0);
    request.getOptions().setMaxIterations(2L);
    request.getOptions().setThreads(threads);
    return new Planner(new PlannerLimits(Duration.ofHours(1), Duration.ofHours(1), threads))
        .plan(request, () -> false, progress -> {});
  }

  @Test
  void smallTimetablesAreProvedAsBruteForceHasThem() {
    List<Trial> trials = LongStream.rangeClosed(5001, 5120).mapToObj(Trial::of).toList();

    assertThat(trials).noneMatch(Trial::isWrong).allMatch(Trial::isProved);
    assertThat(trials).anyMatch(trial -> trial.result().getStatus() == Status.INFEASIBLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"city-250x10-s2+mixed", "city-120x6-s2+electric"})
  void twoThreadsFindThePlanOfOneNearItsBound(String name) {
    PlanningResult alone = planned(Cities.named(name), 1);

    assertThat(planned(Cities.named(name), 2).getSchedule()).isEqualTo(alone.getSchedule());
    assertThat(alone.getTotalCost()).isBetween(alone.getLowerBound(), 1.02 * alone.getLowerBound());
  }

  @Test
  void oneTypeIsProvedWithoutAGeneration() {
    PlanningResult result = planned(Cities.named("city-600x20-s1+one+hours"), 1);

    assertThat(result.getStatus()).isEqualTo(Status.OPTIMAL);
    assertThat(result.getStats().getIterations()).isZero();
  }

  @Test
  void atEqualCostVehiclesKeepTheirLineThoughThatIsOutOfTurn() {
    assertThat(
            blocks(line("A", in("a1", 10), out("a2", 50)), line("B", in("b1", 20), out("b2", 40))))
        .containsExactlyInAnyOrder(List.of("a1", "a2"), List.of("b1", "b2"));
  }

  @Test
  void atEqualCostTheFirstInIsTheFirstOut() {
    assertThat(
            blocks(
                line(
                    "A",
                    in("1", 10),
                    in("2", 20),
                    in("3", 25),
                    out("4", 40),
                    out("5", 50),
                    out("6", 55))))
        .containsExactlyInAnyOrder(List.of("1", "4"), List.of("2", "5"), List.of("3", "6"));
  }

  private static Departure in(String id, double arrival) {
    return new Departure(id, "End", "Hub", 0.0, arrival, 0.0, 0.0, null);
  }

  private static Departure out(String id, double departure) {
    return new Departure(id, "Hub", "End", departure, 90.0, 0.0, 0.0, null);
  }

  private static Line line(String id, Departure... trips) {
    return Line.newBuilder().setId(id).setTrips(0).setDepartures(List.of(trips)).build();
  }

  private static List<List<String>> blocks(Line... lines) {
    Rate free = new Rate(0.0, 0.0, 0, null, 0);
    Vehicle bus =
        new Vehicle(
            "bus",
            100.0,
            Arrays.stream(lines).collect(Collectors.toMap(Line::getId, line -> free)),
            10.0);
    bus.setCount(4);
    PlanningRequest request =
        PlanningRequest.newBuilder()
            .setRequestId("hub")
            .setLines(List.of(lines))
            .setVehicles(List.of(bus))
            .build();
    return planned(request, 1).getSchedule().stream()
        .map(entry -> entry.getBlock().stream().map(Leg::getTrip).toList())
        .filter(trips -> !trips.isEmpty())
        .toList();
  }
}
