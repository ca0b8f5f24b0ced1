package io.fleetplan.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.BruteForce;
import io.fleetplan.problems.Judge;
import io.fleetplan.solver.hybrid.Scheme;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.Solution.Ending;
import io.fleetplan.solver.search.SolverListener;
import io.fleetplan.solver.search.StopRule;
import java.util.OptionalDouble;

/** What the tests of the whole solver share. */
public final class Solves {
  /**
   * Far more than a tiny problem needs; a missing proof then fails a test, and does not hang it.
   */
  private static final long GENERATIONS_FOR_A_PROOF = 300;

  private Solves() {}

  public static SolverSettings generations(long count) {
    return new SolverSettings(Scheme.HYBRID, true, null, count, 0, 0, 1);
  }

  public static Solution<Plan> solve(Problem problem, SolverSettings settings) {
    return Solver.solve(problem, settings, StopRule.NEVER, SolverListener.NONE);
  }

  public static Solution<Plan> prove(Problem problem) {
    Solution<Plan> solution = solve(problem, generations(GENERATIONS_FOR_A_PROOF));
    assertThat(solution.ending()).as("the ending for %s", problem).isEqualTo(Ending.PROVED);
    return solution;
  }

  public static void assertProvesWhatBruteForceFinds(Problem problem) {
    OptionalDouble leastCost = BruteForce.leastCost(problem);

    Solution<Plan> solution = prove(problem);

    assertHonest(problem, solution, leastCost);
    leastCost.ifPresent(
        least -> assertAtMost("the cost", Judge.cost(problem, solution.plan()), least, problem));
  }

  /** The plan is valid, and a proof comes with a bound that meets its cost. */
  public static void assertConsistent(Problem problem, Solution<Plan> solution) {
    if (solution.plan() == null) {
      return;
    }
    double cost = Judge.cost(problem, solution.plan());
    assertThat(solution.shortage()).as("a shortage beside a plan").isNull();
    if (solution.lowerBound() != null) {
      assertAtMost("the bound", solution.lowerBound(), cost, problem);
    }
    if (solution.ending() == Ending.PROVED) {
      assertThat(solution.lowerBound()).as("the bound of a proof").isNotNull();
      assertAtMost("the proved cost", cost, solution.lowerBound(), problem);
    }
  }

  /** Nothing that the solution claims is refuted by a plan of this cost, if there is one. */
  public static void assertHonest(
      Problem problem, Solution<Plan> solution, OptionalDouble knownCost) {
    assertConsistent(problem, solution);
    if (knownCost.isEmpty()) {
      return;
    }
    assertThat(solution.shortage()).as("a shortage in the feasible %s", problem).isNull();
    if (solution.lowerBound() != null) {
      assertAtMost("the bound", solution.lowerBound(), knownCost.getAsDouble(), problem);
    }
    if (solution.ending() == Ending.PROVED) {
      assertThat(solution.plan()).as("the plan for the feasible %s", problem).isNotNull();
    }
  }

  public static void assertAtMost(String what, double value, double limit, Problem problem) {
    assertThat(Judge.exceeds(value, limit))
        .withFailMessage(() -> what + " " + value + " is above " + limit + " in " + problem)
        .isFalse();
  }
}
