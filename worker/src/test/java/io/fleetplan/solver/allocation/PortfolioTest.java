package io.fleetplan.solver.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Problem;
import io.fleetplan.problems.BruteForce;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.Problems;
import io.fleetplan.solver.Solves;
import io.fleetplan.solver.allocation.compile.CompiledProblem;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.search.StopRule;
import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PortfolioTest {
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
      AllocationState state = new AllocationState(compiled.instance);

      new Portfolio(state, null, Solves.generations(0), StopRule.NEVER)
          .manyVehicles(state.instance.pinnedPlan(), false)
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
