package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.problems.Family;
import io.fleetplan.problems.Packing;
import io.fleetplan.problems.Problems;
import io.fleetplan.problems.Rule;
import io.fleetplan.problems.Variation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Lets the JIT compile every engine, on problems of seed 0, which no suite measures. */
final class WarmUp {
  private static final int MOST_RATES_OF_A_SHORT_SOLVE = 2000;
  private static final int LONG_SOLVES_BETWEEN_SHORT_ONES = 4;

  private WarmUp() {}

  static void run(double seconds, boolean cpuTime) {
    List<Case> cases = names().stream().map(name -> Case.of(name, Problems.named(name))).toList();
    Stopwatch watch = new Stopwatch(cpuTime);
    for (int turn = 0; !watch.hasPassed(seconds); turn++) {
      TimedSolve.run(cases.get(turn % cases.size()), Search.forSeconds(0.2));
      // Many short solves in between, or the code that runs once a solve would stay cold.
      for (int index = turn % LONG_SOLVES_BETWEEN_SHORT_ONES;
          index < cases.size();
          index += LONG_SOLVES_BETWEEN_SHORT_ONES) {
        if (cases.get(index).problem().rates().size() < MOST_RATES_OF_A_SHORT_SOLVE) {
          TimedSolve.run(cases.get(index), Search.forSeconds(0.008));
        }
      }
    }
  }

  /** Shuffled, so that a shortened warm-up still meets every kind. */
  private static List<String> names() {
    List<String> names = new ArrayList<>(List.of("sites-20x60-r3-s0", "typed-600x90-t6-k6-p10-s0"));
    for (Family family : Family.values()) {
      names.addAll(List.of(family.problemName(60, 500, 0), family.problemName(5, 20, 0)));
      names.add(family.problemName(12, 90, 0));
      for (Rule rule : Rule.values()) {
        names.add(rule.problemName(family.problemName(8, 40, 0)));
      }
    }
    for (Variation variation : Variation.values()) {
      names.add(Variation.problemName("typed-90x30-t4-k6-p10-s0", variation));
    }
    for (Variation rule : Variation.rules()) {
      names.add(Variation.problemName(Family.BUS.problemName(12, 60, 0), rule));
    }
    for (Packing.Kind kind : Packing.Kind.values()) {
      names.add(kind.problemName(150, 0));
    }
    Collections.shuffle(names, new Random(0));
    return names;
  }
}
