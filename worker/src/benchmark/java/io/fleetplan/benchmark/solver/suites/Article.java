package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.number;
import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;
import static io.fleetplan.benchmark.solver.harness.Stats.share;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Search;
import io.fleetplan.solver.hybrid.Scheme;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The article's claims, beside what its operators give and what the default search gives. */
final class Article extends Measurement {
  private static final long GENERATIONS = 130;
  private static final double DEFAULT_SECONDS = 0.3;

  private record Outcome(double percentAbove, long lastImprovement) {
    boolean hasPlan() {
      return Double.isFinite(percentAbove);
    }
  }

  private final Map<Variant, List<Outcome>> outcomes = new LinkedHashMap<>();

  Article() {
    super(List.of(Selections.SMALL_FILES, Selections.ANY_TYPE_AT_100_LINES_UP_TO_15_VEHICLES));
    Variant.published().forEach(variant -> outcomes.put(variant, new ArrayList<>()));
    outcomes.put(Variant.DEFAULT, new ArrayList<>());
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph(
        "OR-Library files of the article's sizes. Unrefined: population 120, 130 generations."
            + " The default: 300 ms. Each cell is the mean cost above the optimum, of valid plans.");
    List<String> columns = new ArrayList<>(List.of("Problem"));
    outcomes.keySet().forEach(variant -> columns.add(variant.label()));
    report.table(columns);
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    if (subject.problem().lines().size() < 20) {
      return;
    }
    double optimum = harness.bestKnown(subject);
    List<String> cells = new ArrayList<>(List.of(subject.name()));
    outcomes.forEach(
        (variant, all) -> {
          Search search =
              variant.refine()
                  ? Search.forSeconds(harness.scaled(DEFAULT_SECONDS))
                  : Search.forIterations(GENERATIONS).scheme(variant.scheme(), false);
          List<Outcome> own =
              harness.runs(subject, search).stream()
                  .map(
                      r ->
                          new Outcome(
                              r.end().percentAbove(optimum), r.lastImprovement().iteration()))
                  .toList();
          all.addAll(own);
          cells.add(percent(mean(valid(own), Outcome::percentAbove)));
        });
    report.row(cells);
  }

  private static List<Outcome> valid(List<Outcome> outcomes) {
    return outcomes.stream().filter(Outcome::hasPlan).toList();
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.table("Search", "Valid plan", "Optimum", "Above the optimum", "Last better generation");
    report.row("The article's claim", "", "96%", "0.15%", "110 to 130");
    outcomes.forEach(
        (variant, all) ->
            report.row(
                variant.label(),
                number(100 * share(all, Outcome::hasPlan), 0) + "%",
                number(100 * optimalShare(all), 0) + "%",
                percent(mean(valid(all), Outcome::percentAbove)),
                number(mean(valid(all), Outcome::lastImprovement), 0)));
    report.paragraph(
        ("The article has the hybrid 10 to 15%% better than either half. Where both have a plan,"
                + " the unrefined hybrid's is %s%% cheaper than GENETIC's and %s%% cheaper than SWARM's.")
            .formatted(number(savingOver(Scheme.GENETIC), 2), number(savingOver(Scheme.SWARM), 2)));
    List<Outcome> own = outcomes.get(Variant.DEFAULT);
    double above = mean(own, Outcome::percentAbove);
    report.verdict(
        "the default does as well as the article claims",
        number(100 * optimalShare(own), 1) + "% optimal, " + percent(above) + " above",
        optimalShare(own) >= 0.96 && above <= 0.15);
  }

  private static double optimalShare(List<Outcome> outcomes) {
    return share(outcomes, outcome -> outcome.percentAbove() <= 0);
  }

  private double savingOver(Scheme half) {
    List<Outcome> hybrid = outcomes.get(new Variant(Scheme.HYBRID, false));
    List<Outcome> other = outcomes.get(new Variant(half, false));
    return IntStream.range(0, hybrid.size())
        .filter(run -> hybrid.get(run).hasPlan() && other.get(run).hasPlan())
        .mapToDouble(
            run ->
                100
                    - 100
                        * (100 + hybrid.get(run).percentAbove())
                        / (100 + other.get(run).percentAbove()))
        .average()
        .orElse(Double.NaN);
  }
}
