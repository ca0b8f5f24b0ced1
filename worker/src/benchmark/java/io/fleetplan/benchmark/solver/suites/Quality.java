package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Point;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Search;
import io.fleetplan.problems.Rule;
import java.util.ArrayList;
import java.util.List;

/** A quick guard against regressions. Iterations bound it, so its result is the same anywhere. */
final class Quality {
  private enum Measure {
    ABOVE_BEST_KNOWN,
    ABOVE_OWN_BOUND
  }

  /** The mean of a group's figures may be at most {@code mostPercent}. */
  private record Group(
      String title, List<String> selectors, long iterations, Measure measure, double mostPercent) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group(
              "gap files, proved", List.of(Selections.SMALL_FILES), 50, Measure.ABOVE_OWN_BOUND, 0),
          new Group(
              "Type C", List.of("c(10200|20200|10400|40400)"), 6, Measure.ABOVE_BEST_KNOWN, 0.05),
          new Group(
              "Type D", List.of("d(10100|10200|20200|10400)"), 6, Measure.ABOVE_BEST_KNOWN, 0.15),
          new Group(
              "Type E", List.of("e(10100|10200|20200|10400)"), 6, Measure.ABOVE_BEST_KNOWN, 0.05),
          new Group("15 x 100", Selections.families(15, 100), 6, Measure.ABOVE_OWN_BOUND, 0.08),
          new Group("40 x 300", Selections.families(40, 300), 4, Measure.ABOVE_OWN_BOUND, 0.05),
          new Group(
              "100 x 1,000", Selections.families(100, 1000), 1, Measure.ABOVE_OWN_BOUND, 0.05),
          rule(Rule.UNSERVED, 0.5),
          rule(Rule.PINS, 0.1),
          rule(Rule.REPLAN, 0.1),
          rule(Rule.FIXED, 1));

  private Quality() {}

  private static Group rule(Rule rule, double mostPercent) {
    List<String> names = Selections.families(15, 100).stream().map(rule::problemName).toList();
    return new Group(rule.problemName("15 x 100"), names, 4, Measure.ABOVE_OWN_BOUND, mostPercent);
  }

  static void run(Harness harness, Report report) {
    report.table("Problems", "Iterations", "Mean cost above", "Figure", "Limit");
    List<String> misses = new ArrayList<>();
    for (Group group : GROUPS) {
      List<Double> figures = new ArrayList<>();
      harness.forEach(group.selectors(), subject -> figures.add(figure(group, subject, harness)));
      double figure = mean(figures, each -> each);
      if (figure > group.mostPercent()) {
        misses.add(group.title());
      }
      report.row(
          group.title(),
          group.iterations(),
          group.measure() == Measure.ABOVE_BEST_KNOWN ? "the best known" : "the bound",
          percent(figure),
          group.mostPercent() + "%");
    }
    report.verdictOnEach("every group within its limit", GROUPS.size(), misses);
  }

  private static double figure(Group group, Case subject, Harness harness) {
    Point end = harness.run(subject, Search.forIterations(group.iterations()), 1).end();
    return switch (group.measure()) {
      case ABOVE_BEST_KNOWN -> end.percentAbove(harness.bestKnown(subject));
      case ABOVE_OWN_BOUND -> end.gapPercent();
    };
  }
}
