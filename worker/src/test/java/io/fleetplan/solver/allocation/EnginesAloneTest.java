package io.fleetplan.solver.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.Instances;
import io.fleetplan.solver.Instances.Solved;
import io.fleetplan.solver.allocation.compact.MipSearch;
import io.fleetplan.solver.allocation.duties.colgen.BranchAndPrice;
import io.fleetplan.solver.allocation.duties.colgen.LongestTimeSearch;
import io.fleetplan.solver.allocation.duties.colgen.Tools;
import io.fleetplan.solver.allocation.duties.pricing.Pricer;
import io.fleetplan.solver.allocation.greedy.FirstPlan;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.EvidentBound;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Scheduler;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against brute force, since the portfolio would hide one engine's fault behind another's plan. */
class EnginesAloneTest {
  private static final List<Solved> PROBLEMS = Instances.solved(250);

  enum Alone {
    EVIDENT_BOUND,
    FIRST_PLAN,
    LINE_BOUND,
    BRANCH_AND_CUT,
    DUTIES;

    void run(AllocationState state) {
      switch (this) {
        case EVIDENT_BOUND -> state.raiseBound(EvidentBound.of(state.instance));
        case FIRST_PLAN -> {
          FirstPlan first = new FirstPlan(state, StopRule.NEVER);
          first.fit(null);
          first.improve(1);
        }
        case LINE_BOUND -> advance(state, new LineBound(state, new WorkMeter(StopRule.NEVER)));
        case BRANCH_AND_CUT -> advance(state, new MipSearch(state, StopRule.NEVER));
        case DUTIES -> advance(state, byDuties(state));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "EVIDENT_BOUND, 0, 0",
    "FIRST_PLAN, 85, 10",
    "LINE_BOUND, 0, 0",
    "BRANCH_AND_CUT, 99, 99",
    "DUTIES, 90, 75"
  })
  void claimsNothingFalse(Alone engine, int percentOptimal, int percentProved) {
    int optimal = 0;
    int proved = 0;
    for (Solved each : PROBLEMS) {
      AllocationState state = each.newState();
      engine.run(state);
      boolean isOptimal = each.isReachedBy(state);
      assertThat(isOptimal || !state.isProved()).as(each.name()).isTrue();
      optimal += isOptimal ? 1 : 0;
      proved += state.isProved() ? 1 : 0;
    }
    assertThat(optimal).isGreaterThanOrEqualTo(PROBLEMS.size() * percentOptimal / 100);
    assertThat(proved).isGreaterThanOrEqualTo(PROBLEMS.size() * percentProved / 100);
  }

  private static void advance(AllocationState state, Engine engine) {
    new Scheduler(state).add(() -> 1, engine).advance(5_000_000);
  }

  private static Engine byDuties(AllocationState state) {
    WorkMeter meter = new WorkMeter(StopRule.NEVER);
    Tools tools =
        new Tools(
            new Pricer(1 << 12, meter), meter, (few, seed) -> new MipSearch(few, StopRule.NEVER));
    return state.instance.longestTime.cost() > 0
        ? new LongestTimeSearch(state, state::offer, tools, 1)
        : new BranchAndPrice(state, state.instance.pinnedPlan(), state::offer, tools, 1);
  }
}
