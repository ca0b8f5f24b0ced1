package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.millis;
import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Point;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import io.fleetplan.model.Plan;
import io.fleetplan.problems.Breakdowns;
import io.fleetplan.problems.TypedFleets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** 19,000 vehicles, planned afresh and then from their own schedule after three break down. */
final class HugeFleet extends Measurement {
  private static final double TARGET_PERCENT = 0.01;
  private static final long HEAP_BYTES = 512L << 20;

  private final List<String> misses = new ArrayList<>();
  private int measured;

  HugeFleet() {
    super(
        List.of(
            TypedFleets.name(19_000, 100, 5, 8, 10, Selections.UNTUNED_SEED),
            TypedFleets.name(14_600, 100, 5, 3, 5, Selections.UNTUNED_SEED) + "+fixed"));
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("Each run ends within 0.01% of its bound, or at 5 s.");
    report.table("Problem", "First plan", "Time to 0.01%", "Result returned", "Gap");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    Plan plan = solve(subject, harness, report);
    if (plan != null) {
      String name = subject.name() + ", replanned";
      solve(Case.of(name, Breakdowns.of(subject.problem(), plan, 3)), harness, report);
    }
  }

  private @Nullable Plan solve(Case subject, Harness harness, Report report) {
    double limit = harness.scaled(5);
    List<Run> runs = harness.runs(subject, Search.forSeconds(limit).until(HugeFleet::isNearBound));
    double gap = mean(runs, run -> run.at(limit).gapPercent());
    measured++;
    noteIf(gap > TARGET_PERCENT, misses, subject);
    report.row(
        subject.name(),
        millis(mean(runs, run -> run.secondsUntil(Point::hasPlan))),
        millis(mean(runs, run -> run.secondsUntil(HugeFleet::isNearBound))),
        millis(mean(runs, run -> run.end().seconds())),
        percent(gap));
    return runs.get(0).plan();
  }

  private static boolean isNearBound(Point point) {
    return point.gapPercent() <= TARGET_PERCENT;
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.verdictOnEach("a gap of 0.01% in 5 s", measured, misses);
    long heap = Runtime.getRuntime().maxMemory();
    report.verdict("a heap of at most 512 MB (-Xmx512m)", (heap >> 20) + " MB", heap <= HEAP_BYTES);
  }
}
