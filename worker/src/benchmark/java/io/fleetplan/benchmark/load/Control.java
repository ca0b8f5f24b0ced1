package io.fleetplan.benchmark.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.StopReason;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Script;
import io.fleetplan.testing.Sent;
import io.fleetplan.testing.Traffic;
import io.fleetplan.testing.WorkerProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** How soon a worker obeys: a cancellation, a new member of its group, and SIGTERM. */
final class Control {
  private Control() {}

  static void run(Bench bench) throws Exception {
    try (Scenario scenario = bench.scenario(2)) {
      Traffic traffic = scenario.traffic();
      Report report = bench.report();
      WorkerProcess first = Bench.startWorker(scenario, "first", 2);

      List<Double> cancellations = new ArrayList<>();
      Random random = new Random(1);
      for (int i = 0; i < bench.scaled(20); i++) {
        Sent sent = startEndless(traffic, 0);
        // So that the cancellations fall in different phases of the search.
        Thread.sleep(random.nextInt(500));
        long start = System.nanoTime();
        traffic.cancel(sent);
        traffic.awaitAnswer(sent);
        cancellations.add(Bench.millisSince(start));
        assertThat(traffic.awaitResult(sent).getStopReason()).isEqualTo(StopReason.CANCELLED);
      }
      report.note("Cancellation to result, median, ms", Report.quantile(cancellations, 0.5));
      report.atMost("Cancellation to result, slowest, ms", Report.quantile(cancellations, 1), 200);

      List<Sent> solves = List.of(startEndless(traffic, 0), startEndless(traffic, 1));
      WorkerProcess second = scenario.startProcess(Bench.JVM, "second");
      second.process().awaitLog("is joining");
      long joining = System.nanoTime();
      second.process().awaitLog("Took partitions");
      report.note("A partition moves from a busy worker, ms", Bench.millisSince(joining));
      solves.forEach(traffic::cancel);
      solves.forEach(traffic::awaitAnswer);

      long stopping = System.nanoTime();
      first.stop();
      report.atMost("SIGTERM to exit when idle, ms", Bench.millisSince(stopping), 3_000);
      scenario.assertPromisesKept();
    }
  }

  private static Sent startEndless(Traffic traffic, int partition) {
    Sent sent = traffic.send(partition, Script.endless("endless"));
    traffic.awaitStart(sent, 1);
    return sent;
  }
}
