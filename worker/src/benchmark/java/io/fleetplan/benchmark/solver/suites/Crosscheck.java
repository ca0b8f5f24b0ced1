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
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Random problems with every mix of rules and awkward numbers, against HiGHS and, where tiny, brute
 * force. HiGHS works within tolerances, so only a plan of its that passes the exact check can
 * refute fleetplan; the audit sees to that, and this class counts how the two compare.
 */
final class Crosscheck extends Measurement {
  private static final double OWN_SECONDS = 1;
  private static final double PEER_SECONDS = 0.25;
  private static final String SAME_OPTIMUM = "Both prove the same optimum";

  /** The generators take turns. */
  private static final List<String> KINDS =
      List.of(
          "mixed-tiny",
          "mixed-small",
          "mixed-typed",
          "twins-tiny",
          "twins-typed",
          "basic-typed",
          "mixed-tiny",
          "mixed-small",
          "tiny",
          "small");

  private final Map<String, List<String>> namesByOutcome = new TreeMap<>();
  private final List<String> unsettled = new ArrayList<>();
  private final List<String> unanswered = new ArrayList<>();
  private final int earlierFaults;
  private int measured;

  Crosscheck(Harness harness) {
    super(IntStream.range(0, harness.crosscheckCount()).mapToObj(Crosscheck::name).toList());
    earlierFaults = harness.audit().faults().size();
  }

  /** Each kind gets successive seeds, by which the near twins take their fields in turn. */
  private static String name(int index) {
    String kind = KINDS.get(index % KINDS.size());
    int earlierInRound = Collections.frequency(KINDS.subList(0, index % KINDS.size()), kind);
    return kind
        + "-"
        + (index / KINDS.size() * Collections.frequency(KINDS, kind) + earlierInRound);
  }

  @Override
  void begin(Harness harness, Report report) {
    report.paragraph("fleetplan has 1 s a problem, and HiGHS 0.25 s.");
  }

  @Override
  void measure(Case subject, Harness harness, Report report) {
    OptionalDouble optimum =
        subject.name().contains("tiny")
            ? BruteForce.leastCost(subject.problem())
            : OptionalDouble.empty();
    optimum.ifPresent(cost -> harness.audit().planExists(subject, cost));
    Search search = Search.forSeconds(harness.scaled(OWN_SECONDS));
    Run own = harness.run(subject, search, subject.name().hashCode());
    Run highs = harness.run(subject, Peer.HIGHS, harness.scaled(PEER_SECONDS));
    if (optimum.isEmpty() && highs.proved() && highs.end().hasPlan()) {
      optimum = OptionalDouble.of(highs.end().cost());
    }
    noteIf(!own.proved() && optimum.stream().noneMatch(own.end()::reaches), unsettled, subject);
    noteIf(!own.proved() && !own.end().hasPlan(), unanswered, subject);
    namesByOutcome
        .computeIfAbsent(outcome(subject, own, highs), key -> new ArrayList<>())
        .add(subject.name());
    if (++measured % 500 == 0) {
      System.out.println(measured + " problems checked");
    }
  }

  @Override
  void conclude(Harness harness, Report report) {
    report.table("Outcome", "Problems", "The first of them");
    namesByOutcome.forEach((outcome, names) -> report.row(outcome, names.size(), first(names)));
    report.row("Of all, fleetplan shows no optimum", unsettled.size(), first(unsettled));
    report.row("Of those, it has no plan either", unanswered.size(), first(unanswered));
    int faults = harness.audit().faults().size() - earlierFaults;
    report.verdict(
        "no wrong plan, bound, OPTIMAL or INFEASIBLE",
        faults + " faults in " + measured + " problems",
        faults == 0);
    int agreed = namesByOutcome.getOrDefault(SAME_OPTIMUM, List.of()).size();
    report.verdict(
        "enough proofs on both sides for the check to count",
        agreed + " optima in common",
        2 * agreed >= measured);
    report.advice(
        "the optimum, or the proof that no plan exists, on 99%",
        (measured - unsettled.size()) + " of " + measured, 100 * unsettled.size() <= measured);
  }

  private static String first(List<String> names) {
    return String.join(", ", names.stream().limit(12).toList());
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
          ? "HiGHS's plan beats fleetplan's proof: a fault, unless it exceeds a limit by rounding"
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
