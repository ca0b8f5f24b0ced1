package io.fleetplan.solver.allocation.arcs.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each search alone: in the race, a quick one would hide the faults of a slow one. */
class TreeSearchTest {
  /** No random network has a flow this dear. */
  private static final long BEYOND_ANY_FLOW = 1L << 62;

  enum Kind {
    KNAPSACK,
    SIMPLEX
  }

  private record Result(long bound, long bestCost) {
    boolean isProved() {
      return bound == bestCost;
    }
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithBruteForce(Kind kind) {
    int proved = 0;
    for (int seed = 10_000; seed < 13_000; seed++) {
      Network network = RandomNetworks.of(seed, 5, 4, 3);
      long least = Math.min(BEYOND_ANY_FLOW, new AllFlows(network).leastCost);
      Result result = search(kind, network);
      assertThat(least).as("seed %d", seed).isBetween(result.bound(), result.bestCost());
      proved += result.isProved() ? 1 : 0;
    }
    assertThat(proved).isGreaterThan(2970);
  }

  @Test
  void neitherBoundPassesAFlowThatTheOtherFindsOnLargerNetworks() {
    int bothProved = 0;
    for (int seed = 0; seed < 600; seed++) {
      Network network = RandomNetworks.of(seed, 5, 10, seed % 10 == 0 ? 100_000 : 5);
      Result knapsack = search(Kind.KNAPSACK, network);
      Result simplex = search(Kind.SIMPLEX, network);
      assertThat(knapsack.bound()).as("seed %d", seed).isLessThanOrEqualTo(simplex.bestCost());
      assertThat(simplex.bound()).as("seed %d", seed).isLessThanOrEqualTo(knapsack.bestCost());
      bothProved += knapsack.isProved() && simplex.isProved() ? 1 : 0;
    }
    assertThat(bothProved).isGreaterThan(450);
  }

  @Test
  void poolingTwinsNeverRaisesTheOptimum() {
    int pooled = 0;
    int shared = 0;
    for (int seed = 0; seed < 3000; seed++) {
      Network network = RandomNetworks.of(seed, 5, 3, 3);
      WorkMeter meter = new WorkMeter(StopRule.NEVER);
      Pooling pooling = Pooling.of(network, meter);
      if (pooling != null) {
        AllFlows relaxed = new AllFlows(pooling.pooled);
        assertThat(relaxed.leastCost)
            .as("seed %d", seed)
            .isLessThanOrEqualTo(new AllFlows(network).leastCost);
        pooled += relaxed.best == null ? 0 : 1;
        shared +=
            relaxed.best != null && network.isValid(pooling.share(relaxed.best, meter)) ? 1 : 0;
      }
    }
    assertThat(pooled).isGreaterThan(100);
    assertThat(shared).isGreaterThan(pooled / 2);
  }

  private static Result search(Kind kind, Network network) {
    Relaxation relaxation = LinearProgram.solve(network, StopRule.NEVER);
    WorkMeter meter = new WorkMeter(StopRule.NEVER);
    Incumbent incumbent = new Incumbent(network);
    incumbent.demandLessThan(BEYOND_ANY_FLOW);
    VehicleSymmetry symmetry = new VehicleSymmetry(network, meter);
    TreeSearch search =
        kind == Kind.SIMPLEX
            ? SimplexBound.search(symmetry, incumbent, relaxation.timeDual, 0, meter)
            : knapsackSearch(new Domain(symmetry, meter), incumbent, relaxation, meter);
    search.run(5_000_000);
    return new Result(search.bound(), incumbent.costToBeat());
  }

  private static TreeSearch knapsackSearch(
      Domain domain, Incumbent incumbent, Relaxation relaxation, WorkMeter meter) {
    NodeBound bound = new LagrangianBound(domain, incumbent, relaxation.lineDual, meter);
    return new TreeSearch(domain, bound, incumbent, 0, meter);
  }
}
