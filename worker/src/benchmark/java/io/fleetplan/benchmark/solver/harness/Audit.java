package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.PlanningResult;
import io.fleetplan.Status;
import io.fleetplan.benchmark.solver.peers.Peers;
import io.fleetplan.model.Plan;
import io.fleetplan.problems.Judge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks every plan, and each of fleetplan's bounds and proofs against everyone's plans. */
public final class Audit {
  /** The ending of a peer's run whose last plan is valid only within the peer's tolerances. */
  public static final String INVALID_PLAN = "INVALID_PLAN";

  /** Tables give costs to the cent. */
  private static final double KNOWN_TO = 0.01;

  private final Map<String, Double> leastCosts = new HashMap<>();

  /** A claim that no plan exists is an infinite bound. */
  private final Map<String, Double> greatestBounds = new HashMap<>();

  private final Set<String> faults = new LinkedHashSet<>();

  public List<String> faults() {
    return List.copyOf(faults);
  }

  /** The best bound that fleetplan has given for this problem. */
  public double bound(Case subject) {
    return greatestBounds.getOrDefault(subject.name(), Double.NEGATIVE_INFINITY);
  }

  /** Notes that a plan of this cost exists. */
  public void planExists(Case subject, double cost) {
    leastCosts.merge(subject.name(), cost, Math::min);
    compare(subject);
  }

  /** The planner has rechecked the blocks, and fails where they are wrong. */
  void checkBlocks(BlockRun run, double bestKnown) {
    PlanningResult result = run.result();
    if (result.getStatus() == Status.FAILED
        || result.getStatus() == Status.INVALID
        || Judge.exceeds(run.end().bound(), bestKnown + KNOWN_TO)) {
      faults.add(
          "%s: %s with bound %s %s"
              .formatted(
                  result.getRequestId(),
                  result.getStatus(),
                  result.getLowerBound(),
                  result.getProblems()));
    }
  }

  void checkFleetplan(Case subject, Run run) {
    if (run.ending().startsWith(Status.FAILED.name())) {
      fault(subject, run.ending());
    }
    double cost = run.end().cost();
    if (run.plan() != null) {
      Judge.Verdict verdict = judge(subject, run.plan());
      verdict.faults().forEach(fault -> fault(subject, "invalid plan: " + fault));
      if (Judge.exceeds(cost, verdict.cost()) || Judge.exceeds(verdict.cost(), cost)) {
        fault(subject, "the plan costs " + verdict.cost() + ", not " + cost);
      }
    }
    for (Point point : run.trace()) {
      if (point.hasPlan() && Judge.exceeds(cost, point.cost())) {
        fault(subject, "progress showed " + point.cost() + ", but the result costs " + cost);
      }
      greatestBounds.merge(subject.name(), point.bound(), Math::max);
    }
    if (run.proved()) {
      greatestBounds.merge(subject.name(), cost, Math::max);
    }
    compare(subject);
  }

  /** The peer's run, with only its valid plans, at their exact costs. */
  Run checkPeer(Case subject, Peers.Answer answer) {
    List<Point> trace = new ArrayList<>();
    Plan best = null;
    Double cost = null;
    boolean lastIsValid = true;
    for (Peers.Find find : answer.finds()) {
      Judge.Verdict verdict = judge(subject, find.plan());
      lastIsValid = verdict.faults().isEmpty();
      if (lastIsValid && (cost == null || verdict.cost() < cost)) {
        best = find.plan();
        cost = verdict.cost();
        trace.add(Point.of(find.seconds(), 0, cost, null));
      }
    }
    trace.add(Point.of(answer.seconds(), 0, cost, answer.bound()));
    return new Run(lastIsValid ? answer.ending().name() : INVALID_PLAN, best, trace);
  }

  private Judge.Verdict judge(Case subject, Plan plan) {
    Judge.Verdict verdict = Judge.verdict(subject.problem(), plan);
    if (verdict.strictlyValid()) {
      planExists(subject, verdict.cost());
    }
    return verdict;
  }

  private void compare(Case subject) {
    Double cost = leastCosts.get(subject.name());
    if (cost != null && Judge.exceeds(bound(subject), cost)) {
      fault(subject, "a plan of cost " + cost + " refutes the bound or proof " + bound(subject));
    }
  }

  private void fault(Case subject, String what) {
    if (faults.add(subject.name() + ": " + what)) {
      System.out.println("FAULT " + subject.name() + ": " + what);
    }
  }
}
