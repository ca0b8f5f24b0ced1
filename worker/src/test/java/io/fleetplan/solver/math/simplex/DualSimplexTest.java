package io.fleetplan.solver.math.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.solver.math.simplex.DualSimplex.Outcome;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each answer is judged by its own certificate: a feasible point and duals of the same value. */
class DualSimplexTest {
  private static final int COLUMNS = 12;

  private final List<Row> rows = new ArrayList<>();
  private final double[] lower = new double[COLUMNS];
  private double[] upper;
  private double[] cost;
  private DualSimplex simplex;

  @Test
  void everyAnswerHasACertificateAsRowsAndBoundsChange() {
    int infeasible = 0;
    int optimal = 0;
    for (int seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      start(random);
      for (int change = 0; change < 12; change++) {
        if (change % 3 < 2) {
          addRow(random);
        } else {
          int column = random.nextInt(COLUMNS);
          upper[column] = random.nextInt(6);
          simplex.setBounds(column, 0, upper[column]);
        }
        Outcome outcome = simplex.solve(Double.POSITIVE_INFINITY, Long.MAX_VALUE);
        assertCertified(outcome);
        optimal += outcome == Outcome.OPTIMAL ? 1 : 0;
        infeasible += outcome == Outcome.INFEASIBLE ? 1 : 0;
      }
    }
    assertThat(optimal).isGreaterThan(1000);
    assertThat(infeasible).isGreaterThan(100);
  }

  @Test
  void stopsAtACutoffAndWhenItsWorkRunsOutAndGoesOnFromThere() {
    simplex =
        new DualSimplex(
            new double[] {1, 2, 3},
            new double[3],
            new double[] {9, 9, 9},
            new WorkMeter(StopRule.NEVER));
    for (int column = 0; column < 3; column++) {
      simplex.addRow(new Row(new int[] {column}, new double[] {1}, 1, 9));
    }

    assertThat(simplex.solve(Double.POSITIVE_INFINITY, 1)).isEqualTo(Outcome.UNFINISHED);
    assertThat(simplex.solve(0.5, Long.MAX_VALUE)).isEqualTo(Outcome.CUT_OFF);
    assertThat(simplex.solve(Double.POSITIVE_INFINITY, Long.MAX_VALUE)).isEqualTo(Outcome.OPTIMAL);
    assertThat(simplex.objective()).isCloseTo(6, within(1e-4));
  }

  private void start(SplittableRandom random) {
    rows.clear();
    cost = random.ints(COLUMNS, -5, 10).asDoubleStream().toArray();
    upper = random.ints(COLUMNS, 1, 6).asDoubleStream().toArray();
    simplex = new DualSimplex(cost, lower, upper, new WorkMeter(StopRule.NEVER));
  }

  private void addRow(SplittableRandom random) {
    Row.Builder terms = new Row.Builder();
    for (int column = 0; column < COLUMNS; column++) {
      terms.add(column, random.nextBoolean() ? 0 : random.nextInt(-2, 8));
    }
    int least = random.nextInt(30);
    rows.add(terms.between(least, least + 10 * random.nextInt(3)));
    simplex.addRow(rows.get(rows.size() - 1));
  }

  private void assertCertified(Outcome outcome) {
    double[] duals = new double[rows.size()];
    if (outcome == Outcome.INFEASIBLE) {
      simplex.ray(duals);
      assertThat(dualValue(new double[COLUMNS], duals)).isPositive();
      return;
    }
    assertThat(outcome).isEqualTo(Outcome.OPTIMAL);
    double value = 0;
    for (int column = 0; column < COLUMNS; column++) {
      assertThat(simplex.value(column)).isBetween(-1e-6, upper[column] + 1e-6);
      value += cost[column] * simplex.value(column);
    }
    for (Row row : rows) {
      double activity =
          IntStream.range(0, row.columns.length)
              .mapToDouble(at -> row.values[at] * simplex.value(row.columns[at]))
              .sum();
      assertThat(activity).isBetween(row.lower - 1e-5, row.upper + 1e-5);
    }
    simplex.duals(duals, true);
    assertThat(dualValue(cost, duals)).isCloseTo(value, within(1e-4));
  }

  private double dualValue(double[] costs, double[] duals) {
    double[] reduced = costs.clone();
    double value = 0;
    for (int index = 0; index < duals.length; index++) {
      Row row = rows.get(index);
      value += duals[index] * (duals[index] > 0 ? row.lower : row.upper);
      for (int at = 0; at < row.columns.length; at++) {
        reduced[row.columns[at]] -= duals[index] * row.values[at];
      }
    }
    return value
        + IntStream.range(0, COLUMNS)
            .mapToDouble(each -> Math.min(0, reduced[each] * upper[each]))
            .sum();
  }
}
