package io.fleetplan.solver.allocation.rules.mip;

import static io.fleetplan.solver.allocation.rules.mip.Programme.ROUNDING;

import io.fleetplan.solver.math.simplex.DualSimplex;
import io.fleetplan.solver.math.simplex.Row;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Mixed-integer rounding of a sum of rows: of one demand or limit divided by a trip's size, or of a
 * row of the tableau, which gives Gomory's cut. Each variable is counted from its nearer bound, and
 * every error of rounding goes into the right-hand side.
 */
final class RoundingCuts {
  /** A cut, and its distance from the point that it cuts off. */
  record Cut(Row row, double efficacy) {}

  private static final double LEAST_FRACTION = 0.01;
  private static final int MOST_DIVISORS = 6;

  private final Programme programme;
  private final List<Row> rows;
  private final Domain domain;
  private final DualSimplex simplex;
  private final WorkMeter meter;
  private final int columns;

  /** The sum of rows, and later the cut, by column. */
  private final double[] sum;

  private final boolean[] isUsed;
  private final int[] used;
  private int usedCount;

  /** The base {@code sum weight distance <= side}, whose terms are columns and rows' slacks. */
  private int[] variable = new int[64];

  private double[] weight = new double[64];
  private double[] distance = new double[64];
  private double[] origin = new double[64];
  private boolean[] fromUpper = new boolean[64];
  private boolean[] isWhole = new boolean[64];
  private int terms;
  private double side;
  private double error;

  RoundingCuts(
      Programme programme, List<Row> rows, Domain domain, DualSimplex simplex, WorkMeter meter) {
    this.programme = programme;
    this.rows = rows;
    this.domain = domain;
    this.simplex = simplex;
    this.meter = meter;
    columns = programme.size();
    sum = new double[columns];
    isUsed = new boolean[columns];
    used = new int[columns];
  }

  /** Tries the sizes of the row's columns that are off their bounds as divisors. */
  @Nullable Cut fromRow(int row) {
    Row base = rows.get(row);
    begin();
    addRow(row, Double.isFinite(base.upper) ? 1 : -1);
    addColumns();
    double best = 0;
    double most = 0;
    for (int term = 0, tried = 0; term < terms && tried < MOST_DIVISORS; term++) {
      if (isWhole[term] && distance[term] > 1e-6 && variable[term] < columns) {
        tried++;
        for (int halvings = 0; halvings < 3; halvings++) {
          double factor = (1 << halvings) / Math.abs(weight[term]);
          double violation = violation(factor);
          best = violation > most ? factor : best;
          most = Math.max(most, violation);
        }
      }
    }
    return most > 1e-4 ? cut(best) : null;
  }

  @Nullable Cut fromTableau(double[] multipliers) {
    begin();
    for (int row = 0; row < rows.size(); row++) {
      if (multipliers[row] != 0) {
        addRow(row, multipliers[row]);
      }
    }
    addColumns();
    return violation(1) > 1e-5 ? cut(1) : null;
  }

  private void begin() {
    clearSum();
    terms = 0;
    side = 0;
    error = 0;
  }

  private void clearSum() {
    while (usedCount > 0) {
      int column = used[--usedCount];
      sum[column] = 0;
      isUsed[column] = false;
    }
  }

  private void addToSum(int column, double term) {
    if (!isUsed[column]) {
      isUsed[column] = true;
      used[usedCount++] = column;
    }
    sum[column] += term;
    error += (Math.abs(term) + Math.abs(sum[column])) * domain.upper[column];
  }

  private void addToSide(double term) {
    side += term;
    error += Math.abs(term) + Math.abs(side);
  }

  /** Adds a multiple of {@code row - activity = 0}. */
  private void addRow(int at, double multiple) {
    Row row = rows.get(at);
    double activity = 0;
    for (int index = 0; index < row.columns.length; index++) {
      addToSum(row.columns[index], multiple * row.values[index]);
      activity += row.values[index] * simplex.value(row.columns[index]);
    }
    boolean whole = row.lower == Math.rint(row.lower) && row.upper == Math.rint(row.upper);
    addTerm(
        columns + at, -multiple, activity, row.lower, row.upper, whole && programme.isInteger(row));
    meter.spend(20 + 8L * row.columns.length);
  }

  private void addColumns() {
    for (int index = 0; index < usedCount; index++) {
      int column = used[index];
      if (sum[column] != 0) {
        double lower = domain.lower[column];
        double value = simplex.value(column);
        addTerm(
            column, sum[column], value, lower, domain.upper[column], programme.isInteger(column));
      }
    }
    side = Math.nextUp(side + ROUNDING * error);
    meter.spend(10L * usedCount);
  }

