package io.fleetplan.solver.math.mip;

import io.fleetplan.solver.math.CommonUnit;
import io.fleetplan.solver.math.simplex.Row;
import java.util.ArrayList;
import java.util.List;

/** A mixed-integer programme {@code min offset + cost x} over bounded columns, none negative. */
public final class Programme {
  /** What a column stands for. Those that come later are branched on first. */
  public enum Kind {
    CONTINUOUS,
    AMOUNT,
    /** Whether an amount is above zero. */
    MINOR_SWITCH,

    /** Whether any of many amounts is. */
    MAJOR_SWITCH,
    /** How many major switches are on. */
    TOTAL
  }

  /** Eight times what one operation on doubles can err by, as a share of its result. */
  public static final double ROUNDING = 0x1p-50;

  final double[] cost;
  final double[] lower;
  final double[] upper;
  final Kind[] kind;
  final List<Row> rows = new ArrayList<>();

  /** Never above the true one. */
  final double offset;

  public Programme(double[] cost, double[] lower, double[] upper, Kind[] kind, double offset) {
    this.cost = cost;
    this.lower = lower;
    this.upper = upper;
    this.kind = kind;
    this.offset = offset;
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

  /** Adds a row unless the bounds imply it. One of whole numbers is divided by their divisor. */
  public void add(Row row) {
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
