package io.fleetplan.benchmark.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningProgress;
import io.fleetplan.Stage;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Script;
import io.fleetplan.testing.Sent;
import io.fleetplan.testing.Traffic;
import io.fleetplan.testing.Wait;
import io.fleetplan.testing.WorkerProcess;
import java.time.Duration;
import java.util.List;

/** What a long solve loses when it moves to another worker. */
final class Moves {
  private static final Duration LIMIT = Duration.ofSeconds(20);
  private static final Duration MOVE_AFTER = Duration.ofSeconds(8);
  private static final double ORDERLY_SECONDS = 3;
  // The default session.timeout.ms, then the search since the last checkpoint and a rebalance.
  private static final double KILLED_SECONDS = 10 + 2 + 1;

  private final Bench bench;
  private final Scenario scenario;
  private final Traffic traffic;

  private interface Move {
    void make() throws Exception;
  }

  private Moves(Bench bench, Scenario scenario) {
    this.bench = bench;
    this.scenario = scenario;
    this.traffic = scenario.traffic();
  }

  static void run(Bench bench) throws Exception {
    try (Scenario scenario = bench.scenario(2)) {
      Moves moves = new Moves(bench, scenario);
      WorkerProcess first = moves.start("first");
      moves.measure("A worker is added", ORDERLY_SECONDS, () -> moves.start("second"));
      moves.measure("SIGTERM", ORDERLY_SECONDS, first::stop);
      WorkerProcess third = moves.start("third");
      moves.measure("kill -9", KILLED_SECONDS, third::kill);
      scenario.assertPromisesKept();
    }
  }

  private WorkerProcess start(String id) throws Exception {
    WorkerProcess worker = scenario.startProcess(Bench.JVM, id, "--grace-period=0s");
    worker.process().awaitLog("Took partitions");
    return worker;
  }

  /** Of two solves, one on each partition, the move takes one elsewhere. */
  private void measure(String what, double mostSeconds, Move move) throws Exception {
    long start = System.nanoTime();
    List<Sent> solves = traffic.sendMany(2, i -> Script.searching("r" + i, LIMIT));
    Wait.until(
        "the time to move",
        () ->
            traffic.progress(solves.get(0), Stage.SEARCHING).stream()
                .anyMatch(event -> event.getElapsedMillis() >= MOVE_AFTER.toMillis()));
    move.make();
    solves.forEach(traffic::awaitAnswer);
    double late = (Bench.millisSince(start) - LIMIT.toMillis()) / 1e3;
    assertThat(solves).as("one moved").anyMatch(one -> starts(one).size() > 1);
    bench.report().atMost(what + ": seconds past a limit of 20 s", late, mostSeconds);
  }

  private List<PlanningProgress> starts(Sent solve) {
    return traffic.progress(solve, Stage.STARTED);
  }
}
