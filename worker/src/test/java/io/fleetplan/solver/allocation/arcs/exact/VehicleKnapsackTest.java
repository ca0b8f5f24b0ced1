package io.fleetplan.solver.allocation.arcs.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class VehicleKnapsackTest {
  private static final int LINES = 8;
  private static final double SLACK = 1e-4;

  @Test
  void givesTheBestProfitAndBoundsItForEachArc() {
    for (int seed = 0; seed < 500; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      NetworkBuilder builder =
          new NetworkBuilder(
              random.ints(LINES, 1, 3).toArray(),
              new long[] {random.nextInt(40, 150)},
              new long[1]);
      for (int line = 0; line < LINES; line++) {
        builder.arc(line, 0, random.nextInt(40), random.nextInt(20), 2);
      }
      check(builder.build(), random.doubles(LINES, 0, 60).toArray(), random.nextDouble(30));
    }
  }

  private static void check(Network network, double[] timeDual, double headroom) {
    WorkMeter meter = new WorkMeter(StopRule.NEVER);
    VehicleKnapsack knapsack = new VehicleKnapsack(new Domain(network, meter), meter);
    double[][] exact = profitsWithoutAndWith(network, timeDual);
    double best = Math.max(exact[0][0], exact[1][0]);
    assertThat(knapsack.solve(0, timeDual, 0)).isBetween(best, best + SLACK);

    double[][] probed = new double[2][LINES];
    knapsack.probe(0, timeDual, headroom, probed[0], probed[1]);
    for (int side = 0; side < 2; side++) {
      for (int arc = 0; arc < LINES; arc++) {
        double tightest = Math.max(exact[side][arc], best - headroom);
        double loosest = network.arcLimit[arc] == 1 ? tightest : best;
        assertThat(probed[side][arc]).isBetween(exact[side][arc], loosest + SLACK);
      }
    }
  }

  private static double[][] profitsWithoutAndWith(Network network, double[] timeDual) {
    double[][] most = new double[2][LINES];
    Arrays.fill(most[1], Double.NEGATIVE_INFINITY);
    int[] trips = new int[LINES];
    do {
      long time = 0;
      double profit = 0;
      for (int arc = 0; arc < LINES; arc++) {
        time += trips[arc] * network.arcTime[arc];
        profit += trips[arc] * (timeDual[arc] - network.arcCost[arc]);
      }
      for (int arc = 0; arc < LINES && time <= network.budget[0]; arc++) {
        double[] side = most[Math.min(1, trips[arc])];
        side[arc] = Math.max(side[arc], profit);
      }
    } while (countUp(trips, network.arcLimit));
    return most;
  }

  private static boolean countUp(int[] digits, int[] limit) {
    for (int at = 0; at < digits.length; at++) {
      digits[at] = (digits[at] + 1) % (limit[at] + 1);
      if (digits[at] > 0) {
        return true;
      }
    }
    return false;
  }
}
