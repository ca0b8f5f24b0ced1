package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.millis;
import static io.fleetplan.benchmark.solver.harness.Report.number;
import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.countOf;
import static io.fleetplan.benchmark.solver.harness.Stats.max;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;
import static io.fleetplan.benchmark.solver.harness.Stats.share;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Point;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import io.fleetplan.model.VehicleType;
import io.fleetplan.problems.Packing;
import java.util.ArrayList;
import java.util.List;

/** A run counts as optimal only if it meets a lower bound, so the share is never overstated. */
final class BinPacking extends Measurement {
  private final List<Boolean> optimal = new ArrayList<>();
  private final List<String> farOff = new ArrayList<>();
  private int measured;

  BinPacking() {
    super(Selections.packings());
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("At 2 s, against the pooled bound or fleetplan's, whichever is higher.");
    report.table(
        "Problem", "Bound", "Runs that meet it", "Worst cost", "Above", "Last better plan");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    double pooled = Packing.pooledBound(subject.name());
    double limit = harness.scaled(2);
    List<Run> runs = harness.runs(subject, Search.forSeconds(limit).until(p -> p.reaches(pooled)));
    List<Point> ends = runs.stream().map(run -> run.at(limit)).toList();
    double bound = Math.max(pooled, harness.audit().bound(subject));
    ends.forEach(end -> optimal.add(end.reaches(bound)));
    double worst = max(ends, Point::cost);
    double above = max(ends, end -> end.percentAbove(bound));
    double oneVehicle = max(subject.problem().types(), VehicleType::fixedCost);
    measured++;
    noteIf(worst - bound > oneVehicle && above > 2, farOff, subject);
    report.row(
        subject.name(),
        number(bound, 0),
        countOf(ends, end -> end.reaches(bound)),
        number(worst, 0),
        percent(above),
        millis(mean(runs, run -> run.lastImprovement().seconds())));
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.verdict(
        "the optimum in 85% of runs",
        countOf(optimal, found -> found), share(optimal, found -> found) >= 0.85);
    report.verdictOnEach("never more than one vehicle or 2% above", measured, farOff);
  }
}
