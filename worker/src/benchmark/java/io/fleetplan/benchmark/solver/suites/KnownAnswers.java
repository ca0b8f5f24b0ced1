package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.millis;
import static io.fleetplan.benchmark.solver.harness.Report.number;
import static io.fleetplan.benchmark.solver.harness.Stats.countOf;
import static io.fleetplan.benchmark.solver.harness.Stats.max;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Small request files whose optimum, or lack of a plan, is known. */
final class KnownAnswers extends Measurement {
  /** Tables round their optima. */
  private static final double TOLERANCE = 1e-6;

  private final List<String> misses = new ArrayList<>();
  private int measured;

  KnownAnswers() {
    super(List.of(Selections.REQUEST_FILES));
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("1 s a run. A dash is no plan.");
    report.table("Problem", "Expected", "Worst cost", "Runs that prove it", "Longest time");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    double expected = harness.reference(subject).cost();
    List<Run> runs = harness.runs(subject, Search.forSeconds(harness.scaled(1)));
    Predicate<Run> proves = run -> run.proved() && agrees(run.end().cost(), expected);
    measured++;
    noteIf(!runs.stream().allMatch(proves), misses, subject);
    report.row(
        subject.name(),
        number(expected, 2),
        number(max(runs, run -> run.end().cost()), 2),
        countOf(runs, proves),
        millis(max(runs, run -> run.end().seconds())));
  }

  private static boolean agrees(double cost, double expected) {
    return Double.isFinite(expected)
        ? Math.abs(cost - expected) <= TOLERANCE * Math.max(1, Math.abs(expected))
        : cost == expected;
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.verdictOnEach("the expected answer, proved", measured, misses);
  }
}
