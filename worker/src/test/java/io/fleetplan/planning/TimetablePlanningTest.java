package io.fleetplan.planning;

import static io.fleetplan.planning.SampleRequests.PATIENT;
import static io.fleetplan.planning.SampleRequests.departure;
import static io.fleetplan.planning.SampleRequests.harbour;
import static io.fleetplan.planning.SampleRequests.planned;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.Leg;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Status;
import io.fleetplan.StopReason;
import io.fleetplan.TripChange;
import io.fleetplan.problems.timetable.Cities;
import io.fleetplan.wire.MessageCodec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;

/** A timetable's way through the planner: progress, endings, checkpoints and replanning. */
class TimetablePlanningTest {
  private final List<Progress> events = new ArrayList<>();

  private static PlanningRequest city() {
    PlanningRequest request = Cities.named("city-200x8-s1+mixed");
    request.getOptions().setGapTolerance(0);
    request.getOptions().setMaxIterations(1L);
    return request;
  }

  @Test
  void aPlanComesFirstAndBetterOnesFollow() {
    PlanningResult result = PATIENT.plan(city(), () -> false, events::add);
    List<Progress> plans = events.stream().filter(event -> event.bestCost() != null).toList();

    assertThat(plans.get(0).bestCost()).isGreaterThan(result.getTotalCost());
    assertThat(plans)
        .isSortedAccordingTo(Comparator.comparing(Progress::bestCost).reversed())
        .allSatisfy(
            event ->
                assertThat(event.best().get().getTotalCost())
                    .isCloseTo(event.bestCost(), within(1e-6)));
    assertThat(planned(city()).getSchedule()).isEqualTo(result.getSchedule());
  }

  @Test
  void aCancelledSearchAnswersWithItsBestPlan() {
    PlanningResult result = firstPlan();

    assertThat(result.getStatus()).isEqualTo(Status.FEASIBLE);
    assertThat(result.getStopReason()).isEqualTo(StopReason.CANCELLED);
  }

  @Test
  void aCheckpointIsTheAnswerWithNoTimeLeftAndTheStartWithSome() {
    MessageCodec codec = new MessageCodec();
    PlanningResult checkpoint =
        codec.decode(PlanningResult.class, codec.encode(firstPlan()), new RecordHeaders());
    checkpoint.getStats().setSolveMillis(60_000);
    PlanningRequest spent = city();
    spent.getOptions().setTimeLimitMs(60_000L);

    PlanningResult late = PATIENT.plan(spent, checkpoint, () -> false, progress -> {});
    PlanningResult resumed = PATIENT.plan(city(), checkpoint, () -> false, events::add);

    assertThat(late.getStopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(late.getSchedule()).isEqualTo(checkpoint.getSchedule());
    assertThat(events).allMatch(event -> event.bestCost() <= checkpoint.getTotalCost());
    assertThat(resumed.getTotalCost()).isLessThan(checkpoint.getTotalCost());
  }

  private static PlanningResult firstPlan() {
    AtomicBoolean hasPlan = new AtomicBoolean();
    return PATIENT.plan(city(), hasPlan::get, event -> hasPlan.set(event.bestCost() != null));
  }

  @Test
  void aSpareTakesOverWhatABrokenBusHasNotBegun() {
    PlanningRequest request = harbourAt(470);
    List<Leg> planned = request.getCurrentSchedule().get(0).getBlock();
    request.setOutOfService(List.of("bus#1"));

    PlanningResult result = planned(request);

    assertThat(result.getStatus()).isEqualTo(Status.OPTIMAL);
    assertThat(result.getSchedule().get(0).getBlock()).isEqualTo(planned.subList(0, 3));
    assertThat(result.getSchedule().get(1).getBlock()).isEqualTo(planned.subList(4, 7));
    assertThat(result.getChanges())
        .containsExactly(new TripChange("bus#1", "H", 3, 2), new TripChange("bus#2", "H", 0, 1));
    // A second bus and one change, less the run to the yard.
    assertThat(result.getTotalCost()).isEqualTo(233 + 100 + 15 - 8);
  }

  @Test
  void aLateArrivalMovesTheTripThatItWouldMiss() {
    PlanningRequest request = harbourAt(430);
    departure(request, 0).setArrival(470);

    PlanningResult result = planned(request);

    assertThat(result.getSchedule().get(0).getBlock().get(1).getArrival()).isEqualTo(470);
    assertThat(trips(result, 0)).containsExactly("h1", "h3");
    assertThat(trips(result, 1)).containsExactly("h2");
  }

  @Test
  void theChangeCostKeepsATripOnADearerVehicle() {
    PlanningRequest request = harbourAt(0);
    request.getVehicles().add(harbour().getVehicles().get(0));
    request.getVehicles().get(1).setId("cheap");
    request.getVehicles().get(1).setFixedCost(60);

    assertThat(planned(request).getChanges()).isEmpty();
    request.setChangeCost(13);
    assertThat(planned(request).getTotalCost()).isEqualTo(233 - 40 + 3 * 13);
  }

  /** With its optimum in force. */
  private static PlanningRequest harbourAt(double now) {
    PlanningRequest request = harbour();
    request.setCurrentSchedule(planned(request).getSchedule());
    request.setNow(now);
    request.setChangeCost(15);
    return request;
  }

  private static List<String> trips(PlanningResult result, int vehicle) {
    return result.getSchedule().get(vehicle).getBlock().stream()
        .map(Leg::getTrip)
        .filter(Objects::nonNull)
        .toList();
  }
}
