package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.percent;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Point;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import io.fleetplan.benchmark.solver.harness.Stats;
import io.fleetplan.problems.Draws;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks among random {@link Draws} for those whose plan at 2 s is far above a later one. */
final class CliffHunter extends Measurement {
  private static final int USUAL_DRAWS = 100;
  private static final double BOUND_SECONDS = 1;
  private static final double EARLY_SECONDS = 2;
  private static final double SECONDS = 30;
  private static final double CLOSE_PERCENT = 0.05;
  private static final double CLIFF_PERCENT = 3;

  private record Finding(double excess, List<String> cells) {}

  private final List<Finding> findings = new ArrayList<>();
  private final List<String> cliffs = new ArrayList<>();
  private final List<String> withoutPlan = new ArrayList<>();
  private final List<String> withoutBound = new ArrayList<>();

  CliffHunter(Harness harness) {
    super(
        IntStream.range(0, harness.count(USUAL_DRAWS))
            .mapToObj(index -> Draws.describe(harness.firstDraw() + index))
            .toList());
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph(
        "The excess is the cost at 2 s above that at 30 s. A run ends early once its bound is"
            + " within 0.05% of the cost at 2 s, and that gap then counts as the excess.");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    double soon = harness.scaled(EARLY_SECONDS);
    Search search = Search.forSeconds(harness.scaled(SECONDS)).until(new Settled(soon));
    Run run = harness.run(subject, search, 1);
    Point early = run.at(soon);
    double excess =
        early.percentAbove(isClose(early, run.end()) ? run.end().bound() : run.end().cost());
    noteIf(excess > CLIFF_PERCENT, cliffs, subject);
    noteIf(!early.hasPlan(), withoutPlan, subject);
    noteIf(Double.isInfinite(run.at(harness.scaled(BOUND_SECONDS)).bound()), withoutBound, subject);
    List<String> cells =
        List.of(
            subject.name(),
            String.valueOf(subject.problem().vehicleCount()),
            String.valueOf(subject.problem().lines().size()),
            percent(excess),
            percent(early.gapPercent()),
            percent(run.end().gapPercent()),
            Report.number(run.end().seconds(), 1));
    findings.add(new Finding(excess, cells));
    System.out.println(String.join(" ", cells));
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.table("Problem", "Vehicles", "Lines", "Excess", "Gap at 2 s", "Last gap", "Seconds");
    findings.sort(Comparator.comparingDouble(finding -> -finding.excess()));
    findings.forEach(finding -> report.row(finding.cells()));
    double median = Stats.median(findings, Finding::excess);
    report.verdictOnEach("an excess of at most 3%", findings.size(), cliffs);
    report.verdict("a median excess within 0.05%", percent(median), median <= CLOSE_PERCENT);
    report.verdictOnEach("a plan at 2 s", findings.size(), withoutPlan);
    report.verdictOnEach("a bound at 1 s", findings.size(), withoutBound);
  }

  private static boolean isClose(Point early, Point now) {
    return early.percentAbove(now.bound()) <= CLOSE_PERCENT;
  }

  /** Holds once no later plan can change a verdict. */
  private static final class Settled implements Predicate<Point> {
    private final double soon;
    private @Nullable Point early;

    Settled(double soon) {
      this.soon = soon;
    }

    @Override
    public boolean test(Point point) {
      early = point.seconds() <= soon ? point : early;
      return point.seconds() > soon && early != null && isClose(early, point);
    }
  }
}
