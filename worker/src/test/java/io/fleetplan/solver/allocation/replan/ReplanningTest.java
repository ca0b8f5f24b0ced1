package io.fleetplan.solver.allocation.duties.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.model.Duty;
import io.fleetplan.problems.Problems;
import io.fleetplan.solver.Instances;
import io.fleetplan.solver.Solves;
import io.fleetplan.solver.allocation.compact.MipSearch;
import io.fleetplan.solver.allocation.duties.colgen.Tools;
import io.fleetplan.solver.allocation.duties.pricing.Pricer;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Part;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.allocation.replan.Replanning;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplanningTest {
  private final WorkMeter meter = new WorkMeter(StopRule.NEVER);

  private final Tools tools =
      new Tools(
          new Pricer(1 << 16, meter), meter, (part, seed) -> new MipSearch(part, StopRule.NEVER));

  @ParameterizedTest
  @ValueSource(strings = {"", "+fixed", "+demand", "+shared", "+setup"})
  void closesMostOfFirstFitsGapWithoutAMaster(String rule) {
    String name = "typed-60x25-t3-k10-p15-s1" + rule;
    double bound = Solves.solve(Problems.named(name), Solves.generations(1)).lowerBound();
    AllocationState state = Instances.firstFit(Instances.named(name));
    double firstGap = state.cost() - bound;

    new Replanning(state, state.plan(), Solves.generations(0), tools).engine().advance(200_000_000);

    assertThat(state.cost() - bound).isBetween(-1e-6, firstGap / 3);
  }

  @Test
  void servesTheLinesThatItsStartLeavesShort() {
    Instance instance = Instances.named("typed-60x25-t3-k10-p15-s1");
    AllocationState state = new AllocationState(instance);

    new Replanning(state, instance.pinnedPlan(), Solves.generations(0), tools)
        .engine()
        .advance(200_000_000);

    assertThat(state.plan()).isNotNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bus-20x60-s1",
        "air-20x60-s1-pins",
        "inverse-20x60-s1-replan",
        "bus-20x60-s1-fixed",
        "bus-20x60-s1+range"
      })
  void aPartsGainIsTheWholesGain(String name) {
    AllocationState state = Instances.firstFit(Instances.named(name));
    Instance whole = state.instance;
    Duty[] plan = state.plan().clone();
    Part part = new Part(whole, plan, Tally.of(whole, plan), IntStream.range(0, 14).toArray());
    AllocationState local = new AllocationState(part.instance);
    local.offer(part.incumbent);

    Duty[] found = PartDives.solve(local, 20_000_000, 1, tools);

    for (int index = 0; index < part.vehicles.length; index++) {
      plan[part.vehicles[index]] = part.lift(found[index]);
    }
    double gain = local.cost() - part.instance.cost(found);
    assertThat(gain).isPositive().isCloseTo(state.cost() - whole.cost(plan), within(1e-6));
  }
}
