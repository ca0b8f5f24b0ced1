package io.fleetplan.benchmark.solver.suites;

import static io.fleetplan.benchmark.solver.harness.Report.percent;
import static io.fleetplan.benchmark.solver.harness.Stats.countOf;
import static io.fleetplan.benchmark.solver.harness.Stats.share;

import io.fleetplan.benchmark.solver.harness.BlockRun;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.problems.timetable.Cities;
import io.fleetplan.problems.timetable.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** Guards the timetable solver. Generations bound it, so its result is the same anywhere. */
final class TimetableChecks {
  private static final long GENERATIONS = 2;

  /** The most gap in percent: a few times what the solver gives, for a change of luck. */
  private static final Map<String, Double> LIMITS =
      new TreeMap<>(
          Map.of(
              "city-2000x40-s1+one", 0.0,
              "city-1000x30-s1+depots", 0.04,
              "city-1000x30-s1+mixed", 0.06,
              "plain-600x300-s1+mixed+hours", 0.03,
              "city-400x15-s1+electric", 0.5,
              "city-300x10-s1+depots+shifts", 3.5,
              "city-600x20-s1+mixed+breakdown", 0.5,
              "city-600x20-s1+mixed+airline", 0.3));

  private TimetableChecks() {}

  static void run(Harness harness, Report report) {
    report.table("Problem", "Gap", "Limit");
    List<String> misses = new ArrayList<>();
    LIMITS.forEach(
        (name, limit) -> {
          double gap =
              BlockRun.of(Cities.named(name), options -> options.setMaxIterations(GENERATIONS), 1)
                  .end()
                  .gapPercent();
          report.row(name, percent(gap), limit + "%");
          if (!(gap <= limit)) {
            misses.add(name);
          }
        });
    report.verdictOnEach("each gap within its limit", LIMITS.size(), misses);
    List<Trial> trials =
        LongStream.rangeClosed(1, harness.crosscheckCount()).mapToObj(Trial::of).toList();
    report.verdictOnEach(
        "no wrong plan, bound or status against brute force",
        trials.size(),
        trials.stream().filter(Trial::isWrong).map(Trial::toString).toList());
    report.verdict(
        "the optimum, or the proof that there is no plan, on 99%",
        "%s; proved: %s; without a plan: %s"
            .formatted(
                countOf(trials, Trial::isSolved),
                countOf(trials, Trial::isProved),
                countOf(trials, trial -> Double.isInfinite(trial.optimum()))),
        share(trials, Trial::isSolved) >= 0.99);
  }
}
