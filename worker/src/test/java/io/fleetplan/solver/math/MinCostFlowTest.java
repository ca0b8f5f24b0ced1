package io.fleetplan.solver.math;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MinCostFlowTest {
  private record Arc(int from, int to, int most, long cost) {}

  /**
   * A circulation is the cheapest if no arc could change in the direction that its reduced cost
   * favours.
   */
  @Test
  void eachSolveEndsWithACirculationThatItsPotentialsProveCheapest() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int nodes = random.nextInt(2, 12);
      MinCostFlow flow = new MinCostFlow(nodes, new WorkMeter(StopRule.NEVER));
      Map<Integer, Arc> arcs = new HashMap<>();
      for (int round = 0; round < 3; round++) {
        for (int added = 0; added < nodes; added++) {
          int from = random.nextInt(nodes);
          Arc arc =
              new Arc(
                  from,
                  (from + random.nextInt(1, nodes)) % nodes,
                  random.nextInt(4),
                  random.nextLong(-5, 5));
          arcs.put(flow.add(arc.from, arc.to, arc.most, arc.cost), arc);
        }
        flow.solve();
        int[] surplus = new int[nodes];
        arcs.forEach(
            (number, arc) -> {
              long reduced = flow.reducedCost(arc.from, arc.to, arc.cost);
              assertThat(flow.flow(number))
                  .isBetween(reduced < 0 ? arc.most : 0, reduced > 0 ? 0 : arc.most);
              surplus[arc.from] -= flow.flow(number);
              surplus[arc.to] += flow.flow(number);
            });
        assertThat(surplus).containsOnly(0);
      }
    }
  }
}
