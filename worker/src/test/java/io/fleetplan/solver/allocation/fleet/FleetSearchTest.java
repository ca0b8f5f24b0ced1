package io.fleetplan.solver.allocation.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.Problems;
import io.fleetplan.solver.Instances;
import io.fleetplan.solver.Solves;
import io.fleetplan.solver.allocation.arcs.lp.Arcs;
import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.memetic.ArcFleets;
import io.fleetplan.solver.allocation.arcs.network.CompiledNetwork;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.hybrid.Scheme;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FleetSearchTest {
  private final WorkMeter meter = new WorkMeter(StopRule.NEVER);

  /** Every fleet is judged by a linear program of its own, which shares nothing with the cuts. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sites-9x30-r2-s1",
        "sites-9x30-r4-s2",
        "bus-8x30-s1-fixed",
        "inverse-8x30-s2-fixed"
      })
  void findsTheCheapestFleetAndNoCutOverratesAny(String name) {
    AllocationState state = new AllocationState(Instances.named(name));
    Network network = CompiledNetwork.of(state.instance, StopRule.NEVER).network();
    FleetSearch search = race(state).search;

    search.advance(20_000_000);

    double least = Double.POSITIVE_INFINITY;
    for (long mask = 0; mask < 1L << network.vehicleCount; mask++) {
      BitSet fleet = BitSet.valueOf(new long[] {mask});
      double cost = splitCost(network, fleet);
      least = Math.min(least, cost);
      for (Fleet known : search.fleets) {
        assertThat(known.cut.sum(fleet)).isLessThanOrEqualTo(cost * (1 + 1e-7));
      }
    }
    assertThat(search.fleets.get(0).cost).isCloseTo(least, within(1e-6 * least));
  }

  @Test
  void aFleetThatGivesNoPlanLeavesMostHeatsToOthers() {
    AllocationState state = Instances.firstFit(Instances.named("sites-9x30-r2-s1"));
    FleetRace<Relaxation> race = race(state);
    race.search.advance(20_000_000);
    Fleet tooTight = race.next();
    race.report(tooTight, Double.POSITIVE_INFINITY, 10_000_000);

    for (int heat = 0; heat < 100; heat++) {
      Fleet fleet = race.next();
      race.report(
          fleet, fleet.equals(tooTight) ? Double.POSITIVE_INFINITY : fleet.cost + 1, 10_000_000);
    }

    assertThat(tooTight.heats).isBetween(2, 35);
  }

  @Test
  void aLargeFleetKeepsFewerCuts() {
    BendersMaster master =
        new BendersMaster(new int[5000], new BitSet(), List.of(), new SplittableRandom(0), meter);

    assertThat(8L * 5000 * master.mostCuts).isBetween(1L << 21, 1L << 22);
  }

  /** The second has a rule, so its fleets are judged by the lines' relaxation. */
  @ParameterizedTest
  @ValueSource(strings = {"sites-30x150-r5-s1", "uniform-10x50-s1+fixed+demand"})
  void aRaceEndsNearTheBoundWithVehiclesLeftIdle(String name) {
    Problem problem = Problems.named(name);
    SolverSettings settings = new SolverSettings(Scheme.HYBRID, true, null, 300L, 0.02, 0, 1);

    Solution<Plan> solution = Solves.solve(problem, settings);

    assertThat(solution.lowerBound()).isGreaterThan(0.98 * Judge.cost(problem, solution.plan()));
    assertThat(solution.plan().duties()).anyMatch(Duty::isIdle);
  }

  private FleetRace<Relaxation> race(AllocationState state) {
    NetworkState flows =
        new NetworkState(CompiledNetwork.of(state.instance, StopRule.NEVER), state);
    flows.takeUpSharedPlan();
    LinearProgram program = new LinearProgram(flows.network, vehicle -> 1);
    Arcs arcs = new Arcs(flows, program, program.solve(StopRule.NEVER), null);
    return new FleetRace<>(state, new ArcFleets(arcs, meter), 0, meter);
  }

  private static double splitCost(Network network, BitSet fleet) {
    int[] arcs =
        IntStream.range(0, network.arcCount)
            .filter(arc -> fleet.get(network.arcVehicle[arc]))
            .toArray();
    Network paidFor = network.restrictedTo(arcs).withFreeVehicles(network.budget);
    return LinearProgram.solve(paidFor, StopRule.NEVER).bound
        + fleet.stream().mapToLong(vehicle -> network.fixedCost[vehicle]).sum();
  }
}
