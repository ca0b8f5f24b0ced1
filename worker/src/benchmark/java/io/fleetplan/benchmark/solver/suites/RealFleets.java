package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Reference;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import io.fleetplan.problems.Variation;
import java.util.ArrayList;
import java.util.List;

/** Request files against their best known costs and bounds, with counts and listed one by one. */
final class RealFleets extends Measurement {
  private static final int MOST_LINES_AT_ONE_SECOND = 160;
  private static final double SECONDS_WITH_MORE_LINES = 5;

  private final List<String> missedEarly = new ArrayList<>();
  private final List<String> missedLate = new ArrayList<>();
  private final List<String> wideGaps = new ArrayList<>();
  private int measured;

  RealFleets() {
    super(List.of(Selections.REQUEST_FILES));
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph(
        "Mean cost above the best known. Fleets of over 160 lines get five times as long.");
    report.table("Problem", "Vehicles", "Lines", "At 0.1 s", "At 1 s", "Gap", "Best known gap");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    Reference reference = harness.reference(subject);
    String listed = Variation.problemName(subject.name(), Variation.LISTED);
    for (Case form : List.of(subject, Case.of(listed, Variation.listed(subject.problem())))) {
      harness.audit().planExists(form, reference.cost());
      measureForm(form, reference, harness, report);
    }
  }

  private void measureForm(Case form, Reference best, Harness harness, Report report) {
    int lines = form.problem().lines().size();
    double limit = harness.scaled(lines > MOST_LINES_AT_ONE_SECOND ? SECONDS_WITH_MORE_LINES : 1);
    List<Run> runs = harness.runs(form, Search.forSeconds(limit));
    double early = mean(runs, run -> run.at(limit / 10).percentAbove(best.cost()));
    double late = mean(runs, run -> run.at(limit).percentAbove(best.cost()));
    double gap = mean(runs, run -> run.at(limit).gapPercent());
    double knownGap = 100 * (best.cost() - best.bound()) / Math.abs(best.bound());
    measured++;
    noteIf(early > 1, missedEarly, form);
    noteIf(late > 0.01, missedLate, form);
    noteIf(gap > knownGap + 0.01, wideGaps, form);
    report.row(
        form.name(),
        form.problem().vehicleCount(),
        lines,
        percent(early),
        percent(late),
        percent(gap),
        percent(knownGap));
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.verdictOnEach("within 1% at 0.1 s", measured, missedEarly);
    report.verdictOnEach("within 0.01% at 1 s", measured, missedLate);
    report.verdictOnEach("a gap within 0.01% of the best known one", measured, wideGaps);
  }
}
