package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.millis;
import static io.fleetplan.benchmark.solver.harness.Report.number;
import static io.fleetplan.benchmark.solver.harness.Stats.countOf;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import io.fleetplan.benchmark.solver.peers.Peer;
import io.fleetplan.problems.Family;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The time to prove a plan optimal, beside HiGHS's or within a limit. */
final class Proofs extends Measurement {
  private final double limitSeconds;
  private final boolean againstHighs;
  private final List<String> unproved = new ArrayList<>();
  private int measured;
  private double ownTotal;
  private double highsTotal;

  static Proofs ofFiles() {
    return new Proofs(
        List.of(Selections.SMALL_FILES, Selections.TYPES_A_B_C_UP_TO_200_LINES), 30, true);
  }

  static Proofs ofSmallFleets() {
    return new Proofs(
        Stream.of(Family.BUS, Family.AIR, Family.UNIFORM)
            .map(f -> f.problemName(5, 20, 1))
            .toList(),
        1,
        false);
  }

  private Proofs(List<String> selectors, double limitSeconds, boolean againstHighs) {
    super(selectors);
    this.limitSeconds = limitSeconds;
    this.againstHighs = againstHighs;
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph(
        "Time to a proof. A run without one counts with its limit, %s s."
            .formatted(number(limitSeconds, 0)));
    List<String> columns = new ArrayList<>(List.of("Problem", "Proved", "fleetplan"));
    if (runsHighs(harness)) {
      columns.add("HiGHS");
    }
    report.table(columns);
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    double limit = harness.scaled(limitSeconds);
    List<Run> runs = harness.runs(subject, Search.forSeconds(limit));
    Predicate<Run> optimal =
        run -> run.proved() && run.end().hasPlan() && run.end().seconds() <= limit;
    double seconds = mean(runs, run -> run.end().seconds());
    measured++;
    ownTotal += seconds;
    if (!runs.stream().allMatch(optimal)) {
      unproved.add(subject.name());
    }
    List<String> cells =
        new ArrayList<>(List.of(subject.name(), countOf(runs, optimal), millis(seconds)));
    if (runsHighs(harness)) {
      Run highs = harness.run(subject, Peer.HIGHS, limit);
      highsTotal += Math.min(limit, highs.end().seconds());
      cells.add(millis(highs.end().seconds()) + (highs.proved() ? "" : " (no proof)"));
    }
    report.row(cells);
  }

  private boolean runsHighs(Harness harness) {
    return againstHighs && harness.peers().contains(Peer.HIGHS);
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.verdictOnEach("OPTIMAL within the limit with every seed", measured, unproved);
    if (runsHighs(harness)) {
      report.verdict(
          "a third of HiGHS's total time or less",
          number(ownTotal, 2) + " s against " + number(highsTotal, 2) + " s",
          3 * ownTotal <= highsTotal);
    }
  }
}