  private void addTerm(
      int index, double coefficient, double value, double lower, double upper, boolean whole) {
    boolean high = upper - value < value - lower;
    if (index < columns && upper - value > 1e-6 && upper - lower > 1) {
      high = false;
    }
    double from = high ? upper : lower;
    addToSide(-coefficient * from);
    if (lower == upper) {
      return;
    }
    if (terms == variable.length) {
      variable = Arrays.copyOf(variable, 2 * terms);
      weight = Arrays.copyOf(weight, 2 * terms);
      distance = Arrays.copyOf(distance, 2 * terms);
      origin = Arrays.copyOf(origin, 2 * terms);
      fromUpper = Arrays.copyOf(fromUpper, 2 * terms);
      isWhole = Arrays.copyOf(isWhole, 2 * terms);
    }
    variable[terms] = index;
    weight[terms] = high ? -coefficient : coefficient;
    distance[terms] = Math.abs(value - from);
    origin[terms] = from;
    fromUpper[terms] = high;
    isWhole[terms++] = whole;
  }

  /** The rounded weight of a term. It errs downward, which only weakens the cut. */
  private double rounded(int term, double factor, double fraction) {
    double scaled = weight[term] * factor;
    scaled -= ROUNDING * Math.abs(scaled);
    double floor = isWhole[term] ? Math.floor(scaled) : 0;
    double rest = isWhole[term] ? Math.max(0, scaled - floor - fraction) : Math.min(0, scaled);
    return floor
        + rest / (1 - fraction)
        - ROUNDING * (Math.abs(floor) + Math.abs(rest) + 1) / (1 - fraction);
  }

  private double scaledSide(double factor) {
    return side * factor + ROUNDING * Math.abs(side * factor);
  }

  private double violation(double factor) {
    double scaled = scaledSide(factor);
    double fraction = scaled - Math.floor(scaled);
    if (!(fraction > LEAST_FRACTION && fraction < 1 - LEAST_FRACTION && Math.abs(scaled) < 1e9)) {
      return 0;
    }
    double activity = 0;
    double norm = 1e-9;
    for (int term = 0; term < terms; term++) {
      double each = rounded(term, factor, fraction);
      activity += each * distance[term];
      norm += distance[term] > 1e-6 ? each * each : 0;
    }
    meter.spend(8L * terms);
    return (activity - Math.floor(scaled)) / Math.sqrt(norm);
  }

  /** Rounds the base, and writes it in the columns again. */
  private @Nullable Cut cut(double factor) {
    double scaled = scaledSide(factor);
    double fraction = scaled - Math.floor(scaled);
    clearSum();
    side = Math.floor(scaled);
    error = 0;
    for (int term = 0; term < terms; term++) {
      double each = rounded(term, factor, fraction) * (fromUpper[term] ? -1 : 1);
      addToSide(each * origin[term]);
      if (variable[term] < columns) {
        addToSum(variable[term], each);
      } else {
        Row row = rows.get(variable[term] - columns);
        for (int index = 0; index < row.columns.length; index++) {
          addToSum(row.columns[index], each * row.values[index]);
        }
        meter.spend(5L * row.columns.length);
      }
    }
    meter.spend(30L * (terms + usedCount));
    return withoutSmallTerms();
  }

  private @Nullable Cut withoutSmallTerms() {
    double largest = 0;
    for (int index = 0; index < usedCount; index++) {
      largest =
          domain.isFixed(used[index]) ? largest : Math.max(largest, Math.abs(sum[used[index]]));
    }
    Row.Builder cut = new Row.Builder();
    double activity = 0;
    double norm = 0;
    for (int index = 0; index < usedCount; index++) {
      int column = used[index];
      double value = sum[column];
      if (Math.abs(value) > 1e-5 * largest && !domain.isFixed(column)) {
        cut.add(column, value);
        activity += value * simplex.value(column);
        norm += value * value;
      } else {
        addToSide(-value * (value > 0 ? domain.lower : domain.upper)[column]);
      }
    }
    double upper = Math.nextUp(side + ROUNDING * error);
    double efficacy = (activity - upper) / Math.sqrt(norm);
    return norm > 1e-12 && efficacy > 1e-4 ? new Cut(cut.atMost(upper), efficacy) : null;
  }
}
