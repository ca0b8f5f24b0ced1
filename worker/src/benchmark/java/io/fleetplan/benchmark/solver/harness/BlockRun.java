package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.planning.Planner;
import io.fleetplan.planning.PlannerLimits;
import io.fleetplan.problems.timetable.Cities;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A timetable's way through the planner, on the wall clock. The trace ends with the result. */
public record BlockRun(PlanningResult result, List<Point> trace) {
  private static final Planner PLANNER =
      new Planner(new PlannerLimits(Duration.ofHours(1), Duration.ofHours(1), 2));

  /** With no tolerance, and on one thread unless the options are set otherwise. */
  public static BlockRun of(PlanningRequest request, Consumer<PlanningOptions> setting, long seed) {
    request.setOptions(
        PlanningOptions.newBuilder().setGapTolerance(0).setThreads(1).setSeed(seed).build());
    setting.accept(request.getOptions());
    List<Point> trace = new ArrayList<>();
    Stopwatch clock = new Stopwatch(false);
    PlanningResult result =
        PLANNER.plan(
            request,
            () -> false,
            event ->
                trace.add(
                    Point.of(
                        clock.seconds(), event.iteration(), event.bestCost(), event.lowerBound())));
    trace.add(
        Point.of(
            clock.seconds(),
            result.getStats().getIterations(),
            result.getTotalCost(),
            result.getLowerBound()));
    return new BlockRun(result, trace);
  }

  static void warmUp(double seconds) {
    Stopwatch clock = new Stopwatch(false);
    for (int turn = 0; !clock.hasPassed(seconds); turn++) {
      String fleet = List.of("one", "depots", "electric", "one", "mixed").get(turn % 5);
      of(
          Cities.named("city-900x30-s%d+%s".formatted(100 + turn, fleet)),
          options -> options.setTimeLimitMs(2000L),
          turn);
    }
  }

  public Point end() {
    return trace.get(trace.size() - 1);
  }

  /** Infinite if it never came to that. */
  public double secondsUntil(Predicate<Point> state) {
    return trace.stream()
        .filter(state)
        .mapToDouble(Point::seconds)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
