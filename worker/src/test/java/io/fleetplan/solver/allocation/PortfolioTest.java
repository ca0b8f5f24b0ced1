package io.fleetplan.solver.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.Instances;
import io.fleetplan.solver.Instances.Solved;
import io.fleetplan.solver.Solves;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.StopRule;
import java.util.List;
import org.junit.jupiter.api.Test;

class PortfolioTest {
  /** The contest would give them no work on problems so small. */
  @Test
  void theDutyEnginesAloneAreHonestAndNearlyAlwaysOptimal() {
    List<Solved> problems = Instances.solved(250);
    int optimal = 0;
    for (Solved each : problems) {
      AllocationState state = each.newState();
      portfolio(state).byDuties(state.instance.pinnedPlan(), false).advance(3_000_000);
      optimal += each.isReachedBy(state) ? 1 : 0;
    }
    assertThat(optimal).isGreaterThanOrEqualTo(problems.size() * 97 / 100);
  }

  @Test
  void theSlicesSizesDoNotChangeTheSearch() {
    AllocationState whole = onArcs(Long.MAX_VALUE);
    AllocationState sliced = onArcs(1);

    assertThat(sliced.plan()).isNotNull().isEqualTo(whole.plan());
    assertThat(sliced.bound()).isEqualTo(whole.bound());
  }

  private static AllocationState onArcs(long slice) {
    AllocationState state = new AllocationState(Instances.named("air-10x50-s1"), 0, 2, () -> {});
    Engine engines = portfolio(state).byVehicles();
    while (!engines.isFinished()) {
      engines.advance(slice);
    }
    return state;
  }

  private static Portfolio portfolio(AllocationState state) {
    return new Portfolio(state, null, Solves.generations(0), StopRule.NEVER);
  }
}
