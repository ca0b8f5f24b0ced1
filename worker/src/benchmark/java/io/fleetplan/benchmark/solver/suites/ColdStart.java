package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.millis;
import static io.fleetplan.benchmark.solver.harness.Report.percent;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Point;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Search;
import java.util.ArrayList;
import java.util.List;

/** Whether there is a plan with no iterations, and within 200 ms in a new process. */
final class ColdStart extends Measurement {
  private final List<String> noFirstPlan = new ArrayList<>();
  private final List<String> noColdPlan = new ArrayList<>();
  private int measured;

  ColdStart() {
    super(Selections.oneOfEachKind());
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("One run each. Cost above the best bound, which a run of 1 s also gives.");
    report.table("Problem", "No iterations", "Their time", "New process, 200 ms", "Its time");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    harness.run(subject, Search.forSeconds(harness.scaled(1)), 1);
    Point first = harness.run(subject, Search.forIterations(0), 1).end();
    Point cold = harness.run(subject, Search.forSeconds(0.2).inNewProcess(), 1).end();
    double bound = harness.audit().bound(subject);
    measured++;
    noteIf(!first.hasPlan(), noFirstPlan, subject);
    noteIf(!cold.hasPlan(), noColdPlan, subject);
    report.row(
        subject.name(),
        percent(first.percentAbove(bound)),
        millis(first.seconds()),
        percent(cold.percentAbove(bound)),
        millis(cold.seconds()));
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.verdictOnEach("a plan with maxIterations 0", measured, noFirstPlan);
    report.verdictOnEach("a plan in 200 ms in a new process", measured, noColdPlan);
  }
}
