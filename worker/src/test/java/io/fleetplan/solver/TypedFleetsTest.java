package io.fleetplan.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.Packing;
import io.fleetplan.problems.Problems;
import io.fleetplan.solver.hybrid.Scheme;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.SolverListener;
import io.fleetplan.solver.search.StopRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A few types with many vehicles each, under each rule. Work is counted, so gaps repeat. */
class TypedFleetsTest {
  private static final String FLEET = "typed-80x20-t4-k8-p10-s2";

  @ParameterizedTest
  @CsvSource({
    "'', 0.05",
    "+aged, 0.1",
    "+fixed, 0.1",
    "+demand, 0.3",
    "+range, 0.1",
    "+shared, 0.05",
    "+setup, 0.2",
    "+lines, 0.2",
    "+overtime, 0.05",
    "+even, 0.2",
    "+demand+setup+lines+even, 4"
  })
  void getsAPlanAtOnceAndSoonOneNearItsBound(String rules, double mostGapPercent) {
    Problem problem = Problems.named(FLEET + rules);

    Solution<Plan> first = Solves.solve(problem, Solves.generations(0));
    Solution<Plan> later = Solves.solve(problem, Solves.generations(6));

    Solves.assertConsistent(problem, later);
    double cost = Judge.cost(problem, later.plan());
    assertThat(cost).isLessThanOrEqualTo(Judge.cost(problem, first.plan()));
    assertThat(100 * (cost - later.lowerBound()) / cost).isLessThan(mostGapPercent);
  }

  /** Its master is too slow to find the longest time by trying caps. */
  @Test
  void evensOutTheWorkOnHundredsOfLinesWithARange() {
    Problem problem = Problems.named("typed-400x220-t12-k8-p10-s2+range+even");

    Solution<Plan> solution = Solves.solve(problem, Solves.generations(10));

    Solves.assertConsistent(problem, solution);
    double cost = Judge.cost(problem, solution.plan());
    assertThat(100 * (cost - solution.lowerBound()) / cost).isLessThan(1);
  }

  @Test
  void countedAndListedVehiclesGetTheSamePlan() {
    Problem counted = Problems.named(FLEET);
    Problem listed = Problems.named(FLEET + "+listed");

    Solution<Plan> ofCounted = Solves.solve(counted, Solves.generations(3));
    Solution<Plan> ofListed = Solves.solve(listed, Solves.generations(3));

    assertThat(Judge.cost(listed, ofListed.plan()))
        .isEqualTo(Judge.cost(counted, ofCounted.plan()));
    assertThat(ofListed.lowerBound()).isEqualTo(ofCounted.lowerBound());
  }

  @Test
  void aRunWithManyRulesRepeatsExactly() {
    Problem problem = Problems.named(FLEET + "+demand+setup+shared+even");

    Solution<Plan> once = Solves.solve(problem, Solves.generations(2));
    Solution<Plan> again = Solves.solve(problem, Solves.generations(2));

    assertThat(Judge.cost(problem, again.plan())).isEqualTo(Judge.cost(problem, once.plan()));
    assertThat(again.lowerBound()).isEqualTo(once.lowerBound());
  }

  @Test
  void tripletsThatFillTheirBudgetsExactlyAreFoundAndProved() {
    Problem problem = Problems.named("pack-triplets-60-s1");

    assertThat(Judge.cost(problem, Solves.prove(problem).plan()))
        .isEqualTo(Packing.pooledBound("pack-triplets-60-s1"));
  }

  /** A vehicle takes three or four, so first fit is 8% off and the pooled bound is too low. */
  @Test
  void aThousandLongTripsArePackedAndProved() {
    Problem problem = Problems.named("pack-long-1000-s1");

    Solution<Plan> solution =
        Solver.solve(
            problem,
            new SolverSettings(Scheme.HYBRID, true, null, 0L, 0, 0, 1),
            StopRule.NEVER,
            SolverListener.NONE);

    assertThat(Judge.cost(problem, solution.plan())).isEqualTo(solution.lowerBound());
    assertThat(solution.lowerBound()).isGreaterThan(Packing.pooledBound("pack-long-1000-s1"));
  }
}
