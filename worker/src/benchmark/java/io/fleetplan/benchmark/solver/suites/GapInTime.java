package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.millis;
import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.max;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;
import static io.fleetplan.benchmark.solver.harness.Stats.median;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Point;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How near to its own bound fleetplan comes in a given time. */
final class GapInTime extends Measurement {
  private final double limitSeconds;
  private final double targetPercent;
  private final List<String> misses = new ArrayList<>();
  private final List<Double> gaps = new ArrayList<>();

  GapInTime(List<String> selectors, double limitSeconds, double targetPercent) {
    super(selectors);
    this.limitSeconds = limitSeconds;
    this.targetPercent = targetPercent;
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("Cost above the run's own bound, at a limit of " + millis(limitSeconds) + ".");
    report.table("Problem", "Mean gap", "Worst gap", "First plan", "Result returned");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    double limit = harness.scaled(limitSeconds);
    List<Run> runs = harness.runs(subject, Search.forSeconds(limit));
    ToDoubleFunction<Run> gap = run -> run.at(limit).gapPercent();
    gaps.add(mean(runs, gap));
    noteIf(mean(runs, gap) > targetPercent, misses, subject);
    report.row(
        subject.name(),
        percent(mean(runs, gap)),
        percent(max(runs, gap)),
        millis(mean(runs, run -> run.secondsUntil(Point::hasPlan))),
        millis(mean(runs, run -> run.end().seconds())));
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.paragraph(
        "Median %s, worst %s."
            .formatted(percent(median(gaps, gap -> gap)), percent(max(gaps, gap -> gap))));
    report.verdictOnEach("a mean gap of at most " + targetPercent + "%", gaps.size(), misses);
  }
}
