package io.fleetplan.solver.math.mip;

import static io.fleetplan.solver.math.mip.Programme.ROUNDING;

import io.fleetplan.solver.math.CompensatedSum;
import io.fleetplan.solver.math.simplex.Row;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.List;

/**
 * Neumaier and Shcherbina's safe bound: for any duals y, {@code c x >= y b + min (c - y A) x} over
 * the columns' bounds. Each reduced cost carries a bound on its own error.
 */
final class DualBound {
  private final Programme programme;
  private final WorkMeter meter;

  /** By column, of the last bound. */
  final double[] reduced;

  private final double[] error;
  private double value;

  DualBound(Programme programme, WorkMeter meter) {
    this.programme = programme;
    this.meter = meter;
    reduced = new double[programme.size()];
    error = new double[programme.size()];
  }

  double of(List<Row> rows, double[] duals, Domain domain) {
    System.arraycopy(programme.cost, 0, reduced, 0, reduced.length);
    value = sum(programme.offset, rows, duals, domain);
    return value;
  }

  /** Whether the duals prove that the rows have no solution within the bounds. */
  boolean refutes(List<Row> rows, double[] ray, Domain domain) {
    Arrays.fill(reduced, 0);
    value = Double.NEGATIVE_INFINITY;
    return sum(0, rows, ray, domain) > 0;
  }

  private double sum(double offset, List<Row> rows, double[] duals, Domain domain) {
    Arrays.fill(error, 0);
    CompensatedSum bound = new CompensatedSum();
    bound.add(offset);
    long entries = 0;
    for (int at = 0; at < rows.size(); at++) {
      double dual = duals[at];
      if (dual == 0) {
        continue;
      }
      Row row = rows.get(at);
      double side = dual > 0 ? row.lower : row.upper;
      if (Double.isFinite(side)) {
        bound.add(dual * side);
        for (int index = 0; index < row.columns.length; index++) {
          int column = row.columns[index];
          double term = dual * row.values[index];
          reduced[column] -= term;
          error[column] += Math.abs(term) + Math.abs(reduced[column]);
        }
        entries += row.columns.length + 5;
      }
    }
    for (int column = 0; column < reduced.length; column++) {
      // No column is negative, so the least reduced cost gives the least term.
      double least = reduced[column] - ROUNDING / 2 * error[column];
      double at = least >= 0 ? domain.lower[column] : domain.upper[column];
      if (at != 0) {
        bound.add(least * at);
      }
    }
    meter.spend(50 + rows.size() + 2 * entries + 3L * reduced.length);
    return bound.atLeast(ROUNDING);
  }

  /** Reduced-cost fixing: keeps each column where the last bound stays at most this. */
  void fix(Domain domain, double most) {
    double[] lower = domain.lower;
    double[] upper = domain.upper;
    double room = Math.nextUp(most - value);
    if (!(room >= 0 && room < Double.POSITIVE_INFINITY)) {
      return;
    }
    for (int column = 0; column < reduced.length; column++) {
      double each = Math.abs(reduced[column]) - ROUNDING * error[column];
      if (each * (upper[column] - lower[column]) > room && !domain.isFixed(column)) {
        double reach = room / each * (1 + ROUNDING);
        reach =
            programme.isInteger(column) ? Math.floor(reach) : reach + 1e-9 * (1 + upper[column]);
        if (reduced[column] > 0) {
          domain.narrow(column, 0, lower[column] + reach);
        } else {
          domain.narrow(column, upper[column] - reach, Double.POSITIVE_INFINITY);
        }
      }
    }
    meter.spend(2L * reduced.length);
  }
}
