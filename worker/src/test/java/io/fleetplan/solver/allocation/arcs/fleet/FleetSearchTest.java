package io.fleetplan.solver.allocation.arcs.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.Problems;
import io.fleetplan.solver.Networks;
import io.fleetplan.solver.Solver;
import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.hybrid.Scheme;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.SolverListener;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FleetSearchTest {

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
    Network network = Networks.compile(Problems.named(name)).network();
    LinearProgram program = new LinearProgram(network, vehicle -> 1);
    FleetSearch search =
        new FleetSearch(
            network, program, program.solve(StopRule.NEVER), 0, new WorkMeter(StopRule.NEVER));

    while (search.step(Long.MAX_VALUE, 3)) {}

    double least = Double.POSITIVE_INFINITY;
    for (long mask = 0; mask < 1L << network.vehicleCount; mask++) {
      BitSet fleet = BitSet.valueOf(new long[] {mask});
      double cost = splitCost(network, fleet);
      least = Math.min(least, cost);
      for (Fleet known : search.fleets) {
        assertThat(known.cut.valueAt(fleet.stream().toArray()))
            .isLessThanOrEqualTo(cost * (1 + 1e-7));
      }
    }
    assertThat(search.fleets.get(0).cost).isCloseTo(least, within(1e-6 * least));
  }

  @Test
  void aRaceOpensFarFewerSitesThanTheWeakRelaxationUses() {
    Problem problem = Problems.named("sites-30x150-r5-s1");
    SolverSettings settings = new SolverSettings(Scheme.HYBRID, true, null, 300L, 0.02, 0, 1);

    Solution<Plan> solution = Solver.solve(problem, settings, StopRule.NEVER, SolverListener.NONE);

    assertThat(solution.lowerBound()).isGreaterThan(0.98 * Judge.cost(problem, solution.plan()));
    assertThat(Arrays.stream(solution.plan().duties()).filter(duty -> !duty.isIdle()))
        .hasSizeLessThan(10);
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
