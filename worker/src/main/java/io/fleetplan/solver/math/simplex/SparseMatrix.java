package io.fleetplan.solver.math.simplex;

import java.util.Arrays;

/** A matrix by rows and by columns. Each row is scaled by a power of two to entries near 1. */
final class SparseMatrix {
  private static final int[] NO_INDEXES = {};
  private static final double[] NO_VALUES = {};

  int rowCount;
  int[][] rowColumns = new int[16][];
  double[][] rowValues = new double[16][];
  double[] rowScale = new double[16];

  final int[][] columnRows;
  final double[][] columnValues;
  final int[] columnSize;

  SparseMatrix(int columns) {
    columnRows = new int[columns][];
    columnValues = new double[columns][];
    columnSize = new int[columns];
    Arrays.fill(columnRows, NO_INDEXES);
    Arrays.fill(columnValues, NO_VALUES);
  }

  void add(Row row) {
    if (rowCount == rowScale.length) {
      rowColumns = Arrays.copyOf(rowColumns, 2 * rowCount);
      rowValues = Arrays.copyOf(rowValues, 2 * rowCount);
      rowScale = Arrays.copyOf(rowScale, 2 * rowCount);
    }
    double exponents = 0;
    int largest = Integer.MIN_VALUE / 2;
    for (double value : row.values) {
      exponents += Math.getExponent(value);
      largest = Math.max(largest, Math.getExponent(value));
    }
    int exponent = Math.max(largest - 10, (int) (exponents / Math.max(1, row.values.length)));
    double scale = Math.scalb(1.0, -exponent);
    double[] values = new double[row.values.length];
    for (int index = 0; index < values.length; index++) {
      values[index] = row.values[index] * scale;
      append(row.columns[index], values[index]);
    }
    rowColumns[rowCount] = row.columns;
    rowValues[rowCount] = values;
    rowScale[rowCount++] = scale;
  }

  private void append(int column, double value) {
    int size = columnSize[column]++;
    if (size == columnRows[column].length) {
      columnRows[column] = Arrays.copyOf(columnRows[column], 2 * size + 4);
      columnValues[column] = Arrays.copyOf(columnValues[column], 2 * size + 4);
    }
    columnRows[column][size] = rowCount;
    columnValues[column][size] = value;
  }

  /** Empties a row. The others keep their numbers. */
  void clear(int row) {
    for (int column : rowColumns[row]) {
      int[] rows = columnRows[column];
      int last = --columnSize[column];
      int at = last;
      while (rows[at] != row) {
        at--;
      }
      rows[at] = rows[last];
      columnValues[column][at] = columnValues[column][last];
    }
    rowColumns[row] = NO_INDEXES;
    rowValues[row] = NO_VALUES;
  }
}
