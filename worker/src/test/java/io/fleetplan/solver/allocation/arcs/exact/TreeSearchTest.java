package io.fleetplan.solver.allocation.arcs.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.Networks;
import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import org.junit.jupiter.api.Test;

class TreeSearchTest {
  private static final long MILLISECOND = 1_000_000;

  private static final class Search {
    final WorkMeter meter = new WorkMeter(StopRule.NEVER);
    final Incumbent incumbent;
    final TreeSearch tree;

    Search(Network network) {
      incumbent = new Incumbent(network);
      tree =
          new TreeSearch(network, LinearProgram.solve(network, StopRule.NEVER), incumbent, meter);
    }

    Search advance(long work) {
      tree.run(meter.spent() + work);
      return this;
    }
  }

  @Test
  void everyClaimOnTheWayAgreesWithBruteForce() {
    int unfinished = 0;
    int refuted = 0;
    for (int seed = 0; seed < 3000; seed++) {
      Network network = RandomNetworks.of(seed, 5, 4, 3);
      if (LinearProgram.solve(network, StopRule.NEVER).outcome == Relaxation.Outcome.INFEASIBLE) {
        continue;
      }
      AllFlows all = new AllFlows(network);
      Search search = new Search(network);
      for (int turn = 0; turn < 500 && !search.tree.isFinished(); turn++) {
        if (turn == seed % 4 && all.runnerUp != null) {
          search.incumbent.offer(all.runnerUp);
        }
        search.advance(10_000);
        assertThat(search.tree.bound()).as("seed %d", seed).isLessThanOrEqualTo(all.leastCost);
      }
      if (search.tree.isFinished()) {
        int[] flow = search.incumbent.flow();
        assertThat(flow == null ? AllFlows.NO_FLOW : network.cost(flow))
            .as("seed %d", seed)
            .isEqualTo(all.leastCost);
      }
      unfinished += search.tree.isFinished() ? 0 : 1;
      refuted += search.tree.isFinished() && search.incumbent.flow() == null ? 1 : 0;
    }
    assertThat(unfinished).isLessThan(10);
    assertThat(refuted).isGreaterThan(30);
  }

  @Test
  void seesAnOverloadOfOnePartInTwoToTheSixtieth() {
    long half = 1L << 59;
    NetworkBuilder builder =
        new NetworkBuilder(new int[] {1, 1}, new long[] {2 * half, 0}, new long[2]);
    builder.arc(0, 0, half, 0, 1);
    builder.arc(0, 1, 0, 7, 1);
    builder.arc(1, 0, half + 1, 0, 1);
    builder.arc(1, 1, 0, 9, 1);

    Search search = new Search(builder.build()).advance(MILLISECOND);

    assertThat(search.tree.bound()).isEqualTo(7);
    assertThat(search.incumbent.flow()).containsExactly(0, 1, 1, 0);
  }

  @Test
  void risesAboveTheLinearBoundWhereVehiclesRunFewTrips() {
    Network network = Networks.named("inverse-30x40-s1");
    Search search = new Search(network);
    long linear = search.tree.bound();

    assertThat(search.advance(20 * MILLISECOND).tree.bound()).isGreaterThan(linear + linear / 2000);
  }
}
