package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.max;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import java.util.ArrayList;
import java.util.List;

/** Request files of awkward shapes against their best known costs. */
final class Cliffs extends Measurement {
  private final List<String> missedEarly = new ArrayList<>();
  private final List<String> missedLate = new ArrayList<>();
  private int measured;

  Cliffs() {
    super(List.of(Selections.REQUEST_FILES));
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("Mean cost above the best known.");
    report.table("Problem", "At 1 s", "At 5 s", "Worst at 5 s", "Gap at 5 s");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    double best = harness.bestKnown(subject);
    double limit = harness.scaled(5);
    List<Run> runs = harness.runs(subject, Search.forSeconds(limit));
    double early = mean(runs, run -> run.at(harness.scaled(1)).percentAbove(best));
    double late = mean(runs, run -> run.at(limit).percentAbove(best));
    measured++;
    noteIf(early > 5, missedEarly, subject);
    noteIf(late > 1.5, missedLate, subject);
    report.row(
        subject.name(),
        percent(early),
        percent(late),
        percent(max(runs, run -> run.at(limit).percentAbove(best))),
        percent(mean(runs, run -> run.at(limit).gapPercent())));
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.verdictOnEach("within 5% at 1 s", measured, missedEarly);
    report.verdictOnEach("within 1.5% at 5 s", measured, missedLate);
  }
}
