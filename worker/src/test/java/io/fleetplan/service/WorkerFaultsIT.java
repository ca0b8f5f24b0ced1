package io.fleetplan.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.fleetplan.StopReason;
import io.fleetplan.testing.LocalWorker;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Script;
import io.fleetplan.testing.Sent;
import io.fleetplan.testing.StallInTransaction;
import io.fleetplan.testing.Traffic;
import io.fleetplan.testing.Wait;
import io.fleetplan.testing.WorkerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Worker processes that are killed, frozen, stopped and fenced. */
@Execution(CONCURRENT)
class WorkerFaultsIT {
  @AutoClose private final Scenario scenario;
  private final Traffic traffic;
  @TempDir private Path folder;

  WorkerFaultsIT() throws Exception {
    scenario = new Scenario(2);
    traffic = scenario.traffic();
    scenario.kafka().put("session.timeout.ms", "2000");
    scenario.kafka().put("transaction.timeout.ms", "3000");
  }

  @ParameterizedTest(name = "followed by {0}")
  @ValueSource(strings = {"victim", "another"})
  void killedInsideATransaction(String successor) throws Exception {
    WorkerProcess victim = startStalling("victim");
    Sent slow = traffic.send(1, scenario.held("slow"));
    traffic.awaitStart(slow, 1);
    Sent quick = traffic.send(0, Script.quick("quick"));
    victim.process().awaitLog(StallInTransaction.STALLED);

    victim.kill();
    scenario.startWorker(successor);

    assertThat(traffic.awaitAnswer(quick).offset()).as("after the aborted result").isPositive();
    scenario.release();
    scenario.assertPromisesKept();
  }

  @Test
  void frozenMidSolveAndThawedAfterAnotherHasAnswered() throws Exception {
    WorkerProcess sleeper = scenario.startProcess("sleeper");
    List<Sent> solves = traffic.sendMany(2, i -> scenario.held("r" + i));
    solves.forEach(sent -> traffic.awaitStart(sent, 1));

    sleeper.process().freeze();
    scenario.release();

    thawAfterAnotherHasAnswered(sleeper, solves);
  }

  @Test
  void frozenInsideATransactionAndThawedAfterAnotherHasAnswered() throws Exception {
    WorkerProcess sleeper = startStalling("sleeper");
    List<Sent> requests = traffic.sendMany(4, i -> Script.quick("r" + i));
    sleeper.process().awaitLog(StallInTransaction.STALLED);

    sleeper.process().freeze();
    Files.createFile(folder.resolve("gate"));

    thawAfterAnotherHasAnswered(sleeper, requests);
  }

  @Test
  void sigtermFinishesWhatRunsAndTakesNothingNew() throws Exception {
    WorkerProcess worker = scenario.startProcess("leaving", "--slots=1", "--grace-period=1h");
    Sent running = traffic.send(0, scenario.held("running"));
    Sent queued = traffic.send(0, Script.quick("queued"));
    traffic.awaitStart(running, 1);

    worker.process().terminate();

    Wait.until("it not to be ready", () -> worker.status("/health/ready") == 503);
    assertThat(worker.status("/health/live")).isEqualTo(200);
    scenario.release();
    assertThat(worker.process().awaitExit()).isZero();
    traffic.awaitAnswer(running);
    scenario.startWorker("next");
    assertThat(traffic.awaitStart(queued, 1)).isEqualTo("next");
    scenario.assertPromisesKept();
  }

  @Test
  void sigtermHandsBackWhatOutlastsTheGracePeriod() throws Exception {
    // Longer than the test waits: the partitions must be handed back, not time out.
    scenario.kafka().put("session.timeout.ms", "600000");
    WorkerProcess worker = scenario.startProcess("leaving", "--grace-period=300ms");
    Sent slow = traffic.send(0, scenario.held("slow"));
    traffic.awaitStart(slow, 1);

    worker.stop();

    scenario.startWorker("next");
    assertThat(traffic.awaitStart(slow, 2)).isEqualTo("next");
    scenario.release();
    assertThat(traffic.awaitResult(slow).getStopReason()).isEqualTo(StopReason.TIME_LIMIT);
    scenario.assertPromisesKept();
  }

  @Test
  void aSecondWorkerWithTheSameIdEndsTheFirst() throws Exception {
    WorkerProcess first = scenario.startProcess("twin").awaitReady();
    Sent slow = traffic.send(0, scenario.held("slow"));
    traffic.awaitStart(slow, 1);

    scenario.startWorker("twin");

    assertThat(first.awaitFatalEnd()).isEqualTo(3);
    assertThat(first.process().log()).contains("fenced", "--worker-id");
    scenario.release();
    scenario.assertPromisesKept();
  }

  @Test
  void aFencedProducerEndsTheWorker() throws Exception {
    scenario.kafka().remove("transaction.timeout.ms");
    WorkerProcess first = scenario.startProcess("fenced", "--log-format=json").awaitReady();
    scenario.admin().fenceProducers(List.of(scenario.groupId() + ".fenced")).all().get();

    traffic.send(0, Script.quick("r"));

    assertThat(first.awaitFatalEnd()).isEqualTo(3);
    assertThat(first.process().log()).contains("fenced:").matches("(\\{.*\\}\n)+");
    scenario.startWorker("next");
    scenario.assertPromisesKept();
  }

  @Test
  void aShortSoakWithKillsLosesAndRepeatsNothing() throws Exception {
    Random random = new Random(7);
    scenario.startWorker("steady");
    for (int kill = 0; kill < 5; kill++) {
      WorkerProcess victim = scenario.startProcess("victim");
      Wait.until("a partition", () -> victim.scrape().get("partitions_assigned") > 0);
      traffic.sendMany(
          1_000, i -> Script.lasting("r" + i, Duration.ofMillis(i % 50 == 0 ? 40 : 0)));
      int answers = 1 + random.nextInt(300);
      Wait.until(
          "its answers",
          () -> victim.scrape().get("requests_total{status=\"FEASIBLE\"}") >= answers);
      victim.kill();
    }

    scenario.assertPromisesKept();
  }

  private WorkerProcess startStalling(String workerId) throws IOException {
    Map<String, String> stall = StallInTransaction.until(folder.resolve("gate"));
    scenario.kafka().putAll(stall);
    WorkerProcess worker = scenario.startProcess(workerId);
    scenario.kafka().keySet().removeAll(stall.keySet());
    return worker;
  }

  private void thawAfterAnotherHasAnswered(WorkerProcess sleeper, List<Sent> requests)
      throws Exception {
    LocalWorker standIn = scenario.startWorker("stand-in");
    requests.forEach(traffic::awaitAnswer);

    sleeper.process().thaw();

    sleeper.process().awaitLog("Lost partitions");
    standIn.stop();
    traffic.sendMany(4, i -> Script.quick("after-" + i));
    scenario.assertPromisesKept();
  }
}
