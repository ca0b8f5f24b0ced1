package io.fleetplan.benchmark.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.StopReason;
import io.fleetplan.planning.Planner;
import io.fleetplan.planning.PlannerLimits;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Script;
import io.fleetplan.testing.Traffic;
import io.fleetplan.testing.WorkerProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * Backlogs of 50 ms solves, in two kinds. Those ended by the clock show whether the slots are kept
 * full. Those of a fixed amount of work also pay for the processor time that Kafka takes from them.
 */
final class Solves {
  private static final long MILLIS = 50;
  private static final int TURNS = 7;
  private static final Planner PLANNER = new Planner(PlannerLimits.defaults());

  /**
   * A kind of solve.
   *
   * @param processors what two workers need to scale. With fixed work, the broker and the caller
   *     need a third, or they take their time from the solves
   */
  private record Kind(String name, PlanningRequest request, int processors) {}

  private Solves() {}

  static void run(Bench bench) throws Exception {
    int count = bench.scaled(200);
    List<Kind> kinds =
        List.of(new Kind("50 ms limit", timed(), 2), new Kind("50 ms of work", fixedWork(), 3));
    try (Scenario scenario = bench.scenario(2)) {
      Traffic traffic = scenario.traffic();
      WorkerProcess first = Bench.startWorker(scenario, "first", 1);
      WorkerProcess second = Bench.startWorker(scenario, "second", 1);
      Bench.awaitPartitions(first, 1);
      Bench.awaitPartitions(second, 1);
      // Long, since until they are done the JIT compilers take as much time as the solves.
      Bench.drain(traffic, bench.scaled(100_000), i -> Script.quick("warm-up"));
      kinds.forEach(kind -> Bench.drain(traffic, 8 * count, i -> kind.request()));

      List<Double> ofTwo = rates(traffic, kinds, 2 * count);
      second.stop();
      Bench.awaitPartitions(first, 2);
      List<Double> ofOne = rates(traffic, kinds, count);

      for (int i = 0; i < kinds.size(); i++) {
        Kind kind = kinds.get(i);
        inProcess(kind.request(), count / 4);
        double alone = inProcess(kind.request(), count);
        Report report = bench.report();
        report.note(kind.name() + ": solves a second, in process", alone);
        report.atLeast(
            kind.name() + ": one slot, share of that", share(traffic, kind, count / 4), 0.9);
        String scaling = kind.name() + ": two workers, times one";
        if (kind.processors() <= Runtime.getRuntime().availableProcessors()) {
          report.atLeast(scaling, ofTwo.get(i) / ofOne.get(i), 1.7);
        } else {
          report.note(scaling + " (too few processors to judge)", ofTwo.get(i) / ofOne.get(i));
        }
        report.note(
            kind.name() + ": two threads in process, times one",
            inTwoThreads(kind.request(), count / 2) / alone);
      }
      scenario.assertPromisesKept();
    }
  }

  /** The worker and this process take turns, since the machine's speed drifts. */
  private static double share(Traffic traffic, Kind kind, int count) {
    List<Double> shares = new ArrayList<>();
    for (int turn = 0; turn < TURNS; turn++) {
      double ofWorker = Bench.drain(traffic, count, i -> kind.request());
      shares.add(ofWorker / inProcess(kind.request(), count));
    }
    return Report.quantile(shares, 0.5);
  }

  private static List<Double> rates(Traffic traffic, List<Kind> kinds, int count) {
    return kinds.stream().map(kind -> Bench.drain(traffic, count, i -> kind.request())).toList();
  }

  private static PlanningRequest timed() {
    PlanningRequest request = Script.fleet("solve", 15, 100, 1);
    request.setOptions(
        PlanningOptions.newBuilder().setGapTolerance(0).setTimeLimitMs(MILLIS).build());
    return request;
  }

  /** As many generations of the unrefined search, whose generations are short, as take 50 ms. */
  private static PlanningRequest fixedWork() {
    PlanningRequest request = timed();
    PlanningOptions options = request.getOptions();
    options.setRefine(false);
    options.setPopulationSize(20);
    options.setMaxIterations(Long.MAX_VALUE);
    inProcess(request, 40);
    List<Double> generations =
        Stream.generate(() -> (double) plan(request).getStats().getIterations()).limit(11).toList();
    options.setMaxIterations((long) Report.quantile(generations, 0.5));
    options.setTimeLimitMs(60_000L);
    return request;
  }

  private static double inProcess(PlanningRequest request, int count) {
    long start = System.nanoTime();
    for (int i = 0; i < count; i++) {
      assertThat(plan(request).getStopReason())
          .isIn(StopReason.TIME_LIMIT, StopReason.ITERATION_LIMIT);
    }
    return count / (Bench.millisSince(start) / 1e3);
  }

  /** What the machine's two processors give with no Kafka at all. */
  private static double inTwoThreads(PlanningRequest request, int countEach) {
    CompletableFuture<Double> other =
        CompletableFuture.supplyAsync(() -> inProcess(request, countEach));
    return inProcess(request, countEach) + other.join();
  }

  private static PlanningResult plan(PlanningRequest request) {
    return PLANNER.plan(request, () -> false, progress -> {});
  }
}
