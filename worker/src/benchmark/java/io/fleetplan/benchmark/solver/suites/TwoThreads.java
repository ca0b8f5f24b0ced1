package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.millis;
import static io.fleetplan.benchmark.solver.harness.Report.number;
import static io.fleetplan.benchmark.solver.harness.Stats.median;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Point;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** How soon two threads reach the cost that one thread reaches in two seconds. */
final class TwoThreads extends Measurement {
  private static final double ONE_THREAD_SECONDS = 2;
  private static final long ITERATIONS_TO_REPEAT = 3;

  /** The target is about 0.6. */
  private static final double MOST_RATIO = 0.65;

  private final List<Double> ratios = new ArrayList<>();
  private final List<String> unrepeatable = new ArrayList<>();
  private int measured;

  TwoThreads() {
    super(Selections.join(Selections.families(40, 300), Selections.families(100, 1000)));
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("Median time to the cost that one thread has at 2 s, with the same seed.");
    report.table("Problem", "One thread", "Two threads", "Ratio", "Repeats exactly");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    double limit = harness.scaled(ONE_THREAD_SECONDS);
    List<Point> alone =
        harness.runs(subject, Search.forSeconds(limit)).stream().map(Run::lastImprovement).toList();
    List<Double> together = new ArrayList<>();
    List<Double> ownRatios = new ArrayList<>();
    for (Point one : alone) {
      Predicate<Point> level = point -> point.reaches(one.cost());
      Search search = Search.forSeconds(limit).threads(2).until(level);
      double seconds = harness.run(subject, search, together.size() + 1).secondsUntil(level);
      together.add(seconds);
      ownRatios.add(seconds / one.seconds());
    }
    ratios.addAll(ownRatios);
    boolean repeats = repeats(subject, harness);
    measured++;
    if (!repeats) {
      unrepeatable.add(subject.name());
    }
    report.row(
        subject.name(),
        millis(median(alone, Point::seconds)),
        millis(median(together, seconds -> seconds)),
        number(median(ownRatios, ratio -> ratio), 2),
        repeats ? "yes" : "no");
  }

  private static boolean repeats(Case subject, Harness harness) {
    Search search = Search.forIterations(ITERATIONS_TO_REPEAT).threads(2);
    Run first = harness.run(subject, search, 1);
    Run second = harness.run(subject, search, 1);
    return first.plan() != null
        && second.plan() != null
        && first.end().bound() == second.end().bound()
        && first.plan().equals(second.plan());
  }

  @Override
  void conclude(Harness harness, Report report) {
    double ratio = median(ratios, each -> each);
    report.verdict(
        "about 0.6 of one thread's time, taken as at most "
            + MOST_RATIO
            + " (needs two processors)",
        number(ratio, 2) + ", the median of all runs",
        ratio <= MOST_RATIO);
    report.verdictOnEach("the same plan twice under maxIterations", measured, unrepeatable);
  }
}
