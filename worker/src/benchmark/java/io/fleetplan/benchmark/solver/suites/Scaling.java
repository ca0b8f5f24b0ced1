package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.millis;
import static io.fleetplan.benchmark.solver.harness.Report.number;
import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.max;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Point;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The time and memory that it takes to come within 0.05% of the bound, as problems grow. */
final class Scaling extends Measurement {
  private static final double LIMIT_SECONDS = 10;
  private static final double TARGET_PERCENT = 0.05;
  private static final long HEAP_BYTES = 1L << 30;

  /** Growth as this power of the rates still counts as about linear. */
  private static final double MOST_POWER = 1.25;

  private record Size(double rates, double seconds, double bytes) {}

  private final Map<String, List<Size>> byFamily = new LinkedHashMap<>();
  private final List<String> misses = new ArrayList<>();
  private int measured;

  Scaling() {
    super(Selections.join(Selections.families(100, 1000), Selections.families(300, 3000)));
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("Each run ends within 0.05% of its bound, or at 10 s.");
    report.table("Problem", "Rates", "Time to 0.05%", "Gap at the end", "Heap held by the solve");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    double limit = harness.scaled(LIMIT_SECONDS);
    List<Run> runs = harness.runs(subject, Search.forSeconds(limit).until(Scaling::isNearBound));
    double seconds = mean(runs, run -> run.secondsUntil(Scaling::isNearBound));
    Size size = new Size(subject.problem().rates().size(), seconds, heapHeld(subject, harness));
    byFamily.computeIfAbsent(subject.name().split("-", 2)[0], f -> new ArrayList<>()).add(size);
    measured++;
    if (mean(runs, run -> run.at(limit).gapPercent()) > TARGET_PERCENT) {
      misses.add(subject.name());
    }
    report.row(
        subject.name(),
        number(size.rates(), 0),
        millis(seconds),
        percent(mean(runs, run -> run.end().gapPercent())),
        number(size.bytes() / (1 << 20), 1) + " MB");
  }

  private static boolean isNearBound(Point point) {
    return point.gapPercent() <= TARGET_PERCENT;
  }

  /** An untimed run, which collects the garbage after the first generation or a proof. */
  private static double heapHeld(Case subject, Harness harness) {
    long before = liveBytes();
    List<Long> during = new ArrayList<>();
    Predicate<Point> sampled =
        point ->
            (point.iteration() > 0 || point.gapPercent() == 0) && during.add(liveBytes() - before);
    harness.run(subject, Search.forIterations(2).until(sampled), 0);
    return max(during, Long::doubleValue);
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.verdictOnEach("within 0.05% in 10 s", measured, misses);
    long heap = Runtime.getRuntime().maxMemory();
    report.verdict("a heap of at most 1 GB (-Xmx1g)", (heap >> 20) + " MB", heap <= HEAP_BYTES);
    judgeGrowth(report, "time", Size::seconds);
    judgeGrowth(report, "memory", Size::bytes);
  }

  private void judgeGrowth(Report report, String what, ToDoubleFunction<Size> measure) {
    Map<String, Double> powers = new LinkedHashMap<>();
    byFamily.forEach(
        (family, sizes) -> {
          Size first = sizes.get(0);
          Size last = sizes.get(sizes.size() - 1);
          double growth = measure.applyAsDouble(last) / measure.applyAsDouble(first);
          powers.put(family, Math.log(growth) / Math.log(last.rates() / first.rates()));
        });
    report.verdict(
        what + " grows as the rates to a power of at most " + MOST_POWER,
        String.join(
            ", ", powers.keySet().stream().map(f -> f + " " + number(powers.get(f), 2)).toList()),
        powers.values().stream().allMatch(power -> Double.isFinite(power) && power <= MOST_POWER));
  }
}
