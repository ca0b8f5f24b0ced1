package io.fleetplan.solver.allocation.rules.mip;

import io.fleetplan.solver.allocation.compile.CommonUnit;
import io.fleetplan.solver.allocation.instance.CompensatedSum;
import io.fleetplan.solver.math.simplex.Row;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.List;

/**
 * A mixed-integer programme {@code min offset + cost x} over bounded columns. It is the {@link
 * CompactModel}'s own, or what is left of that once some columns are fixed.
 */
final class Programme {
  /** What a column stands for. Those that come later are branched on first. */
  enum Kind {
    CONTINUOUS,
    TRIPS,
    LINE_IS_RUN,
    VEHICLE_RUNS
  }

  /** Eight times what one operation on doubles can err by, as a share of its result. */
  static final double ROUNDING = 0x1p-50;

  final double[] cost;
  final double[] lower;
  final double[] upper;
  final Kind[] kind;
  final List<Row> rows;

  /** Never above the true one. */
  final double offset;

  /** By the model's column: the one here, or else a negative number and its fixed value. */
  final int[] columnOf;

  final double[] fixedValue;

  /** By column: the model's. */
  final int[] origin;

  Programme(
      double[] cost, double[] lower, double[] upper, Kind[] kind, List<Row> rows, double offset) {
    this(cost, lower, upper, kind, rows, offset, cost.length);
    for (int column = 0; column < cost.length; column++) {
      columnOf[column] = column;
      origin[column] = column;
    }
  }

  private Programme(
      double[] cost,
      double[] lower,
      double[] upper,
      Kind[] kind,
      List<Row> rows,
      double offset,
      int modelColumns) {
    this.cost = cost;
    this.lower = lower;
    this.upper = upper;
    this.kind = kind;
    this.rows = rows;
    this.offset = offset;
    columnOf = new int[modelColumns];
    fixedValue = new double[modelColumns];
    origin = new int[cost.length];
  }

  int size() {
    return cost.length;
  }

  boolean isInteger(int column) {
    return kind[column] != Kind.CONTINUOUS;
  }

  /** Whether the row's activity is a whole number that doubles hold exactly. */
  boolean isInteger(Row row) {
    double size = 0;
    for (int index = 0; index < row.columns.length; index++) {
      int column = row.columns[index];
      if (!isInteger(column) || row.values[index] != Math.rint(row.values[index])) {
        return false;
      }
      size += Math.abs(row.values[index]) * Math.max(1, upper[column]);
    }
    return size < 0x1p50;
  }

  /** The same programme within narrower bounds, without the columns and rows that they settle. */
  Programme within(double[] least, double[] most, List<Row> cuts, WorkMeter meter) {
    int[] newColumn = new int[size()];
    int count = 0;
    for (int column = 0; column < size(); column++) {
      newColumn[column] = least[column] < most[column] ? count++ : -1;
    }
    CompensatedSum fixedCost = new CompensatedSum();
    fixedCost.add(offset);
    for (int column = 0; column < size(); column++) {
      fixedCost.add(newColumn[column] < 0 ? cost[column] * least[column] : 0);
    }
    Programme part =
        new Programme(
            new double[count],
            new double[count],
            new double[count],
            new Kind[count],
            new ArrayList<>(),
            fixedCost.atLeast(ROUNDING),
            columnOf.length);
    for (int column = 0; column < size(); column++) {
      int kept = newColumn[column];
      if (kept >= 0) {
        part.cost[kept] = cost[column];
        part.lower[kept] = least[column];
        part.upper[kept] = most[column];
        part.kind[kept] = kind[column];
        part.origin[kept] = origin[column];
      }
    }
    for (int first = 0; first < columnOf.length; first++) {
      int column = columnOf[first];
      part.columnOf[first] = column < 0 ? -1 : newColumn[column];
      part.fixedValue[first] = column < 0 ? fixedValue[first] : least[column];
    }
    meter.spend(15L * size() + 4L * columnOf.length);
    Row.Builder builder = new Row.Builder();
    for (List<Row> some : List.of(rows, cuts)) {
      for (Row row : some) {
        part.addRest(row, newColumn, least, builder);
        meter.spend(30 + 5L * row.columns.length);
      }
    }
    return part;
  }

  private void addRest(Row row, int[] newColumn, double[] fixed, Row.Builder rest) {
    double taken = 0;
    double size = 0;
    boolean exact = true;
    for (int index = 0; index < row.columns.length; index++) {
      int column = row.columns[index];
      if (newColumn[column] >= 0) {
        rest.add(newColumn[column], row.values[index]);
      } else if (fixed[column] != 0) {
        double term = row.values[index] * fixed[column];
        exact &= row.values[index] == Math.rint(row.values[index]);
        exact &= fixed[column] == Math.rint(fixed[column]);
        taken += term;
        size += Math.abs(term) + Math.abs(taken);
      }
    }
    double margin = exact && size < 0x1p50 ? 0 : ROUNDING * size;
    add(rest.between(-less(-row.lower, -taken, margin), less(row.upper, taken, margin)));
  }

  /** A difference that errs upward. */
  private static double less(double bound, double taken, double margin) {
    boolean exact =
        margin == 0 && (taken == 0 || (bound == Math.rint(bound) && Math.abs(bound) < 0x1p50));
    return exact || Double.isInfinite(bound)
        ? bound - taken
        : Math.nextUp(Math.nextUp(bound - taken) + margin);
  }

  /** Adds a row unless the bounds imply it. One of whole numbers is divided by their divisor. */
  void add(Row row) {
    double least = 0;
    double most = 0;
    double size = 0;
    for (int index = 0; index < row.columns.length; index++) {
      double value = row.values[index];
      least += value * (value > 0 ? lower : upper)[row.columns[index]];
      most += value * (value > 0 ? upper : lower)[row.columns[index]];
      size += Math.abs(value) * upper[row.columns[index]];
    }
    // Dropping a row only ever relaxes, so this test needs no margin.
    if (least >= row.lower && most <= row.upper) {
      return;
    }
    rows.add(size > 0 && isInteger(row) ? rounded(row) : row);
  }

  private static Row rounded(Row row) {
    long divisor = 0;
    for (int index = 0; index < row.values.length && divisor != 1; index++) {
      divisor = CommonUnit.gcd(divisor, (long) Math.abs(row.values[index]));
    }
    double[] values = divisor == 1 ? row.values : row.values.clone();
    for (int index = 0; divisor > 1 && index < values.length; index++) {
      values[index] /= (double) divisor;
    }
    return new Row(
        row.columns,
        values,
        Math.ceil(Math.ceil(row.lower) / (double) divisor),
        Math.floor(Math.floor(row.upper) / (double) divisor));
  }
}
