package io.fleetplan.benchmark.solver.suites;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import java.util.List;

/** Measures one problem after another, and then judges the whole. */
abstract class Measurement {
  private final List<String> selectors;

  Measurement(List<String> selectors) {
    this.selectors = selectors;
  }

  /** Says what is measured, and opens the table. */
  abstract void begin(Harness harness, Report report);

  abstract void measure(Case subject, Harness harness, Report report);

  abstract void conclude(Harness harness, Report report);

  static void noteIf(boolean missed, List<String> misses, Case subject) {
    if (missed) {
      misses.add(subject.name());
    }
  }

  final void run(Harness harness, Report report) {
    begin(harness, report);
    harness.forEach(selectors, subject -> measure(subject, harness, report));
    conclude(harness, report);
  }
}
