package io.fleetplan.benchmark.solver.suites;

import io.fleetplan.benchmark.solver.harness.Audit;
import io.fleetplan.benchmark.solver.harness.Case;
import io.fleetplan.benchmark.solver.harness.Harness;
import io.fleetplan.benchmark.solver.harness.Report;
import io.fleetplan.benchmark.solver.harness.Run;
import io.fleetplan.benchmark.solver.harness.Search;
import io.fleetplan.benchmark.solver.peers.Peer;
import io.fleetplan.problems.BruteForce;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.RandomProblems;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Random problems with every mix of rules and awkward numbers, against HiGHS and, where tiny, brute
 * force. HiGHS works within tolerances, so only a plan of its that passes the exact check can
 * refute fleetplan; the audit sees to that, and this class counts how the two compare.
 */
final class Crosscheck {
  private static final double SECONDS = 0.25;
  private static final String SAME_OPTIMUM = "Both prove the same optimum";

  private Crosscheck() {}

  static void run(Harness harness, Report report) {
    Map<String, List<String>> namesByOutcome = new TreeMap<>();
    int earlierFaults = harness.audit().faults().size();
    for (int seed = 0; seed < harness.crosscheckCount(); seed++) {
      boolean tiny = seed % 4 == 0;
      Case subject =
          tiny
              ? Case.of("tiny-" + seed, RandomProblems.tiny(seed))
              : Case.of("small-" + seed, RandomProblems.small(seed));
      if (tiny) {
        BruteForce.leastCost(subject.problem())
            .ifPresent(cost -> harness.audit().planExists(subject, cost));
      }
      Run own = harness.run(subject, Search.forSeconds(harness.scaled(SECONDS)), seed);
      Run highs = harness.run(subject, Peer.HIGHS, harness.scaled(SECONDS));
      namesByOutcome
          .computeIfAbsent(outcome(subject, own, highs), key -> new ArrayList<>())
          .add(subject.name());
      if ((seed + 1) % 500 == 0) {
        System.out.println((seed + 1) + " problems checked");
      }
    }
    report.table("Outcome", "Problems", "The first of them");
    namesByOutcome.forEach(
        (outcome, names) ->
            report.row(outcome, names.size(), String.join(", ", names.stream().limit(4).toList())));
    int faults = harness.audit().faults().size() - earlierFaults;
    report.verdict(
        "no wrong plan, bound, OPTIMAL or INFEASIBLE",
        faults + " faults in " + harness.crosscheckCount() + " problems",
        faults == 0);
    int agreed = namesByOutcome.getOrDefault(SAME_OPTIMUM, List.of()).size();
    report.verdict(
        "enough proofs on both sides for the check to count",
        agreed + " optima in common",
        2 * agreed >= harness.crosscheckCount());
  }

  private static String outcome(Case subject, Run own, Run highs) {
    boolean ownIsCheaper = own.end().hasPlan() && !highs.end().reaches(own.end().cost());
    boolean highsIsCheaper = highs.end().hasPlan() && !own.end().reaches(highs.end().cost());
    if (highs.ending().equals(Audit.INVALID_PLAN)) {
      return "HiGHS's plan fails the exact check";
    }
    if (highs.proved() && ownIsCheaper) {
      return Judge.verdict(subject.problem(), own.plan()).strictlyValid()
          ? "fleetplan's exactly valid plan refutes HiGHS's proof"
          : "fleetplan's plan is better by the allowance for rounded times";
    }
    if (highsIsCheaper) {
      return own.proved()
          ? "HiGHS's plan beats fleetplan's proof: a fault, unless it exceeds a budget by rounding"
          : "HiGHS's plan is better, and fleetplan claims no proof";
    }
    if (own.proved() && highs.proved()) {
      return own.end().hasPlan() ? SAME_OPTIMUM : "Both prove that no plan exists";
    }
    if (own.proved() || highs.proved()) {
      return own.proved() ? "Only fleetplan has a proof" : "Only HiGHS has a proof";
    }
    return "Neither has a proof";
  }
}
