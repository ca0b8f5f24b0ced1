package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.millis;
import static io.fleetplan.benchmark.solver.harness.Report.number;
import static io.fleetplan.benchmark.solver.harness.Stats.countOf;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;
import static io.fleetplan.benchmark.solver.harness.Stats.share;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import java.util.ArrayList;
import java.util.List;

/** How often a short search ends at the optimum of OR-Library's small problems. */
final class SmallFiles extends Measurement {
  private final List<Boolean> optimal = new ArrayList<>();

  SmallFiles() {
    super(List.of(Selections.SMALL_FILES));
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("300 ms a run.");
    report.table("Problem", "Optimum", "Runs that reach it", "Mean time");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    double optimum = harness.bestKnown(subject);
    List<Run> runs = harness.runs(subject, Search.forSeconds(harness.scaled(0.3)));
    runs.forEach(run -> optimal.add(run.end().reaches(optimum)));
    report.row(
        subject.name(),
        number(optimum, 0),
        countOf(runs, run -> run.end().reaches(optimum)),
        millis(mean(runs, run -> run.end().seconds())));
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.verdict(
        "the optimum in at least 96% of runs",
        countOf(optimal, found -> found), share(optimal, found -> found) >= 0.96);
  }
}
