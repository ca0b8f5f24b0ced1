package io.fleetplan.solver.allocation.compact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.solver.Instances;
import io.fleetplan.solver.Instances.Solved;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.StopRule;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MipSearchTest {
  @Test
  void provesWhatBruteForceFindsWithNoOtherEngine() {
    List<Solved> problems = Instances.solved(250);
    int proved = 0;
    for (Solved each : problems) {
      AllocationState state = each.newState();
      new MipSearch(state, StopRule.NEVER).advance(20_000_000);
      boolean isOptimal = each.isReachedBy(state);
      assertThat(isOptimal || !state.isProved()).as(each.name()).isTrue();
      proved += state.isProved() ? 1 : 0;
    }
    assertThat(proved).isGreaterThanOrEqualTo(problems.size() * 99 / 100);
  }

  /** The optima are those that HiGHS, SCIP and CP-SAT prove. */
  @ParameterizedTest
  @CsvSource({"bus-5x20-s1, 23887.75", "air-5x20-s1, 15734262", "uniform-5x20-s1, 4228"})
  void findsAndProvesTheOptimumOfAFleet(String name, double optimum) {
    AllocationState state = searched(Instances.named(name), 2_000_000_000);

    assertThat(state.isProved()).isTrue();
    assertThat(state.cost()).isCloseTo(optimum, within(1e-6));
  }

  @Test
  void provesThatManyTwinsCannotHoldTripsThatFitAsFractions() {
    AllocationState state = searched(twins(30, 10, 0, new int[] {16, 15}, 6, 7), 20_000_000);

    assertThat(state.isProved()).isTrue();
    assertThat(state.plan()).isNull();
  }

  /** The trips take 30.8 budgets. */
  @Test
  void opensTheFewestTwinsForAHundredThousandTrips() {
    AllocationState state =
        Instances.firstFit(twins(40, 2_592_000, 1e7, new int[] {100_000, 100_000}, 311, 487));

    new MipSearch(state, StopRule.NEVER).advance(50_000_000);

    assertThat(state.bound()).isEqualTo(31 * 1e7 + 200_000);
  }

  private static Instance twins(
      int count, int budget, double fixedCost, int[] trips, int... times) {
    String request =
        """
        {"lines": [{"id": "X", "trips": %d}, {"id": "Y", "trips": %d}],
         "vehicles": [{"id": "van", "count": %d, "availableTime": %d, "fixedCost": %s,
           "rates": {"X": {"time": %d, "cost": 1}, "Y": {"time": %d, "cost": 1}}}]}
        """
            .formatted(trips[0], trips[1], count, budget, fixedCost, times[0], times[1]);
    return Instances.ofJson(request);
  }

  private static AllocationState searched(Instance instance, long work) {
    AllocationState state = new AllocationState(instance);
    new MipSearch(state, StopRule.NEVER).advance(work);
    return state;
  }
}
