package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.number;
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

/** Request files of facility location against their optima. */
final class FixedCosts extends Measurement {
  private final List<Double> excesses = new ArrayList<>();

  FixedCosts() {
    super(List.of(Selections.REQUEST_FILES));
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("Cost above the optimum at 5 s. A run ends when it reaches the optimum.");
    report.table("Problem", "Optimum", "Mean", "Worst");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    double optimum = harness.bestKnown(subject);
    double limit = harness.scaled(5);
    List<Run> runs =
        harness.runs(subject, Search.forSeconds(limit).until(point -> point.reaches(optimum)));
    double excess = mean(runs, run -> run.at(limit).percentAbove(optimum));
    excesses.add(excess);
    double worst = max(runs, run -> run.at(limit).percentAbove(optimum));
    report.row(subject.name(), number(optimum, 0), percent(excess), percent(worst));
  }

  @Override
  void conclude(Harness harness, Report report) {
    double mean = mean(excesses, each -> each);
    double worst = max(excesses, each -> each);
    report.verdict("within 0.1% on average", percent(mean), mean <= 0.1);
    report.verdict("no problem above 0.5%", percent(worst), worst <= 0.5);
  }
}
