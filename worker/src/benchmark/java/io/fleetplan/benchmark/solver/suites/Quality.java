package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import io.fleetplan.problems.Packing;
import io.fleetplan.problems.Rule;
import io.fleetplan.problems.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A quick guard against regressions. Iterations bound it, so its result is the same anywhere. Most
 * limits are about twice the figure that the solver gives, which leaves room for a change of luck.
 */
final class Quality {
  private enum Measure {
    ABOVE_BEST_KNOWN,
    ABOVE_OWN_BOUND
  }

  /** The mean of a group's figures may be at most {@code mostPercent}. */
  private record Group(
      String title, List<String> selectors, long iterations, Measure measure, double mostPercent) {}

  /** The figure of one seed ranges from a half to twice the mean, and so would judge luck. */
  private static final int SEEDS_FOR_FILE = 10;

  private static final List<String> TYPED_FLEETS =
      List.of("typed-60x25-t3-k10-p15-s1", "typed-150x45-t6-k3-p10-s1");

  private static final List<String> PACKINGS =
      Arrays.stream(Packing.Kind.values()).map(kind -> kind.problemName(120, 1)).toList();

  private static final List<Group> GROUPS =
      List.of(
          gaps("15 x 100", Selections.families(15, 100), 2, 0.06),
          gaps("40 x 300", Selections.families(40, 300), 1, 0.04),
          gaps("100 x 1,000", List.of("air-100x1000-s1"), 1, 0.02),
          rule(Rule.UNSERVED, 0.15),
          rule(Rule.PINS, 0.05),
          rule(Rule.REPLAN, 0.07),
          rule(Rule.FIXED, 0.25),
          typed("", 0.015),
          typed("+aged", 0.025),
          typed("+fixed", 0.04),
          gaps("19,000 vehicles", List.of("typed-19000x100-t5-k8-p10-s1"), 2, 0.002),
          gaps("Bin packing", PACKINGS, 5, 0.4),
          gaps("Facility location", List.of("sites-15x40-r2-s1", "sites-20x80-r3-s1"), 5, 3),
          varied("+" + Variation.DEMAND, 0.12),
          varied("+" + Variation.RANGE, 0.04),
          varied("+" + Variation.SHARED, 0.015),
          varied("+" + Variation.SETUP, 0.2),
          varied("+" + Variation.LINES, 0.22),
          varied("+" + Variation.OVERTIME, 0.01),
          varied("+" + Variation.EVEN, 0.02),
          varied(Selections.EVERY_RULE, 8),
          gaps("gap files, proved", List.of(Selections.SMALL_FILES), 30, 0),
          files("Type C", "c(10200|20200|10400|40400)", 3, 0.04),
          files("Type D", "d(10100|10200|20200|10400)", 3, 0.04),
          files("Type E", "e(10100|10200|20200|10400)", 3, 0.04),
          files("Request files", Selections.REQUEST_FILES, 5, 0.01));

  private Quality() {}

  private static Group files(String title, String pattern, long iterations, double mostPercent) {
    return new Group(title, List.of(pattern), iterations, Measure.ABOVE_BEST_KNOWN, mostPercent);
  }

  private static Group gaps(String title, List<String> names, long iterations, double mostPercent) {
    return new Group(title, names, iterations, Measure.ABOVE_OWN_BOUND, mostPercent);
  }

  private static Group rule(Rule rule, double mostPercent) {
    List<String> names = Selections.families(15, 100).stream().map(rule::problemName).toList();
    return gaps(rule.problemName("15 x 100"), names, 2, mostPercent);
  }

  private static Group typed(String change, double mostPercent) {
    List<String> names = TYPED_FLEETS.stream().map(name -> name + change).toList();
    return gaps("typed" + change, names, 5, mostPercent);
  }

  /** Both shapes: many vehicles with few trips each, and a few with many. */
  private static Group varied(String change, double mostPercent) {
    List<String> names = List.of(TYPED_FLEETS.get(0) + change, "bus-10x50-s1" + change);
    return gaps(change, names, 5, mostPercent);
  }

  /** A group whose files were not given is left out, and the report says so. */
  static void run(Harness harness, Report report) {
    report.table("Problems", "Iterations", "Mean cost above", "Figure", "Limit");
    List<String> misses = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (Group group : GROUPS) {
      if (!group.selectors().stream().allMatch(harness::has)) {
        leftOut.add(group.title());
      } else if (!isWithinLimit(group, harness, report)) {
        misses.add(group.title());
      }
    }
    if (!leftOut.isEmpty()) {
      report.paragraph("Left out for want of files: " + String.join("; ", leftOut) + ".");
    }
    report.verdictOnEach("every group within its limit", GROUPS.size() - leftOut.size(), misses);
  }

  private static boolean isWithinLimit(Group group, Harness harness, Report report) {
    List<Double> figures = new ArrayList<>();
    harness.forEach(group.selectors(), subject -> figures.add(figure(group, subject, harness)));
    double figure = mean(figures, each -> each);
    report.row(
        group.title(),
        group.iterations(),
        group.measure() == Measure.ABOVE_BEST_KNOWN ? "the best known" : "the bound",
        percent(figure),
        group.mostPercent() + "%");
    return figure <= group.mostPercent();
  }

  private static double figure(Group group, Case subject, Harness harness) {
    return IntStream.rangeClosed(
            1, group.measure() == Measure.ABOVE_BEST_KNOWN ? SEEDS_FOR_FILE : 1)
        .mapToDouble(seed -> figure(group, subject, harness, seed))
        .average()
        .orElseThrow();
  }

  private static double figure(Group group, Case subject, Harness harness, int seed) {
    Run run = harness.run(subject, Search.forIterations(group.iterations()), seed);
    if (group.measure() == Measure.ABOVE_OWN_BOUND) {
      return run.end().gapPercent();
    }
    double best = harness.bestKnown(subject);
    boolean provedImpossible = Double.isInfinite(best) && run.proved() && !run.end().hasPlan();
    return provedImpossible ? 0 : run.end().percentAbove(best);
  }
}
