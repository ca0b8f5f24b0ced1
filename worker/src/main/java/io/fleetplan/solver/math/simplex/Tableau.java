package io.fleetplan.solver.math.simplex;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * A basis with its values and reduced costs. Variables are the columns and then the rows'
 * activities, scaled as in the {@link SparseMatrix}. A row is tight when its activity is not basic.
 */
final class Tableau {
  static final double NEGLIGIBLE = 1e-12;

  final int columns;
  final SparseMatrix matrix;
  final Kernel kernel;
  final double[] cost;

  // By variable.
  double[] lower;
  double[] upper;
  double[] value;
  double[] reduced;

  /** 1 at the lower bound, -1 at the upper, and 0 for a basic variable. */
  byte[] side;

  double objective;

  /** Scratch by the kernel's places. */
  double[] move = new double[0];

  double[] weights = new double[0];

  private final WorkMeter meter;
  private long entries;

  Tableau(double[] cost, double[] lower, double[] upper, WorkMeter meter) {
    this.cost = cost;
    this.lower = lower.clone();
    this.upper = upper.clone();
    this.meter = meter;
    columns = cost.length;
    matrix = new SparseMatrix(columns);
    kernel = new Kernel(columns);
    value = new double[columns];
    reduced = cost.clone();
    side = new byte[columns];
    for (int column = 0; column < columns; column++) {
      rest(column, cost[column] >= 0 ? 1 : -1);
    }
  }

  int variables() {
    return columns + matrix.rowCount;
  }

  void addRow(Row row) {
    int variable = variables();
    if (variable == value.length) {
      int capacity = variable + matrix.rowCount + 16;
      lower = Arrays.copyOf(lower, capacity);
      upper = Arrays.copyOf(upper, capacity);
      value = Arrays.copyOf(value, capacity);
      reduced = Arrays.copyOf(reduced, capacity);
      side = Arrays.copyOf(side, capacity);
      kernel.allowRows(capacity - columns);
    }
    matrix.add(row);
    lower[variable] = row.lower * matrix.rowScale[variable - columns];
    upper[variable] = row.upper * matrix.rowScale[variable - columns];
    value[variable] = activity(variable - columns);
    meter.spend(100 + 15L * row.columns.length);
  }

  private double activity(int row) {
    int[] indexes = matrix.rowColumns[row];
    double[] values = matrix.rowValues[row];
    double sum = 0;
    for (int index = 0; index < indexes.length; index++) {
      sum += values[index] * value[indexes[index]];
    }
    entries += indexes.length;
    return sum;
  }

  /** Puts a variable that is not basic at a bound. The basic ones follow at {@link #settle}. */
  void rest(int variable, int newSide) {
    side[variable] = (byte) newSide;
    if (variable < columns) {
      double target = bound(variable);
      if (target != value[variable]) {
        shift(variable, target - value[variable]);
        value[variable] = target;
      }
    }
  }

  double bound(int variable) {
    return side[variable] > 0 ? lower[variable] : upper[variable];
  }

  void shift(int column, double by) {
    value[column] += by;
    objective += cost[column] * by;
    int[] rows = matrix.columnRows[column];
    double[] values = matrix.columnValues[column];
    for (int index = matrix.columnSize[column] - 1; index >= 0; index--) {
      value[columns + rows[index]] += by * values[index];
    }
    entries += 3 + matrix.columnSize[column];
  }

  void reserve() {
    kernel.reserve();
    if (move.length < kernel.inverse.length) {
      move = new double[kernel.inverse.length];
      weights = new double[kernel.inverse.length];
    }
  }

  /** Moves the basic columns so that every tight row is at its bound. */
  void settle() {
    reserve();
    Arrays.fill(move, 0, kernel.size, 0);
    for (int place = 0; place < kernel.size; place++) {
      int variable = columns + kernel.rowAt[place];
      double lack = bound(variable) - value[variable];
      if (Math.abs(lack) > 1e-11) {
        kernel.addColumn(move, lack, place);
      }
    }
    for (int place = 0; place < kernel.size; place++) {
      if (Math.abs(move[place]) > NEGLIGIBLE) {
        shift(kernel.columnAt[place], move[place]);
      }
    }
    entries += 2L * kernel.size;
  }

