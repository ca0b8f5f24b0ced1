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
              "gap files, proved", List.of(Selections.SMALL_FILES), 30, Measure.ABOVE_OWN_BOUND, 0),
          files("Type C", "c(10200|20200|10400|40400)", 0.04),
          files("Type D", "d(10100|10200|20200|10400)", 0.04),
          files("Type E", "e(10100|10200|20200|10400)", 0.04),
          fleets("15 x 100", Selections.families(15, 100), 2, 0.06),
          fleets("40 x 300", Selections.families(40, 300), 1, 0.04),
          fleets("100 x 1,000", List.of("air-100x1000-s1"), 1, 0.02),
          rule(Rule.UNSERVED, 0.15),
          rule(Rule.PINS, 0.05),
          rule(Rule.REPLAN, 0.07),
          rule(Rule.FIXED, 0.25));

  private Quality() {}

  private static Group files(String title, String pattern, double mostPercent) {
    return new Group(title, List.of(pattern), 3, Measure.ABOVE_BEST_KNOWN, mostPercent);
  }

  private static Group fleets(
      String title, List<String> names, long iterations, double mostPercent) {
    return new Group(title, names, iterations, Measure.ABOVE_OWN_BOUND, mostPercent);
  }

  private static Group rule(Rule rule, double mostPercent) {
    List<String> names = Selections.families(15, 100).stream().map(rule::problemName).toList();
    return fleets(rule.problemName("15 x 100"), names, 2, mostPercent);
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
