package io.fleetplan.solver.allocation.anneal;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.Instances;
import io.fleetplan.solver.Instances.Solved;
import io.fleetplan.solver.allocation.fleet.FleetRace;
import io.fleetplan.solver.allocation.fleet.FleetSearch;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.lines.Pricing;
import io.fleetplan.solver.allocation.lines.VolumeAscent;
import io.fleetplan.solver.search.Scheduler;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnnealingSearchTest {
  @Test
  void nearlyAlwaysFindsWhatBruteForceFindsWithNoOtherEngine() {
    List<Solved> problems = Instances.solved(100);
    int optimal = 0;
    for (Solved each : problems) {
      optimal += each.isReachedBy(annealed(each.newState(), 3_000_000)) ? 1 : 0;
    }
    assertThat(optimal).isGreaterThanOrEqualTo(problems.size() * 90 / 100);
  }

  @ParameterizedTest
  @CsvSource({
    "demand, 0.01",
    "range, 0.002",
    "shared, 0.002",
    "setup, 0.02",
    "lines, 0.01",
    "overtime, 0.002",
    "even, 0.003"
  })
  void endsNearTheBoundUnderEachRule(String rule, double mostGap) {
    AllocationState state =
        annealed(new AllocationState(Instances.named("bus-10x50-s1+" + rule)), 40_000_000);

    assertThat(state.cost()).isLessThan((1 + mostGap) * state.bound());
  }

  @Test
  void repeatsExactly() {
    Instance instance = Instances.named("air-10x50-s1+demand+setup");

    assertThat(annealed(new AllocationState(instance), 5_000_000).plan())
        .isNotNull()
        .isEqualTo(annealed(new AllocationState(instance), 5_000_000).plan());
  }

  private static AllocationState annealed(AllocationState state, long work) {
    WorkMeter meter = new WorkMeter(StopRule.NEVER);
    Pricing root = Pricing.of(state.instance, Long.MAX_VALUE, meter);
    while (!root.isUsable()) {
      root.step();
    }
    state.raiseBound(root.ascent.bound());
    FleetRace<VolumeAscent> race =
        FleetSearch.hasChoice(state.instance)
            ? new FleetRace<>(state, new PricedFleets(state, root, meter), 0, meter)
            : null;
    Scheduler engines = new Scheduler(state);
    if (race != null) {
      engines.add(() -> 0.5, race.search);
    }
    engines.add(() -> 1, new AnnealingSearch(state, root, race, 0, meter)).advance(work);
    return state;
  }
}
