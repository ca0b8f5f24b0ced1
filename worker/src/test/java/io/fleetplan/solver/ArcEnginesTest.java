package io.fleetplan.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.model.Duty;
import io.fleetplan.problems.Fleets;
import io.fleetplan.solver.allocation.arcs.ArcEngines;
import io.fleetplan.solver.allocation.arcs.network.CompiledNetwork;
import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Part;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.search.StopRule;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArcEnginesTest {

  @Test
  void theSlicesSizesDoNotChangeTheSearch() {
    Instance instance = instanceOf("air-10x50-s1");

    AllocationState whole = search(instance, Long.MAX_VALUE);
    AllocationState sliced = search(instance, 1);

    assertThat(sliced.plan()).isNotNull().isEqualTo(whole.plan());
    assertThat(sliced.bound()).isEqualTo(whole.bound());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bus-20x60-s1",
        "air-20x60-s1-pins",
        "inverse-20x60-s1-replan",
        "bus-20x60-s1-fixed"
      })
  void aPartsGainIsTheWholesGain(String name) {
    Instance whole = instanceOf(name);
    AllocationState state = new AllocationState(whole);
    try (ArcEngines engines = new ArcEngines(state, null, Solves.generations(0), StopRule.NEVER)) {
      while (state.plan() == null) {
        engines.advance(1);
      }
    }
    Duty[] plan = state.plan().clone();
    Tally tally = new Tally(whole);
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      tally.add(whole.rulesOf(vehicle), plan[vehicle], 1);
    }
    Part part = new Part(whole, plan, tally, IntStream.range(0, 14).toArray());
    AllocationState local = new AllocationState(part.instance);
    local.offer(part.incumbent);
    double before = local.cost();

    ArcEngines.improve(local, 50_000_000, 1, StopRule.NEVER);

    for (int index = 0; index < part.vehicles.length; index++) {
      plan[part.vehicles[index]] = part.lift(local.plan()[index]);
    }
    assertThat(local.cost()).isLessThan(before);
    assertThat(state.cost() - whole.cost(plan)).isCloseTo(before - local.cost(), within(1e-6));
  }

  @Test
  void aPlanFromAnotherEngineIsTakenUp() {
    Instance instance = instanceOf("inverse-10x50-s1");
    AllocationState state = new AllocationState(instance);
    NetworkState flows = new NetworkState(CompiledNetwork.of(instance, StopRule.NEVER), state);
    state.offer(search(instance, Long.MAX_VALUE).plan());

    flows.takeUpSharedPlan();

    assertThat(flows.isForeign()).isTrue();
    flows.raiseBound(flows.cost() - 1);
    assertThat(state.isProved()).isFalse();
    flows.raiseBound(flows.cost());
    assertThat(state.isProved()).isTrue();
  }

  private static AllocationState search(Instance instance, long slice) {
    AllocationState state = new AllocationState(instance, 0, 2, () -> {});
    try (ArcEngines engines = new ArcEngines(state, null, Solves.generations(2), StopRule.NEVER)) {
      while (!engines.isFinished()) {
        engines.advance(slice);
      }
    }
    return state;
  }

  private static Instance instanceOf(String name) {
    return InstanceCompiler.compile(Fleets.named(name), StopRule.NEVER).instance;
  }
}
