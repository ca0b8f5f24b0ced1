package io.fleetplan.solver.allocation.instance;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Duty;
import io.fleetplan.problems.Problems;
import io.fleetplan.solver.Instances;
import io.fleetplan.solver.allocation.compile.CompiledProblem;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.search.StopRule;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PoolsTest {
  @Test
  void everyPlanIsValidAndNoDearerWhenPooled() {
    int checked = 0;
    for (int seed = 0; seed < 1200; seed++) {
      String name = (seed % 2 == 0 ? "mixed-typed-" : "twins-typed-") + seed;
      CompiledProblem compiled = InstanceCompiler.compile(Problems.named(name), StopRule.NEVER);
      if (compiled == null || compiled.instance.chargesVisits()) {
        continue;
      }
      AllocationState state = Instances.firstFit(compiled.instance);
      if (state.plan() == null) {
        continue;
      }
      Pools pools = new Pools(state.instance);
      double[] unstretched = new double[pools.count()];
      Arrays.fill(unstretched, 1);
      Duty[] pooled = new Duty[pools.count()];
      Arrays.setAll(pooled, pool -> pools.trips(pool, state.plan()));

      double cancelled = 4 * Math.ulp(state.instance.mostGains());
      assertThat(
              pools
                  .instance(unstretched, new double[state.instance.sharedLimits.length])
                  .cost(pooled))
          .as(name)
          .isLessThanOrEqualTo(state.cost() + 1e-10 * Math.abs(state.cost()) + cancelled);
      checked++;
    }
    assertThat(checked).isGreaterThan(100);
  }
}
