package io.fleetplan.solver.allocation.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.Instances;
import io.fleetplan.solver.Instances.Solved;
import io.fleetplan.solver.allocation.greedy.FirstPlan;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.local.LocalSearch.FleetChange;
import io.fleetplan.solver.math.Dice;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocalSearchTest {
  private final WorkMeter meter = new WorkMeter(StopRule.NEVER);

  @Test
  void nearlyAlwaysFindsWhatBruteForceFindsFromThePinsAlone() {
    List<Solved> problems = Instances.solved(150);
    int optimal = 0;
    for (Solved each : problems) {
      AllocationState state = each.newState();
      state.offer(
          search(state.instance, state.instance.pinnedPlan())
              .improve(Double.POSITIVE_INFINITY, 500_000, FleetChange.NONE));
      optimal += each.isReachedBy(state) ? 1 : 0;
    }

    assertThat(optimal).isGreaterThanOrEqualTo(problems.size() * 90 / 100);
  }

  /** At no temperature a move is made only if it was weighed as no worse. */
  @Test
  void aMoveNeverAddsMoreThanItWasAllowed() {
    int made = 0;
    for (String name :
        List.of(
            "bus-8x30-s1+demand+range+shared+setup+lines+overtime+replan",
            "typed-30x12-t3-k6-p10-s1+fixed+mintime+quota+ranged+rivals+fewvehicles+unserved")) {
      Instance instance = Instances.named(name);
      Terrain terrain = new Terrain(instance, new WorkMeter(StopRule.NEVER));
      WeightedPlan plan = new WeightedPlan(terrain, instance.pinnedPlan(), 300);
      plan.reweigh(1, 1, 0, Double.MAX_VALUE);
      Moves moves = new Moves(terrain, plan, new Dice(1), meter);
      for (int attempt = 0; attempt < 20_000; attempt++) {
        moves.listVisits(vehicle -> true);
        double before = energy(plan);
        made += moves.attempt(0) ? 1 : 0;
        assertThat(energy(plan)).as(name).isLessThanOrEqualTo(before + 1e-6);
        if (plan.faults == 0) {
          assertThat(plan.cost).isCloseTo(instance.cost(plan.duties), within(1e-6));
        }
      }
    }

    assertThat(made).isGreaterThan(500);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mintime",
        "mustrun",
        "minimum",
        "quota",
        "rivals",
        "fewvehicles",
        "demand+range+shared+setup+lines"
      })
  void mendsAnEmptyPlan(String rules) {
    Instance instance = Instances.named("typed-40x20-t4-k8-p10-s1+" + rules);

    assertThat(instance.cost(search(instance, instance.pinnedPlan()).mend(100_000_000))).isFinite();
  }

  @ParameterizedTest
  @CsvSource({
    "pack-uniform-250-s1, 0.015",
    "pack-triplets-120-s1, 0.03",
    "pack-long-250-s1, 0.015"
  })
  void takesVehiclesAwayUntilItIsNearTheEvidentBound(String name, double mostGap) {
    AllocationState state = new AllocationState(Instances.named(name));
    new FirstPlan(state, StopRule.NEVER).fit(null);
    double first = state.cost();

    for (int seed = 0; seed < 4; seed++) {
      state.offer(
          new LocalSearch(
                  new Terrain(state.instance, new WorkMeter(StopRule.NEVER)),
                  state.plan(),
                  seed,
                  meter)
              .improve(state.cost() - state.bound(), 50_000_000, FleetChange.SHED));
    }

    assertThat(state.cost()).isLessThan(first).isLessThanOrEqualTo((1 + mostGap) * state.bound());
  }

  @Test
  void keepsTheVehicleThatAMinimumOfTheFleetNeeds() {
    Instance instance =
        Instances.ofJson(
            """
            {"lines": [{"id": "X", "trips": 20}], "sharedMinimums": {"crews": 1},
             "vehicles": [
              {"id": "own", "count": 9, "availableTime": 100, "fixedCost": 10,
               "rates": {"X": {"time": 10, "cost": 0}}},
              {"id": "hired", "availableTime": 100, "fixedCost": 1000, "uses": {"crews": 1},
               "rates": {"X": {"time": 10, "cost": 0}}}]}
            """);
    Duty[] spread = new Duty[10];
    Arrays.fill(spread, Duty.IDLE.plus(0, 2));

    Duty[] plan = search(instance, spread).improve(80, 1_000_000, FleetChange.SHED);

    assertThat(instance.cost(plan)).isEqualTo(1010);
  }

  private LocalSearch search(Instance instance, Duty[] start) {
    return new LocalSearch(new Terrain(instance, new WorkMeter(StopRule.NEVER)), start, 1, meter);
  }

  private static double energy(WeightedPlan plan) {
    return plan.cost + Arrays.stream(plan.strain).sum();
  }
}
