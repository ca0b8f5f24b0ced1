package io.fleetplan.solver.allocation.arcs.refine;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.problems.Fleets;
import io.fleetplan.solver.Networks;
import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.allocation.arcs.refine.Effort.Method;
import io.fleetplan.solver.search.StopRule;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefinementTest {
  private Relaxation relaxation;
  private CoreProblem core;

  @ParameterizedTest
  @ValueSource(strings = {"inverse-15x100-s3", "air-15x100-s3"})
  void messagePassingClosesMostOfTheGapThatRepairLeaves(String name) {
    prepare(name);

    double repaired = core.network.cost(refined(Method.REPAIR, newRefiner(), 1)) - relaxation.bound;
    int[] flow = refined(Method.MESSAGES, newRefiner(), 1);

    assertThat(core.network.isValid(flow)).isTrue();
    assertThat(core.network.cost(flow) - relaxation.bound).isLessThan(repaired / 2);
  }

  @Test
  void aRefinementDoesNotDependOnEarlierOnes() {
    prepare("bus-10x50-s1-pins");
    Refiner used = newRefiner();
    refined(Method.MESSAGES, used, 1);
    refined(Method.CHAINS, used, 2);

    assertThat(refined(Method.MESSAGES, used, 3))
        .isEqualTo(refined(Method.MESSAGES, newRefiner(), 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bus-15x100-s3", "inverse-15x100-s3", "air-15x100-s3-fixed"})
  void aGuidedRefinementNeverLosesAndSometimesGains(String name) {
    prepare(name);
    Network network = core.network;
    int[] parent = refined(Method.REPAIR, newRefiner(), 1);
    long firstCost = network.cost(parent);
    SplittableRandom random = new SplittableRandom(2);

    for (int round = 0; round < 8; round++) {
      int[] wild = core.roundedFlow(false, random);
      int[] child = parent.clone();
      // Scales far too small or large wreck a refinement, and the parent must survive that.
      double scale = core.roundingLoss() * Math.pow(4, round - 5);
      Effort effort = new Effort(Method.MESSAGES, scale, 0.05, 10);
      newRefiner().refine(child, new Guide(parent, wild, parent), effort, random);

      assertThat(network.isValid(child)).isTrue();
      assertThat(network.cost(child)).isLessThanOrEqualTo(network.cost(parent));
      parent = child;
    }
    assertThat(network.cost(parent)).isLessThan(firstCost);
  }

  @Test
  void repairEndsTheOverloadsOfManyVehiclesWithAFewTripsEach() {
    prepare("air-1000x300-s1", 80);

    assertThat(core.network.isValid(refined(Method.REPAIR, newRefiner(), 1))).isTrue();
  }

  @Test
  void repairEndsTheOverloadsOfAFewVehiclesWithManyLinesEach() {
    prepare("inverse-20x10000-s1", 10);

    assertThat(core.network.isValid(refined(Method.REPAIR, newRefiner(), 1))).isTrue();
  }

  @Test
  void aGuidePullsOnlyOutsideTheSpanOfItsFlows() {
    Guide guide = new Guide(new int[] {3}, new int[] {4}, new int[] {6});

    assertThat(IntStream.rangeClosed(1, 8).mapToLong(trips -> Math.round(guide.cost(0, trips, 10))))
        .containsExactly(20L, 10L, 0L, 0L, 0L, 0L, 10L, 20L);
    assertThat(guide.cost(0, 4, 10)).isLessThan(guide.cost(0, 3, 10));
  }

  @Test
  void chainsKeepTheRunningCostAndLoadsEqualToARecount() {
    prepare("uniform-10x50-s1-fixed");
    Network network = core.network;
    SplittableRandom random = new SplittableRandom(1);
    WorkingPlan plan = new WorkingPlan(network);
    WorkingPlan recount = new WorkingPlan(network);
    plan.reset(core.roundedFlow(false, random));
    EjectionChain chain = new EjectionChain(core, plan);
    int applied = 0;

    for (int attempt = 0; attempt < 2000; attempt++) {
      applied += chain.tryFrom(random.nextInt(network.vehicleCount), 30, random) ? 1 : 0;
      recount.reset(plan.flow);
      assertThat(plan.cost).isEqualTo(network.cost(plan.flow));
      assertThat(plan.unused).isEqualTo(recount.unused);
      assertThat(plan.overloadedVehicles == 0).isEqualTo(network.isValid(plan.flow));
    }

    assertThat(applied).isGreaterThan(100);
  }

  @Test
  void aSpliceTakesEachIndependentPartFromTheBetterFlow() {
    // Three lines, each with a cheap and a dear vehicle of its own; the last cheap one has no room.
    Network network =
        new Network(
            new int[] {2, 2, 2},
            new long[] {2, 2, 2, 2, 1, 2},
            new long[6],
            new int[] {0, 0, 1, 1, 2, 2},
            new int[] {0, 1, 2, 3, 4, 5},
            new long[] {1, 1, 1, 1, 1, 1},
            new long[] {0, 5, 0, 5, 0, 5},
            new int[] {2, 2, 2, 2, 2, 2});
    int[] flow = {2, 0, 0, 2, 2, 0};

    Splice.takeBetterParts(network, flow, new int[] {0, 2, 2, 0, 1, 1});

    assertThat(flow).containsExactly(2, 0, 2, 0, 1, 1);
  }

  private void prepare(String name) {
    prepare(name, 10);
  }

  private void prepare(String name, int width) {
    Network network = Networks.compile(Fleets.named(name)).network();
    relaxation = LinearProgram.solve(network, StopRule.NEVER);
    core = new CoreProblem(network, relaxation, width, arc -> false, arc -> true, StopRule.NEVER);
  }

  private Refiner newRefiner() {
    return new Refiner(core, StopRule.NEVER);
  }

  private int[] refined(Method method, Refiner refiner, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] flow = core.roundedFlow(false, random);
    refiner.refine(flow, null, new Effort(method, 0.5 * core.roundingLoss(), 0, 40), random);
    return flow;
  }
}
