package io.fleetplan.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.fleetplan.Stage;
import io.fleetplan.StopReason;
import io.fleetplan.service.scheduling.Planning;
import io.fleetplan.testing.LocalWorker;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Script;
import io.fleetplan.testing.Sent;
import io.fleetplan.testing.Traffic;
import io.fleetplan.testing.Wait;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;

/** Workers that join and leave while others solve. */
@Execution(CONCURRENT)
class RebalanceIT {
  @AutoClose private final Scenario scenario;
  private final Traffic traffic;

  RebalanceIT() throws Exception {
    scenario = new Scenario(2);
    traffic = scenario.traffic();
  }

  @Test
  void aSolveOutlastsThePollAndTransactionTimeouts() throws Exception {
    scenario.kafka().put("max.poll.interval.ms", "2000");
    scenario.kafka().put("session.timeout.ms", "2000");
    scenario.kafka().put("transaction.timeout.ms", "2000");
    scenario.startWorker("w");

    Sent slow = traffic.send(0, Script.lasting("slow", Duration.ofMillis(4_500)));

    Wait.until("its end", () -> !traffic.progress(slow, Stage.FINISHED).isEmpty());
    assertThat(traffic.progress(slow, Stage.STARTED)).hasSize(1);
    assertThat(traffic.progress(slow, Stage.SEARCHING)).as("signs of life").hasSizeGreaterThan(1);
    scenario.assertPromisesKept();
  }

  @Test
  void aNewWorkerGetsAPartitionWithoutWaitingForTheSolveOnIt() throws Exception {
    scenario.startWorker("old");
    List<Sent> solves = startOnEachPartition();

    scenario.startWorker("new");

    Sent moved = awaitMoved(solves);
    assertThat(traffic.awaitStart(moved, 2)).isEqualTo("new");
    scenario.release();
    scenario.assertPromisesKept();
    assertThat(solves).filteredOn(this::hasMoved).containsExactly(moved);
    assertNoneWasCutShort(solves);
  }

  @Test
  void workFromBeforeAPartitionLeftAndCameBackIsDropped() throws Exception {
    // These solves ignore the order to stop, and so finish after their partition has come back.
    Planning deaf =
        (request, from, cancelled, listener) -> Script.plan(request, from, () -> false, listener);
    scenario.watch(Worker.start(scenario.settings("old").slots(3).build(), deaf));
    List<Sent> solves = startOnEachPartition();
    LocalWorker visitor = scenario.startWorker("visitor");
    Sent moved = awaitMoved(solves);

    visitor.stop();

    assertThat(traffic.awaitStart(moved, 3)).isEqualTo("old");
    scenario.release();
    scenario.assertPromisesKept();
    assertNoneWasCutShort(solves);
  }

  @Test
  void pausedPartitionsStayBoundedAndDrainAcrossRebalances() throws Exception {
    LocalWorker old = scenario.startWorker("old");
    traffic.sendMany(1_500, i -> scenario.held("r" + i));
    Wait.until("two full queues", () -> old.scrape().get("requests_queued") == 498);
    LocalWorker visitor = scenario.startWorker("visitor");
    Wait.until("a full queue", () -> visitor.scrape().get("requests_queued") == 248);

    visitor.stop();

    Wait.until("two full queues", () -> old.scrape().get("requests_queued") == 498);
    scenario.release();
    scenario.assertPromisesKept();
  }

  @Test
  void workersComeAndGoUnderLoad() throws Exception {
    scenario.startWorker("steady");
    for (int round = 0; round < 4; round++) {
      traffic.sendMany(400, i -> Script.lasting("r" + i, Duration.ofMillis(i % 7)));
      LocalWorker visitor = scenario.startWorker("visitor-" + round);
      Wait.until("a partition", () -> visitor.scrape().get("partitions_assigned") > 0);
      visitor.stop();
    }

    scenario.assertPromisesKept();
  }

  private List<Sent> startOnEachPartition() {
    List<Sent> solves = traffic.sendMany(2, i -> scenario.held("r" + i));
    solves.forEach(sent -> traffic.awaitStart(sent, 1));
    return solves;
  }

  private Sent awaitMoved(List<Sent> solves) {
    Wait.until("a solve to move", () -> solves.stream().anyMatch(this::hasMoved));
    return solves.stream().filter(this::hasMoved).findFirst().orElseThrow();
  }

  private boolean hasMoved(Sent sent) {
    return traffic.progress(sent, Stage.STARTED).size() > 1;
  }

  private void assertNoneWasCutShort(List<Sent> solves) {
    assertThat(solves)
        .map(sent -> traffic.awaitResult(sent).getStopReason())
        .containsOnly(StopReason.TIME_LIMIT);
  }
}
