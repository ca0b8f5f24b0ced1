package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.number;
import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.countOf;
import static io.fleetplan.benchmark.solver.harness.Stats.mean;
import static io.fleetplan.benchmark.solver.harness.Stats.share;

import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The assignment problems of types C, D and E, against their best known costs. */
final class BestKnown extends Measurement {
  private static final double SHORT_SECONDS = 1;
  private static final double LONG_SECONDS = 10;

  /** The most that a type's mean may lie above the best known costs at 1 s, in percent. */
  private record Target(String type, double atLeast, double aim) {}

  private static final List<Target> TARGETS =
      List.of(
          new Target("c", 0.02, 0.005), new Target("d", 0.07, 0.02), new Target("e", 0.02, 0.005));

  private record Result(String name, double percentAtShort, double shareReachedAtLong) {}

  private final boolean goesOn;
  private final List<Result> results = new ArrayList<>();

  /** A run that goes on to 10 s yields the 1 s figure too. */
  BestKnown(boolean goesOn) {
    super(List.of(Selections.TYPES_C_D_E));
    this.goesOn = goesOn;
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("Mean cost above the best known.");
    report.table(cut(List.of("Problem", "Best known", "At 1 s", "At 10 s", "Runs that reach it")));
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    double best = harness.bestKnown(subject);
    double first = harness.scaled(SHORT_SECONDS);
    double last = goesOn ? harness.scaled(LONG_SECONDS) : first;
    Search search =
        Search.forSeconds(last).until(point -> point.seconds() > first && point.reaches(best));
    List<Run> runs = harness.runs(subject, search);
    double early = mean(runs, run -> run.at(first).percentAbove(best));
    Predicate<Run> reached = run -> run.at(last).reaches(best);
    results.add(new Result(subject.name(), early, share(runs, reached)));
    String late = percent(mean(runs, run -> run.at(last).percentAbove(best)));
    report.row(
        cut(
            List.of(
                subject.name(), number(best, 0), percent(early), late, countOf(runs, reached))));
  }

  private List<String> cut(List<String> cells) {
    return goesOn ? cells : cells.subList(0, 3);
  }

  @Override
  void conclude(Harness harness, Report report) {
    for (Target target : TARGETS) {
      List<Result> ofType =
          results.stream().filter(r -> r.name().startsWith(target.type())).toList();
      double above = mean(ofType, Result::percentAtShort);
      if (!ofType.isEmpty()) {
        for (double limit : List.of(target.atLeast(), target.aim())) {
          report.verdict(
              "the " + target.type() + " files at most " + limit + "% above at 1 s",
              percent(above),
              above <= limit);
        }
      }
    }
    if (goesOn) {
      double share = mean(results, Result::shareReachedAtLong);
      report.verdict(
          "the best known cost or better at 10 s on 24 of 30",
          number(share * results.size(), 1) + " of " + results.size() + ", mean of the seeds",
          share > 24 / 30.0 - 1e-9);
    }
  }
}
