package io.fleetplan.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Problem;
import io.fleetplan.problems.BruteForce;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.Problems;
import io.fleetplan.solver.allocation.compile.CompiledProblem;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.search.SearchState;
import io.fleetplan.solver.search.StopRule;
import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every mix of rules against brute force. Near twins are vehicles that differ in one field. */
class RulesPropertiesTest {
  @ParameterizedTest
  @CsvSource({"mixed-tiny, 500", "twins-tiny, 250"})
  void theSolverProvesWhatBruteForceFinds(String kind, int count) {
    for (int seed = 0; seed < count; seed++) {
      Solves.assertProvesWhatBruteForceFinds(Problems.named(kind + "-" + seed));
    }
  }

  /**
   * Cents beside unavoidable costs of 10^9 a trip. The costs are those of plans that HiGHS found.
   */
  @ParameterizedTest
  @CsvSource({"twins-typed-319, 34000000003.305935", "twins-typed-361, 19000000003.841064"})
  void aProofDoesNotPassOverACent(String name, double knownCost) {
    Problem problem = Problems.named(name);

    Solves.assertHonest(
        problem, Solves.solve(problem, Solves.generations(20)), OptionalDouble.of(knownCost));
  }

  /** The portfolio would give them no work on problems so small. */
  @ParameterizedTest
  @ValueSource(strings = {"mixed-tiny", "twins-tiny"})
  void theDutyEnginesAloneAreHonestAndNearlyAlwaysOptimal(String kind) {
    int feasible = 0;
    int optimal = 0;
    for (int seed = 0; seed < 250; seed++) {
      Problem problem = Problems.named(kind + "-" + seed);
      OptionalDouble least = BruteForce.leastCost(problem);
      CompiledProblem compiled = InstanceCompiler.compile(problem, StopRule.NEVER);
      if (least.isEmpty()) {
        continue;
      }
      SearchState state = new SearchState(compiled.instance);

      new DutyEngines(state, state.instance.pinnedPlan(), Solves.generations(0), StopRule.NEVER)
          .advance(3_000_000);

      Solves.assertAtMost("the bound", state.bound(), least.getAsDouble(), problem);
      feasible++;
      if (state.plan() != null) {
        double cost = Judge.cost(problem, compiled.plan(state.plan()));
        optimal += Judge.exceeds(cost, least.getAsDouble()) ? 0 : 1;
      }
    }
    assertThat(optimal).isGreaterThan(100).isGreaterThanOrEqualTo(feasible * 97 / 100);
  }
}
