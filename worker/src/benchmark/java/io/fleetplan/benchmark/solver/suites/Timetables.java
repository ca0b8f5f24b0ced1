package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.millis;
import static io.fleetplan.benchmark.solver.harness.Report.number;
import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.max;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;
import static io.fleetplan.benchmark.solver.harness.Stats.median;

import io.fleetplan.PlanningRequest;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.benchmark.solver.harness.BlockRun;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Point;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.problems.timetable.Twist;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The suites of timetables that run against the clock. */
final class Timetables {
  static final String FEEDS = ".*\\+(one|depots|mixed|electric)";
  static final String MDVSP = "m\\d+n\\d+s\\d+";

  private static final int SMALL = 2000;
  private static final double PEER_TIMES = 10;
  private static final String CITY = "city-1200x30-s1+";
  private static final List<String> MIXED =
      List.of(
          "city-2000x40-s1+mixed",
          "city-2000x400-s2+mixed",
          "plain-2000x10-s3+depots",
          "city-1000x20-s4+electric");

  private final Harness harness;
  private final Report report;
  private final List<String> misses = new ArrayList<>();
  private int measured;

  Timetables(Harness harness, Report report) {
    this.harness = harness;
    this.report = report;
  }

  private static int trips(PlanningRequest request) {
    return request.getLines().stream().mapToInt(line -> line.getDepartures().size()).sum();
  }

  private static double gap(List<BlockRun> runs) {
    return mean(runs, run -> run.end().gapPercent());
  }

  private static double firstPlan(List<BlockRun> runs) {
    return mean(runs, run -> run.secondsUntil(Point::hasPlan));
  }

  private void judge(PlanningRequest request, boolean met) {
    measured++;
    if (!met) {
      misses.add(request.getRequestId());
    }
  }

  private String highs(PlanningRequest request, double seconds, DoubleUnaryOperator above) {
    double cost = harness.highs(request, PEER_TIMES * seconds);
    return Double.isNaN(cost) ? "-" : percent(above.applyAsDouble(cost));
  }

  /** Real cities, each with four fleets. HiGHS has no model of batteries. */
  void feeds() {
    report.table(
        "Problem",
        "Trips",
        "First plan",
        "Seconds",
        "Gap",
        "Above the best known",
        "HiGHS in ten times the limit");
    harness.forEachTimetable(
        List.of(FEEDS),
        request -> {
          boolean isSmall = trips(request) <= SMALL;
          boolean isOne = request.getRequestId().endsWith("+one");
          boolean isElectric = request.getRequestId().endsWith("+electric");
          double limit = isElectric ? (isSmall ? 10 : 60) : isSmall ? 2 : 10;
          List<BlockRun> runs = harness.runs(request, limit, 1);
          double best = harness.bestKnown(request);
          double above = mean(runs, run -> run.end().percentAbove(best));
          double seconds = mean(runs, run -> run.end().seconds());
          report.row(
              request.getRequestId(),
              trips(request),
              millis(firstPlan(runs)),
              number(seconds, 2),
              percent(gap(runs)),
              Double.isNaN(best) ? "-" : percent(above),
              isElectric ? "-" : highs(request, limit, cost -> 100 * (cost - best) / best));
          judge(
              request,
              firstPlan(runs) <= 0.5
                  && (isOne
                      ? gap(runs) == 0 && seconds <= (isSmall ? 0.2 : 2)
                      : isElectric
                          ? gap(runs) <= (isSmall ? 0.5 : 1)
                          : gap(runs) <= 0.1 && (Double.isNaN(best) || above <= 0.03)));
        });
    report.verdictOnEach(
        "a plan in 0.5 s; one type proved in 0.2 s or 2 s; batteries within 0.5% or 1% of the bound; others within 0.1% of it, and 0.03% of the best known",
        measured, misses);
  }

  /** As in the literature, shares leave out the fixed costs. */
  void mdvsp() {
    report.table("Problem", "Gap", "Above the published cost", "HiGHS in ten times the limit");
    List<Double> figures = new ArrayList<>();
    harness.forEachTimetable(
        List.of(MDVSP),
        request -> {
          List<BlockRun> runs = harness.runs(request, 10, 1);
          double best = harness.bestKnown(request);
          double variable =
              best
                  - runs.stream()
                      .mapToDouble(
                          run -> Objects.requireNonNull(run.result().getCosts()).getFixed())
                      .min()
                      .orElseThrow();
          double above = mean(runs, run -> 100 * (run.end().cost() - best) / variable);
          figures.add(above);
          report.row(
              request.getRequestId(),
              percent(mean(runs, run -> 100 * (run.end().cost() - run.end().bound()) / variable)),
              percent(above),
              highs(request, 10, cost -> 100 * (cost - best) / variable));
        });
    double above = mean(figures, each -> each);
    report.verdict("within 0.1% of the published costs at 10 s", percent(above), above <= 0.1);
  }

  /** Each twist, and cities of other builds. */
  void shapes() {
    List<String> names =
        new ArrayList<>(
            List.of("plain-1200x1-s1+mixed", "plain-1200x30-s1+mixed", "city-1200x400-s1+mixed"));
    Arrays.stream(Twist.values())
        .filter(twist -> twist != Twist.BREAKDOWN)
        .forEach(twist -> names.add(CITY + "mixed+" + twist.name().toLowerCase(Locale.ROOT)));
    report.table("Problem", "First plan", "Mean gap at 5 s", "Worst");
    harness.forEachTimetable(
        names,
        request -> {
          List<BlockRun> runs = harness.runs(request, 5, 1);
          double worst = max(runs, run -> run.end().gapPercent());
          report.row(
              request.getRequestId(), millis(firstPlan(runs)), percent(gap(runs)), percent(worst));
          judge(request, worst <= 1);
        });
    report.verdictOnEach("within 1% of the bound", measured, misses);
  }

