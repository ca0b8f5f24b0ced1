package io.fleetplan.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.fleetplan.CancelRequest;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Stage;
import io.fleetplan.Status;
import io.fleetplan.StopReason;
import io.fleetplan.Vehicle;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Script;
import io.fleetplan.testing.Sent;
import io.fleetplan.testing.Traffic;
import io.fleetplan.testing.Wait;
import io.fleetplan.wire.MessageCodec;
import java.time.Instant;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;

@Execution(CONCURRENT)
class CancellationIT {
  @AutoClose private final Scenario scenario;
  private final Traffic traffic;

  CancellationIT() throws Exception {
    scenario = new Scenario(1);
    traffic = scenario.traffic();
  }

  @Test
  void aRunningSearchEndsWithItsBestPlanSoFar() throws Exception {
    scenario.watch(Worker.start(scenario.settings("real").build()));
    Sent sent = traffic.send(0, Script.endless("hard"));
    Wait.until(
        "a first plan",
        () ->
            traffic.progress(sent, Stage.SEARCHING).stream()
                .anyMatch(event -> event.getBestCost() != null));

    traffic.cancel(sent);

    PlanningResult result = traffic.awaitResult(sent);
    assertThat(result.getStatus()).isEqualTo(Status.FEASIBLE);
    assertThat(result.getStopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(result.getSchedule()).hasSize(30);
    scenario.assertPromisesKept();
  }

  @Test
  void aSearchThatHasNoMoveToMakeStopsToo() throws Exception {
    scenario.watch(Worker.start(scenario.settings("real").build()));
    // No vehicle has time for two of the three trips, and the unrefined search proves nothing.
    PlanningRequest stuck = Script.fleet("stuck", 2, 3, 1);
    stuck.setOptions(Script.endless("any").getOptions());
    stuck.getOptions().setRefine(false);
    stuck.getOptions().setMaxIterations(Long.MAX_VALUE);
    stuck.getLines().forEach(line -> line.setTrips(1));
    for (Vehicle vehicle : stuck.getVehicles()) {
      vehicle.getRates().forEach((line, rate) -> rate.setTime(20.0 + Integer.parseInt(line)));
      vehicle.setAvailableTime(35.0);
    }
    Sent cancelled = traffic.send(0, stuck);
    stuck.getOptions().setTimeLimitMs(100L);
    Sent limited = traffic.send(0, stuck);
    traffic.awaitAnswer(limited);

    traffic.cancel(cancelled);

    assertUnsolved(cancelled, StopReason.CANCELLED);
    assertUnsolved(limited, StopReason.TIME_LIMIT);
    scenario.assertPromisesKept();
  }

  @Test
  void queuedRequestsAreAnsweredUnsolvedWhileTheSlotsAreFull() throws Exception {
    scenario.startWorker("w");
    traffic.awaitStart(traffic.sendMany(2, i -> scenario.held("busy-" + i)).get(1), 1);
    PlanningRequest expiring = Script.quick("expiring");
    expiring.setExpiresAt(Instant.now().plusMillis(300));
    Sent expired = traffic.send(0, expiring);
    Sent cancelled = traffic.send(0, Script.quick("cancelled"));

    traffic.cancel(cancelled);

    assertUnsolved(cancelled, StopReason.CANCELLED);
    assertUnsolved(expired, StopReason.EXPIRED);
    scenario.release();
    scenario.assertPromisesKept();
  }

  @Test
  void aCancellationOutlivesARestartAndSparesALaterRequestWithItsId() throws Exception {
    Sent earlier = traffic.send(0, Script.quick("monday"));
    traffic.produce(new ProducerRecord<>(scenario.topics().cancellations(), new byte[] {1, 2}));
    traffic.cancel(earlier);
    Sent later = traffic.send(0, Script.quick("monday"));

    scenario.watch(Worker.start(scenario.settings("real").build()));

    assertUnsolved(earlier, StopReason.CANCELLED);
    assertThat(traffic.awaitResult(later).getStatus()).isEqualTo(Status.OPTIMAL);
    scenario.assertPromisesKept();
  }

  @Test
  void aCancellationWithoutOffsetsGoesByTimestamps() throws Exception {
    scenario.startWorker("w");
    Sent earlier = traffic.send(0, scenario.held("monday"));
    long now = System.currentTimeMillis();
    byte[] cancel = new MessageCodec().encode(new CancelRequest("monday"));

    traffic.produce(new ProducerRecord<>(scenario.topics().cancellations(), 0, now, null, cancel));

    assertThat(traffic.awaitResult(earlier).getStopReason()).isEqualTo(StopReason.CANCELLED);
    Wait.until("a later millisecond", () -> System.currentTimeMillis() > now);
    Sent later = traffic.send(0, Script.quick("monday"));
    assertThat(traffic.awaitResult(later).getStopReason()).isEqualTo(StopReason.TIME_LIMIT);
    scenario.assertPromisesKept();
  }

  private void assertUnsolved(Sent sent, StopReason reason) {
    PlanningResult result = traffic.awaitResult(sent);
    assertThat(result.getStatus()).isEqualTo(Status.UNKNOWN);
    assertThat(result.getStopReason()).isEqualTo(reason);
  }
}
