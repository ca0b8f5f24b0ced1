package io.fleetplan.solver.math.knapsack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MinPlusTest {
  @Test
  void theVectorisedLoopsAgreeWithPlainOnes() {
    SplittableRandom random = new SplittableRandom(1);
    MinPlus sums = new MinPlus(1 << 28);
    for (int cells : new int[] {300, 1, 31, 32, 33, 700, 0}) {
      int[] first = random.ints(cells, -5000, 5000).toArray();
      int[] second = random.ints(cells, -5000, 5000).toArray();
      int[] relaxed = new int[cells];

      MinPlus.relax(first, second, 70, relaxed, 0, cells);

      assertThat(relaxed)
          .isEqualTo(
              IntStream.range(0, cells)
                  .map(cell -> Math.min(first[cell], second[cell] + 70))
                  .toArray());
      assertThat(sums.leastSum(first, second, cells))
          .isEqualTo(
              IntStream.range(0, cells)
                  .map(cell -> first[cell] + second[cell])
                  .min()
                  .orElse(1 << 28));
    }
  }
}
