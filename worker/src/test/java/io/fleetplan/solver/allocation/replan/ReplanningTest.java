package io.fleetplan.solver.allocation.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.Problems;
import io.fleetplan.solver.Instances;
import io.fleetplan.solver.Solves;
import io.fleetplan.solver.allocation.compact.MipSearch;
import io.fleetplan.solver.allocation.duties.colgen.Tools;
import io.fleetplan.solver.allocation.duties.pricing.Pricer;
import io.fleetplan.solver.allocation.greedy.FirstPlan;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Part;
import io.fleetplan.solver.allocation.instance.Refinement;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.allocation.local.LocalSearch;
import io.fleetplan.solver.allocation.local.LocalSearch.FleetChange;
import io.fleetplan.solver.allocation.local.Terrain;
import io.fleetplan.solver.hybrid.OrderedExecutor;
import io.fleetplan.solver.hybrid.Scheme;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplanningTest {
  private static final String FLEET = "typed-60x25-t3-k10-p15-s1";

  @ParameterizedTest
  @ValueSource(strings = {"", "+fixed", "+demand", "+shared", "+setup", "+mustrun"})
  void closesMostOfFirstFitsGapWithoutAMaster(String rule) {
    double bound = Solves.solve(Problems.named(FLEET + rule), Solves.generations(1)).lowerBound();
    AllocationState state = new AllocationState(Instances.named(FLEET + rule));
    FirstPlan first = new FirstPlan(state, StopRule.NEVER);
    first.fit(null);
    if (state.plan() == null) {
      first.improve(1);
    }
    double firstGap = state.cost() - bound;
    Replanning search = replanning(state, first);
    Parts parts = new Parts(state.instance, search, ReplanningTest::tools);
    search
        .methods
        .add(() -> 1, child -> search.searchLocally(child, FleetChange.NONE))
        .add(() -> 1, parts::byDives);

    search.engine().advance(300_000_000);

    assertThat(state.cost() - bound).isBetween(-1e-6, firstGap / 3);
  }

  @Test
  void servesTheLinesThatItsStartLeavesShort() {
    AllocationState state = new AllocationState(Instances.named(FLEET));
    Replanning search = replanning(state, new FirstPlan(state, StopRule.NEVER));
    search.methods.add(() -> 1, child -> search.searchLocally(child, FleetChange.NONE));

    search.engine().advance(20_000_000);

    assertThat(state.plan()).isNotNull();
  }

  @Test
  void aRefinementThatIsGivenUpPaysForTheEnginesWithinIt() {
    AllocationState state = new AllocationState(Instances.named(FLEET));
    Replanning search = replanning(state, new FirstPlan(state, StopRule.NEVER));
    List<WorkMeter> inner = new ArrayList<>();
    search.methods.add(
        () -> 1,
        child ->
            Refinement.of(
                1_000_000,
                meter -> {
                  inner.add(new WorkMeter(meter.stop));
                  while (true) {
                    inner.get(inner.size() - 1).spend(1000);
                  }
                }));

    search.engine().advance(20_000_000);

    assertThat((double) search.work())
        .isGreaterThan(0.9 * (double) inner.stream().mapToLong(WorkMeter::spent).sum());
  }

  @Test
  void theMethodThatGainsGetsMostOfTheWork() {
    Methods methods = new Methods().add(() -> 1, child -> null).add(() -> 1, child -> null);
    Methods.Method gaining = methods.methods.get(1);
    for (int turn = 0; turn < 200; turn++) {
      Methods.Method next = methods.next();
      methods.charge(next, 10_000_000);
      methods.learn(next, next == gaining ? 0.01 : 0, 10_000_000);
    }

    assertThat((double) gaining.work / methods.work()).isBetween(0.8, 0.95);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bus-20x60-s1",
        "air-20x60-s1-pins",
        "inverse-20x60-s1-replan",
        "bus-20x60-s1-fixed",
        "bus-20x60-s1+range",
        "bus-20x60-s1+quota+ranged"
      })
  void aPartsGainIsTheWholesGain(String name) {
    AllocationState state = Instances.firstFit(Instances.named(name));
    Instance whole = state.instance;
    Duty[] plan = state.plan().clone();
    Part part = new Part(whole, plan, Tally.of(whole, plan), IntStream.range(0, 14).toArray());
    AllocationState local = new AllocationState(part.instance);
    local.offer(part.incumbent);
    double before = local.cost();

    LocalSearch search =
        new LocalSearch(
            new Terrain(part.instance, new WorkMeter(StopRule.NEVER)),
            part.incumbent,
            1,
            new WorkMeter(StopRule.NEVER));
    local.offer(search.improve(0, 20_000_000, FleetChange.NONE));

    for (int index = 0; index < part.vehicles.length; index++) {
      plan[part.vehicles[index]] = part.lift(local.plan()[index]);
    }
    assertThat(before - local.cost())
        .isPositive()
        .isCloseTo(state.cost() - whole.cost(plan), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {FLEET + "+setup+mintime", "bus-10x50-s1+demand+setup"})
  void twoThreadsFindWhatOneFinds(String name) {
    Problem problem = Problems.named(name);

    assertThat(Solves.solve(problem, onThreads(2)).plan())
        .isNotNull()
        .isEqualTo(Solves.solve(problem, onThreads(1)).plan());
  }

  private static SolverSettings onThreads(int threads) {
    return new SolverSettings(Scheme.HYBRID, true, null, 10L, 0, 3, threads);
  }

  private static Replanning replanning(AllocationState state, FirstPlan first) {
    return new Replanning(
        state, first, Solves.generations(0), new OrderedExecutor(1, 3, StopRule.NEVER));
  }

  private static Tools tools(WorkMeter meter, int vehicles) {
    return new Tools(
        new Pricer(1 << 16, meter), meter, (part, seed) -> new MipSearch(part, StopRule.NEVER));
  }
}
