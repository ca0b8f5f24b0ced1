package io.fleetplan.solver.allocation.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.problems.Problems;
import io.fleetplan.solver.Instances;
import io.fleetplan.solver.Instances.Solved;
import io.fleetplan.solver.Networks;
import io.fleetplan.solver.Solves;
import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.network.CompiledNetwork;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PricingTest {
  @Test
  void noBoundIsAboveTheOptimumAndManyMeetIt() {
    List<Solved> problems = Instances.solved(250);
    int met = 0;
    for (Solved each : problems) {
      double bound = bound(each.compiled().instance, Long.MAX_VALUE);
      Solves.assertAtMost("the bound", bound, each.leastCost(), each.problem());
      met += bound > each.leastCost() - 1e-3 * Math.abs(each.leastCost()) ? 1 : 0;
    }
    assertThat(met).isGreaterThan(problems.size() / 4);
  }

  /** With time as the only rule, the best prices give the linear relaxation's bound. */
  @ParameterizedTest
  @ValueSource(strings = {"bus-10x50-s1", "air-10x50-s1-pins", "inverse-10x50-s1-replan"})
  void reachesTheLinearBoundExactlyWithTheSimplexAndNearlyWithout(String name) {
    CompiledNetwork arcs = Networks.compile(Problems.named(name));
    double linear =
        arcs.callerCost(LinearProgram.solve(arcs.network(), StopRule.NEVER).wholeBound());

    assertThat(bound(Instances.named(name), Long.MAX_VALUE))
        .isCloseTo(linear, within(1e-4 * linear));
    assertThat(bound(Instances.named(name), 0)).isBetween(0.995 * linear, 1.0001 * linear);
  }

  @Test
  void wholeMixesCountTheSeatsThatALastTripWastes() {
    Instance instance =
        Instances.ofJson(
            """
            {"lines": [{"id": "X", "trips": 0, "demand": 110}],
             "vehicles": [
              {"id": "large", "availableTime": 99, "rates": {"X": {"time": 1, "cost": 10, "capacity": 50}}},
              {"id": "small", "availableTime": 99, "rates": {"X": {"time": 1, "cost": 7, "capacity": 30}}}]}
            """);

    // Split trips would cost 22.
    assertThat(bound(instance, Long.MAX_VALUE)).isCloseTo(24, within(1e-6));
  }

  @Test
  void pricesOfAFloorAndACeilingThatCancelLeaveNoErrorInTheBound() {
    Instance instance =
        Instances.ofJson(
            """
            {"lines": [{"id": "X", "trips": 7}],
             "vehicles": [{"id": "van", "availableTime": 7, "minTime": 7, "mustRun": true,
               "rates": {"X": {"time": 1, "cost": 0.1}}}]}
            """);
    LineRelaxation relaxation = new LineRelaxation(instance, new WorkMeter(StopRule.NEVER));
    for (double price = 1; price < 1e15; price *= 3) {
      double[] prices = new double[relaxation.priceCount];
      Arrays.fill(prices, 0, 2, price);
      assertThat(relaxation.evaluate(prices, Counts.undecided(instance), false))
          .isLessThanOrEqualTo(0.7);
    }
  }

  private static double bound(Instance instance, long simplexWork) {
    Pricing pricing = Pricing.of(instance, simplexWork, new WorkMeter(StopRule.NEVER));
    for (int step = 0; step < 100_000 && !pricing.isDone(); step++) {
      pricing.step();
    }
    assertThat(pricing.isDone()).isTrue();
    return pricing.ascent.bound();
  }
}