  /** What must be answered in a second: a breakdown, and 300 vehicles that all differ. */
  void inASecond() {
    report.table(
        "Problem",
        "Vehicles",
        "First plan",
        "Gap at 1 s",
        "Trips that lost their vehicle",
        "Others moved");
    harness.forEachTimetable(
        List.of(
            CITY + "mixed+breakdown",
            CITY + "electric+breakdown",
            "city-5000x100-s1+mixed+breakdown",
            "city-2400x60-s1+depots+unlike"),
        request -> {
          List<BlockRun> runs = harness.runs(request, 1, 1);
          Map<String, String> before = drivers(request.getCurrentSchedule(), request);
          long lost = before.values().stream().filter(request.getOutOfService()::contains).count();
          double moved =
              mean(
                  runs,
                  run ->
                      (double)
                          drivers(run.result().getSchedule(), request).entrySet().stream()
                              .filter(
                                  trip ->
                                      before.containsKey(trip.getKey())
                                          && !request
                                              .getOutOfService()
                                              .contains(before.get(trip.getKey()))
                                          && !trip.getValue().equals(before.get(trip.getKey())))
                              .count());
          report.row(
              request.getRequestId(),
              runs.get(0).result().getSchedule().size(),
              millis(firstPlan(runs)),
              percent(gap(runs)),
              lost,
              number(moved, 1));
          judge(request, Double.isFinite(gap(runs)) && moved <= 2 * lost);
        });
    report.verdictOnEach(
        "a plan and a bound, with at most two trips moved for each that lost its vehicle",
        measured,
        misses);
  }

  /** The vehicle of each trip that is still to leave. */
  private static Map<String, String> drivers(
      @Nullable List<VehicleSchedule> schedule, PlanningRequest request) {
    Map<String, String> drivers = new HashMap<>();
    for (VehicleSchedule entry : Objects.requireNonNullElse(schedule, List.<VehicleSchedule>of())) {
      entry.getBlock().stream()
          .filter(
              leg ->
                  leg.getTrip() != null
                      && leg.getDeparture() >= Objects.requireNonNullElse(request.getNow(), 0.0))
          .forEach(leg -> drivers.put(leg.getTrip(), entry.getVehicle()));
    }
    return drivers;
  }

  void large() {
    report.table(
        "Problem",
        "First plan",
        "Gap of 1%",
        "Gap at 1.5 times the target's time",
        "Peak of the old generation");
    harness.forEachTimetable(
        List.of("city-5000x100-s1+mixed", "city-50000x300-s1+mixed"),
        request -> {
          double target = 60.0 * trips(request) / 50_000;
          List<BlockRun> runs = harness.runs(request, 1.5 * target, 1);
          double seconds = mean(runs, run -> run.secondsUntil(point -> point.gapPercent() <= 1));
          long held =
              ManagementFactory.getMemoryPoolMXBeans().stream()
                  .filter(
                      pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                  .mapToLong(pool -> pool.getPeakUsage().getUsed())
                  .sum();
          report.row(
              request.getRequestId(),
              millis(firstPlan(runs)),
              millis(seconds),
              percent(gap(runs)),
              (held >> 20) + " MiB");
          judge(request, seconds <= target);
        });
    report.verdictOnEach("a gap of 1% in 6 s for each 5,000 trips", measured, misses);
  }

  void twoThreads() {
    report.table(
        "Problem", "Time of two threads to the cost that one has at 5 s, as a share of its time");
    List<Double> ratios = new ArrayList<>();
    harness.forEachTimetable(
        MIXED,
        request -> {
          List<BlockRun> alone = harness.runs(request, 5, 1);
          List<BlockRun> together = harness.runs(request, 5, 2);
          List<Double> own = new ArrayList<>();
          for (int seed = 0; seed < alone.size(); seed++) {
            double cost = alone.get(seed).end().cost();
            own.add(
                together.get(seed).secondsUntil(point -> point.reaches(cost))
                    / alone.get(seed).secondsUntil(point -> point.reaches(cost)));
          }
          ratios.addAll(own);
          report.row(request.getRequestId(), number(median(own, each -> each), 2));
        });
    double ratio = median(ratios, each -> each);
    report.verdict(
        "at most 0.65 (needs two processors)",
        number(ratio, 2) + ", the median of all runs",
        ratio <= 0.65);
  }

  /** A restart is a whole search without generations, from another seed. */
  void againstRestarts() {
    report.table("Problem", "Hybrid, above the best bound at 5 s", "Restarts");
    harness.forEachTimetable(
        MIXED,
        request -> {
          List<BlockRun> runs = harness.runs(request, 5, 1);
          double bound = max(runs, run -> run.end().bound());
          double hybrid = mean(runs, run -> run.end().percentAbove(bound));
          double restarts = mean(runs, run -> restarted(request, run).percentAbove(bound));
          report.row(request.getRequestId(), percent(hybrid), percent(restarts));
          judge(request, hybrid <= restarts);
        });
    report.verdictOnEach("the hybrid no worse than restarts", measured, misses);
  }

  private static Point restarted(PlanningRequest request, BlockRun hybrid) {
    List<Point> ends = new ArrayList<>();
    for (double left = hybrid.end().seconds();
        left > 0;
        left -= ends.get(ends.size() - 1).seconds()) {
      long millis = (long) Math.ceil(1000 * left);
      ends.add(
          BlockRun.of(
                  request,
                  options -> {
                    options.setMaxIterations(0L);
                    options.setTimeLimitMs(millis);
                  },
                  1000 * hybrid.result().getStats().getSeed() + ends.size())
              .end());
    }
    return Collections.min(ends, Comparator.comparingDouble(Point::cost));
  }
}
