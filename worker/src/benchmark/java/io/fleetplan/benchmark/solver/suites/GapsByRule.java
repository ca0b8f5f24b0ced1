package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.max;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;
import static io.fleetplan.benchmark.solver.harness.Stats.median;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import io.fleetplan.problems.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The gap at 5 s for each rule, which is read from the problem's name. */
final class GapsByRule extends Measurement {
  private final Map<String, List<Double>> gapsByRule = new LinkedHashMap<>();
  private final List<String> withoutPlan = new ArrayList<>();

  GapsByRule() {
    super(Selections.variedByRules());
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("Mean cost above the run's own bound.");
    report.table("Problem", "At 1 s", "At 5 s");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    double limit = harness.scaled(5);
    List<Run> runs = harness.runs(subject, Search.forSeconds(limit));
    double gap = mean(runs, run -> run.at(limit).gapPercent());
    gapsByRule.computeIfAbsent(ruleOf(subject.name()), rule -> new ArrayList<>()).add(gap);
    noteIf(runs.stream().anyMatch(run -> !run.at(limit / 5).hasPlan()), withoutPlan, subject);
    report.row(
        subject.name(), percent(mean(runs, run -> run.at(limit / 5).gapPercent())), percent(gap));
  }

  private static String ruleOf(String name) {
    List<String> words = Arrays.asList(name.split("\\W"));
    List<String> rules =
        Variation.rules().stream().map(Variation::toString).filter(words::contains).toList();
    return rules.size() == 1 ? rules.get(0) : "several";
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.table("Rule", "Problems", "Median gap", "Worst gap");
    gapsByRule.forEach(
        (rule, gaps) ->
            report.row(
                rule, gaps.size(), percent(median(gaps, g -> g)), percent(max(gaps, g -> g))));
    List<Double> all = gapsByRule.values().stream().flatMap(List::stream).toList();
    double median = median(all, gap -> gap);
    report.verdictOnEach("a plan within 1 s", all.size(), withoutPlan);
    report.verdict("a median gap of at most 0.2%", percent(median), median <= 0.2);
  }
}
