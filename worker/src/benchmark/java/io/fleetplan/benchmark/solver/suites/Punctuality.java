package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.millis;
import static io.fleetplan.benchmark.solver.harness.Report.number;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Search;
import java.util.ArrayList;
import java.util.List;

/** How late a result comes after its time limit or cancellation. Short limits hit the set-up. */
final class Punctuality extends Measurement {
  private static final List<Double> LIMITS = List.of(0.01, 0.03, 0.1, 0.2, 0.4, 0.8, 2.0);

  private final List<String> misses = new ArrayList<>();
  private int measured;

  /** The last three have the most vehicles, lines and rates that a request may have. */
  Punctuality() {
    super(
        List.of(
            "bus-15x100-s1",
            "air-40x300-s1-fixed",
            "inverse-100x1000-s1",
            "uniform-5000x200-s1",
            "inverse-50x20000-s1",
            "uniform-1000x1000-s1-replan"));
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("Milliseconds past the limit, one run each. Bold is beyond 5% + 20 ms.");
    List<String> columns = new ArrayList<>(List.of("Problem", "Ended by"));
    LIMITS.forEach(limit -> columns.add(number(1000 * limit, 0) + " ms"));
    report.table(columns);
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    for (boolean cancels : List.of(false, true)) {
      List<String> cells = new ArrayList<>(List.of(subject.name(), cancels ? "cancel" : "limit"));
      for (double planned : LIMITS) {
        double limit = harness.scaled(planned);
        Search search = cancels ? Search.cancelledAfter(limit) : Search.forSeconds(limit);
        double late = harness.run(subject, search, 1).end().seconds() - limit;
        boolean kept = late <= 0.05 * limit + 0.02;
        cells.add(kept ? number(1000 * late, 0) : "**" + number(1000 * late, 0) + "**");
        measured++;
        if (!kept) {
          misses.add(subject.name() + " (" + cells.get(1) + ", " + millis(limit) + ")");
        }
      }
      report.row(cells);
    }
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.verdictOnEach("limits and cancellations kept to 5% + 20 ms", measured, misses);
  }
}
