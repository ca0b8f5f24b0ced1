package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.countOf;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import io.fleetplan.benchmark.solver.harness.Stats;
import io.fleetplan.problems.Family;
import io.fleetplan.solver.hybrid.Scheme;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Every scheme, with and without refinement, at equal time. */
final class Schemes extends Measurement {
  private static final double SECONDS = 1;

  /** By variant: each run's percentage above the best plan that any run found for its problem. */
  private final Map<Variant, List<Double>> excesses = new LinkedHashMap<>();

  /** By variant: its place on each problem, 1 for the least mean cost. Ties share their places. */
  private final Map<Variant, List<Double>> places = new LinkedHashMap<>();

  private Schemes(List<String> selectors, List<Variant> variants) {
    super(selectors);
    for (Variant variant : variants) {
      excesses.put(variant, new ArrayList<>());
      places.put(variant, new ArrayList<>());
    }
  }

  static Schemes withAndWithoutRefinement() {
    return new Schemes(
        Selections.join(
            List.of("bus-15x100-s1", "air-15x100-s1"),
            Selections.families(40, 300),
            List.of("d20200", "d40400")),
        Stream.concat(Variant.refined().stream(), Variant.published().stream()).toList());
  }

  /** So many that no one problem decides the order, of shapes and seeds that no tuning has used. */
  static Schemes refinedOnManyProblems() {
    List<String> names = new ArrayList<>();
    for (Family family : Family.values()) {
      for (int seed = 31; seed <= 33; seed++) {
        names.add(family.problemName(12, 80, seed));
        names.add(family.problemName(30, 250, seed));
        names.add(family.problemName(50, 50, seed));
        names.add(family.problemName(60, 700, seed));
      }
    }
    return new Schemes(names, Variant.refined());
  }

  /** Where duties are replanned, RESTARTS picks them at random. */
  static Schemes againstRandomChoice() {
    return new Schemes(
        Selections.operators("", "+fixed", "+hours"),
        List.of(Variant.DEFAULT, new Variant(Scheme.RESTARTS, true)));
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph(
        "Mean cost at 1 s above the best plan of any run. RESTARTS is refinement alone.");
    List<String> columns = new ArrayList<>(List.of("Problem"));
    excesses.keySet().forEach(variant -> columns.add(variant.label()));
    report.table(columns);
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    Map<Variant, List<Run>> runs = new LinkedHashMap<>();
    for (Variant variant : excesses.keySet()) {
      Search search = Search.forSeconds(harness.scaled(SECONDS));
      runs.put(variant, harness.runs(subject, search.scheme(variant.scheme(), variant.refine())));
    }
    double best =
        runs.values().stream()
            .flatMap(List::stream)
            .mapToDouble(r -> r.end().cost())
            .min()
            .orElseThrow();
    List<String> cells = new ArrayList<>(List.of(subject.name()));
    runs.forEach(
        (variant, seeded) -> {
          List<Double> above = seeded.stream().map(run -> run.end().percentAbove(best)).toList();
          excesses.get(variant).addAll(above);
          cells.add(summary(above));
        });
    report.row(cells);
    notePlaces(runs);
  }

  private void notePlaces(Map<Variant, List<Run>> runs) {
    List<Double> costs = runs.values().stream().map(Schemes::totalCost).toList();
    runs.forEach(
        (variant, seeded) -> {
          double own = totalCost(seeded);
          long ahead = costs.stream().filter(cost -> cost < own).count();
          long level = costs.stream().filter(cost -> cost == own).count();
          places.get(variant).add(ahead + (level + 1) / 2.0);
        });
  }

  private static double totalCost(List<Run> runs) {
    return runs.stream().mapToDouble(run -> run.end().cost()).sorted().sum();
  }

  private static String meanPlace(List<Double> places) {
    return Report.number(mean(places, each -> each), 2)
        + " ± "
        + Report.number(Stats.standardError(places), 2);
  }

  private static String summary(List<Double> above) {
    List<Double> valid = above.stream().filter(Double::isFinite).toList();
    String mean = percent(mean(valid, each -> each));
    return valid.isEmpty() || valid.size() == above.size()
        ? mean
        : mean + " (" + countOf(above, Double::isFinite) + " with a plan)";
  }

  @Override
  void conclude(Harness harness, Report report) {
    List<String> cells = new ArrayList<>(List.of("All"));
    excesses.values().forEach(above -> cells.add(summary(above)));
    report.row(cells);
    report.row(
        Stream.concat(Stream.of("Mean place"), places.values().stream().map(Schemes::meanPlace))
            .toList());
    ToDoubleFunction<Variant> excess = variant -> mean(excesses.get(variant), each -> each);
    Variant rival =
        excesses.keySet().stream()
            .filter(variant -> !variant.equals(Variant.DEFAULT))
            .min(Comparator.comparingDouble(excess))
            .orElseThrow();
    double own = excess.applyAsDouble(Variant.DEFAULT);
    double other = excess.applyAsDouble(rival);
    report.verdict(
        "HYBRID is the best on average",
        "HYBRID " + percent(own) + ", " + rival.label() + " " + percent(other),
        own < other);
  }
}
