package io.fleetplan.solver.math.mip;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.math.mip.Programme.Kind;
import io.fleetplan.solver.math.simplex.Row;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoundingCutsTest {
  /** Three whole columns up to 3, and a continuous one, which is tried in quarters. */
  @Test
  void aCutCutsOffTheRelaxationsPointAndNoSolution() {
    int cuts = 0;
    for (int seed = 0; seed < 2000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      boolean isDemand = random.nextBoolean();
      double[] sizes = random.doubles(4, 1, 9).map(size -> Math.round(10 * size) / 10.0).toArray();
      double side = random.nextInt(3, 20);
      Row row =
          new Row(
              new int[] {0, 1, 2, 3},
              sizes,
              isDemand ? side : Double.NEGATIVE_INFINITY,
              isDemand ? Double.POSITIVE_INFINITY : side);
      Programme programme =
          new Programme(
              random.doubles(4, 1, 5).map(cost -> isDemand ? cost : -cost).toArray(),
              new double[4],
              new double[] {3, 3, 3, 0.75},
              new Kind[] {Kind.AMOUNT, Kind.AMOUNT, Kind.AMOUNT, Kind.CONTINUOUS},
              0);
      programme.add(row);
      WorkMeter meter = new WorkMeter(StopRule.NEVER);
      NodeRelaxation relaxation = new NodeRelaxation(programme, meter);
      relaxation.solve(Double.POSITIVE_INFINITY, Long.MAX_VALUE);

      Row cut = new RoundingCuts(row, relaxation, meter).best();

      if (cut != null) {
        cuts++;
        assertThat(holds(cut, relaxation.simplex::value)).as("seed %d", seed).isFalse();
        for (int point = 0; point < 256; point++) {
          int digits = point;
          IntToDoubleFunction value =
              column -> ((digits >> (2 * column)) & 3) * (column == 3 ? 0.25 : 1);
          assertThat(!holds(row, value) || holds(cut, value)).as("seed %d", seed).isTrue();
        }
      }
    }
    assertThat(cuts).isGreaterThan(800);
  }

  private static boolean holds(Row row, IntToDoubleFunction value) {
    double activity =
        IntStream.range(0, row.columns.length)
            .mapToDouble(at -> row.values[at] * value.applyAsDouble(row.columns[at]))
            .sum();
    return activity >= row.lower && activity <= row.upper;
  }
}
