package io.fleetplan.solver.allocation.instance;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.problems.Problems;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.search.StopRule;
import org.junit.jupiter.api.Test;

class InstanceTest {
  /** Its costs are cents, but for a line whose trips cost 10^9 and which is left out. */
  @Test
  void aBoundIsNotRoundedPastTheOptimumBesideAHugeCost() {
    Instance instance =
        InstanceCompiler.compile(Problems.named("small-92"), StopRule.NEVER).instance;

    assertThat(instance.roundUp(0.735)).isBetween(0.7399, 0.74);
  }
}
