package io.fleetplan.benchmark.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import io.fleetplan.Status;
import io.fleetplan.testing.JavaProcess;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Script;
import io.fleetplan.testing.Sent;
import io.fleetplan.testing.Traffic;
import java.util.ArrayList;
import java.util.List;

/** What the worker costs beyond Kafka itself: tiny requests, beside the bare loop. */
final class TinyRequests {
  static final int PARTITIONS = 4;

  private TinyRequests() {}

  private interface Comparison {
    void run(Traffic worker, Traffic bare);
  }

  static void roundTrip(Bench bench) throws Exception {
    compare(
        bench,
        (worker, bare) -> {
          List<Double> workerMillis = new ArrayList<>();
          List<Double> bareMillis = new ArrayList<>();
          int trips = bench.scaled(100);
          // In alternating blocks, so that both meet the same broker; the first half warms up.
          for (int block = 0; block < 16; block++) {
            List<Double> ofWorker = roundTrips(worker, trips);
            List<Double> ofBare = roundTrips(bare, trips);
            if (block >= 8) {
              workerMillis.addAll(ofWorker);
              bareMillis.addAll(ofBare);
            }
          }
          double median = Report.quantile(workerMillis, 0.5);
          double bareMedian = Report.quantile(bareMillis, 0.5);
          Report report = bench.report();
          report.atMost("Round trip, median, ms", median, 25);
          report.note("Round trip, 99th percentile, ms", Report.quantile(workerMillis, 0.99));
          report.note("Round trip of the bare loop, median, ms", bareMedian);
          report.atMost("Round trip, times the bare loop's", median / bareMedian, 1.5);
        });
  }

  static void backlog(Bench bench) throws Exception {
    compare(
        bench,
        (worker, bare) -> {
          int count = bench.scaled(50_000);
          Report report = bench.report();
          report.atLeast("Backlog of tiny requests, a second", drain(worker, count), 1_000);
          report.note("The same through the bare loop, a second", drain(bare, count));
        });
  }

  private static void compare(Bench bench, Comparison comparison) throws Exception {
    try (Scenario worker = bench.scenario(PARTITIONS);
        Scenario bare = bench.scenario(PARTITIONS);
        JavaProcess loop = BareLoop.start(bare)) {
      Bench.startWorker(worker, "w", Runtime.getRuntime().availableProcessors());
      drain(worker.traffic(), bench.scaled(20_000));
      drain(bare.traffic(), bench.scaled(20_000));
      comparison.run(worker.traffic(), bare.traffic());
      assertThat(loop.isAlive()).as(loop.log()).isTrue();
      Sent last = worker.traffic().send(0, Script.quick("last"));
      assertThat(worker.traffic().awaitResult(last).getStatus()).isEqualTo(Status.OPTIMAL);
      worker.assertPromisesKept();
    }
  }

  static double drain(Traffic traffic, int count) {
    return Bench.drain(traffic, count, i -> Script.quick("r" + i));
  }

  static List<Double> roundTrips(Traffic traffic, int count) {
    List<Double> millis = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      PlanningRequest request = Script.quick("r" + i);
      long start = System.nanoTime();
      traffic.awaitAnswer(traffic.send(i % PARTITIONS, request));
      millis.add(Bench.millisSince(start));
    }
    return millis;
  }
}