  /** Corrects duals by row, so that the basic columns have no reduced cost at these costs. */
  void correctDuals(double[] costs, double[] duals) {
    reserve();
    Arrays.fill(weights, 0, kernel.size, 0);
    for (int place = 0; place < kernel.size; place++) {
      double left = reducedCost(kernel.columnAt[place], costs, duals);
      if (left != 0) {
        kernel.addMultiple(weights, left, kernel.inverse[place]);
      }
    }
    for (int place = 0; place < kernel.size; place++) {
      duals[kernel.rowAt[place]] += weights[place];
    }
  }

  private double reducedCost(int column, double[] costs, double[] duals) {
    double left = costs[column];
    for (int index = 0; index < matrix.columnSize[column]; index++) {
      left -= duals[matrix.columnRows[column][index]] * matrix.columnValues[column][index];
    }
    entries += 2 + matrix.columnSize[column];
    return left;
  }

  /** Works out all values and reduced costs afresh, which clears what the updates have drifted. */
  void refresh() {
    double[] duals = Arrays.copyOfRange(reduced, columns, variables());
    correctDuals(cost, duals);
    objective = 0;
    for (int column = 0; column < columns; column++) {
      objective += cost[column] * value[column];
      reduced[column] = side[column] == 0 ? 0 : reducedCost(column, cost, duals);
    }
    for (int row = 0; row < matrix.rowCount; row++) {
      value[columns + row] = activity(row);
      reduced[columns + row] = duals[row];
    }
    for (int variable = 0; variable < variables(); variable++) {
      if (side[variable] * reduced[variable] < -1e-7
          && Double.isFinite(upper[variable] - lower[variable])) {
        rest(variable, -side[variable]);
      }
    }
    settle();
    account();
  }

  /** Inverts the kernel afresh. If it has turned singular, starts again with no tight row. */
  void reinvert() {
    int[] basic = Arrays.copyOf(kernel.columnAt, kernel.size);
    kernel.clear();
    double[] change = new double[matrix.rowCount];
    for (int column : basic) {
      reserve();
      kernel.moveFor(matrix, column, move);
      Arrays.fill(change, 0);
      addColumn(change, column, 1);
      for (int place = 0; place < kernel.size; place++) {
        addColumn(change, kernel.columnAt[place], move[place]);
      }
      int best = -1;
      double most = 1e-9;
      for (int row = 0; row < change.length; row++) {
        if (Math.abs(change[row]) > most
            && side[columns + row] != 0
            && kernel.placeOfRow[row] < 0) {
          most = Math.abs(change[row]);
          best = row;
        }
      }
      if (best < 0) {
        startAgain();
        break;
      }
      kernel.weightsFor(matrix, best, weights);
      kernel.grow(best, column, move, weights, change[best]);
      entries += change.length;
      account();
    }
    refresh();
  }

  private void addColumn(double[] byRow, int column, double factor) {
    for (int index = 0; factor != 0 && index < matrix.columnSize[column]; index++) {
      byRow[matrix.columnRows[column][index]] += factor * matrix.columnValues[column][index];
      entries++;
    }
  }

  void startAgain() {
    kernel.clear();
    Arrays.fill(side, columns, variables(), (byte) 0);
    Arrays.fill(reduced, columns, variables(), 0);
    for (int column = 0; column < columns; column++) {
      rest(column, cost[column] >= 0 ? 1 : -1);
    }
  }

  /** Passes the work done here to the meter. */
  void account() {
    long work = entries * 3 / 2 + kernel.operations / 4;
    entries = 0;
    kernel.operations = 0;
    meter.spend(work);
  }
}
