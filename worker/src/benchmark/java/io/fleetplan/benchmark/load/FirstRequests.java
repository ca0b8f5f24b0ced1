package io.fleetplan.benchmark.load;

import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.problems.Problems;
import io.fleetplan.problems.Requests;
import io.fleetplan.problems.timetable.Cities;
import io.fleetplan.service.config.WorkerSettings;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Script;
import io.fleetplan.testing.Traffic;
import io.fleetplan.testing.WorkerProcess;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** How well a new worker plans its first short requests, beside one that has been busy. */
final class FirstRequests {
  private static final long LIMIT_MILLIS = 100;
  private static final int STARTS = 5;
  private static final int TURNS_UNTIL_BUSY = 60;
  private static final double MOST_TIMES_THE_GAP = 2;
  // The default tolerance: a caller would take any smaller gap for none.
  private static final double LEAST_GAP = 1e-4;

  private FirstRequests() {}

  static void run(Bench bench) throws Exception {
    Map<String, PlanningRequest> kinds = new LinkedHashMap<>();
    kinds.put("15 x 100", Script.fleet("few", 15, 100, 1));
    kinds.put("300 vehicles of 5 types", generated("typed-300x40-t5-k8-p10-s7"));
    kinds.put("the same with set-ups", generated("typed-300x40-t5-k8-p10-s7+setup"));
    kinds.put("a timetable of 200 trips", Cities.named("city-200x8-s7+mixed"));
    PlanningOptions options =
        PlanningOptions.newBuilder().setGapTolerance(0).setTimeLimitMs(LIMIT_MILLIS).build();
    kinds.values().forEach(request -> request.setOptions(options));

    Map<String, List<Double>> first = new LinkedHashMap<>();
    Map<String, List<Double>> busy = new LinkedHashMap<>();
    try (Scenario scenario = bench.scenario(1)) {
      String warmUp = "--warm-up=" + WorkerSettings.DEFAULT_WARM_UP.toMillis() + "ms";
      int starts = bench.scaled(STARTS);
      for (int start = 1; start <= starts; start++) {
        WorkerProcess worker = scenario.startProcess(Bench.JVM, "w", warmUp).awaitReady();
        planEach(scenario.traffic(), kinds, first);
        if (start < starts) {
          worker.stop();
        }
      }
      for (int turn = 0; turn < bench.scaled(TURNS_UNTIL_BUSY); turn++) {
        planEach(scenario.traffic(), kinds, new LinkedHashMap<>());
      }
      for (int turn = 0; turn < starts; turn++) {
        planEach(scenario.traffic(), kinds, busy);
      }
      scenario.assertPromisesKept();
    }
    for (String kind : kinds.keySet()) {
      double ofFirst = Math.max(LEAST_GAP, Report.quantile(first.get(kind), 0.5));
      double ofBusy = Math.max(LEAST_GAP, Report.quantile(busy.get(kind), 0.5));
      bench.report().note(kind + ": a new worker's gap at 100 ms, %", 100 * ofFirst);
      bench.report().atMost(kind + ": times a busy one's", ofFirst / ofBusy, MOST_TIMES_THE_GAP);
    }
  }

  private static PlanningRequest generated(String name) {
    return Requests.of(name, Problems.named(name));
  }

  /** Without a schedule or a bound, the gap counts as infinite. */
  private static void planEach(
      Traffic traffic, Map<String, PlanningRequest> kinds, Map<String, List<Double>> gaps) {
    kinds.forEach(
        (kind, request) -> {
          Double gap = traffic.awaitResult(traffic.send(0, request)).getGap();
          gaps.computeIfAbsent(kind, any -> new ArrayList<>())
              .add(Objects.requireNonNullElse(gap, Double.POSITIVE_INFINITY));
        });
  }
}
