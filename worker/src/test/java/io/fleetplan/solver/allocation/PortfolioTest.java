package io.fleetplan.solver.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.Instances;
import io.fleetplan.solver.Solves;
import io.fleetplan.solver.allocation.greedy.FirstPlan;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.EvidentBound;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortfolioTest {
  private static final String HEAVY_AND_LIGHT =
      """
      {"lines": [{"id": "heavy", "trips": 1, "unservedCost": 10},
                 {"id": "light", "trips": 10, "unservedCost": 5}],
       "vehicles": [{"id": "van", "availableTime": 100, "fixedCost": 1, "limits": {"kg": 100},
         "rates": {"heavy": {"time": 1, "cost": 0, "uses": {"kg": 100}},
                   "light": {"time": 5, "cost": 0, "uses": {"kg": 10}}}}]}
      """;

  @Test
  void theSlicesSizesDoNotChangeTheSearch() {
    AllocationState whole = searched(Long.MAX_VALUE);
    AllocationState sliced = searched(1);

    assertThat(sliced.plan()).isNotNull().isEqualTo(whole.plan());
    assertThat(sliced.bound()).isEqualTo(whole.bound());
  }

  /** Each was left at its first plan, or without a bound, while one engine had all the work. */
  @ParameterizedTest
  @CsvSource({"sites-80x400-r4-s1, 3", "sites-50x1000-r2-s1+lines, 6", "vectors-250x5-s1, 8"})
  void noShapeIsLeftAtItsFirstPlan(String name, double mostGapPercent) {
    AllocationState state = new AllocationState(Instances.named(name));

    advance(state, 1_000_000_000, 1_000_000_000);

    assertThat(100 * (state.cost() - state.bound()) / state.cost()).isLessThan(mostGapPercent);
  }

  @Test
  void theLongestTripThatMustRunBoundsTheLongestTime() {
    Instance instance =
        Instances.ofJson(
            """
        {"lines": [{"id": "long", "trips": 1}, {"id": "short", "trips": 4}], "longestTimeCost": 2,
         "vehicles": [{"id": "a", "count": 4, "availableTime": 900,
           "rates": {"long": {"time": 100, "cost": 0}, "short": {"time": 7, "cost": 1}}}]}
        """);

    assertThat(instance.roundUp(EvidentBound.of(instance))).isEqualTo(204);
  }

  @Test
  void firstFitServesTheLinesThatSaveMostForAllTheirLimits() {
    AllocationState state = Instances.firstFit(Instances.ofJson(HEAVY_AND_LIGHT));

    assertThat(state.cost()).isEqualTo(1 + 10);
  }

  @Test
  void aSmallFixedCostIsASmallShareOfTheGap() {
    AllocationState state = new AllocationState(Instances.ofJson(HEAVY_AND_LIGHT));
    assertThat(state.fixedShareOfGap()).isZero();

    new FirstPlan(state, StopRule.NEVER).fit(null);

    assertThat(state.fixedShareOfGap()).isEqualTo(1 / (11 - state.bound())).isLessThan(0.2);
  }

  private static AllocationState searched(long slice) {
    AllocationState state = new AllocationState(Instances.named("air-10x50-s1"), 0, 2, () -> {});
    advance(state, slice, Long.MAX_VALUE);
    return state;
  }

  private static void advance(AllocationState state, long slice, long work) {
    FirstPlan first = new FirstPlan(state, StopRule.NEVER);
    first.fit(null);
    try (Portfolio portfolio =
        new Portfolio(state, first, null, Solves.generations(0), StopRule.NEVER)) {
      for (Engine engines = portfolio.contest(); !engines.isFinished() && engines.work() < work; ) {
        engines.advance(slice);
      }
    } catch (Stopped settled) {
      assertThat(state.isSettled()).isTrue();
    }
  }
}
