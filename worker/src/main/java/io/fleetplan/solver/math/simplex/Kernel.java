package io.fleetplan.solver.math.simplex;

import java.util.Arrays;

/**
 * The dense inverse of a basis' kernel: its tight rows by its basic columns. Rows with slack take
 * no part, so thousands of links and cuts cost little while few of them bind.
 */
final class Kernel {
  private static final double NEGLIGIBLE = 1e-13;

  int size;

  /** By the place of a basic column, then by that of a tight row. */
  double[][] inverse = new double[0][];

  int[] columnAt = new int[0];
  int[] rowAt = new int[0];

  /** Negative outside the kernel. */
  final int[] placeOfColumn;

  int[] placeOfRow = new int[0];

  /** Multiplications since it was last cleared by its reader. */
  long operations;

  Kernel(int columns) {
    placeOfColumn = new int[columns];
    Arrays.fill(placeOfColumn, -1);
  }

  void allowRows(int rows) {
    int before = placeOfRow.length;
    placeOfRow = Arrays.copyOf(placeOfRow, rows);
    Arrays.fill(placeOfRow, before, rows, -1);
  }

  void clear() {
    for (int place = 0; place < size; place++) {
      placeOfColumn[columnAt[place]] = -1;
      placeOfRow[rowAt[place]] = -1;
    }
    size = 0;
  }

  /** Makes room for one more row and column. */
  void reserve() {
    if (size < inverse.length) {
      return;
    }
    int capacity = Math.min(size + size / 2 + 24, DualSimplex.LARGEST_KERNEL + 1);
    inverse = Arrays.copyOf(inverse, capacity);
    for (int place = 0; place < capacity; place++) {
      inverse[place] =
          place < size ? Arrays.copyOf(inverse[place], capacity) : new double[capacity];
    }
    columnAt = Arrays.copyOf(columnAt, capacity);
    rowAt = Arrays.copyOf(rowAt, capacity);
    operations += 2L * capacity * capacity;
  }

  void addMultiple(double[] target, double factor, double[] source) {
    for (int index = 0; index < size; index++) {
      target[index] += factor * source[index];
    }
    operations += size + 16;
  }

  /** Adds to each row of the inverse its own multiple of a vector. */
  private void addOuter(double[] factors, double scale, double[] source, int except) {
    for (int place = 0; place < size; place++) {
      if (Math.abs(factors[place]) > NEGLIGIBLE && place != except) {
        addMultiple(inverse[place], factors[place] * scale, source);
      }
    }
  }

  // In all four updates, `move` is how the basic columns change with the entering variable, and
  // `weights` how the leaving row changes with the tight ones.

  void replaceColumn(int place, int column, double[] move) {
    double[] pivot = inverse[place];
    double scale = -1 / move[place];
    for (int index = 0; index < size; index++) {
      pivot[index] *= scale;
    }
    addOuter(move, 1, pivot, place);
    placeOfColumn[columnAt[place]] = -1;
    columnAt[place] = column;
    placeOfColumn[column] = place;
  }

  void replaceRow(int place, int row, double[] move, double[] weights) {
    double scale = 1 / weights[place];
    addOuter(move, -scale, weights, -1);
    for (int index = 0; index < size; index++) {
      inverse[index][place] = move[index] * scale;
    }
    placeOfRow[rowAt[place]] = -1;
    rowAt[place] = row;
    placeOfRow[row] = place;
  }

  void shrink(int columnPlace, int rowPlace, double[] move) {
    addOuter(move, -1 / move[columnPlace], inverse[columnPlace], columnPlace);
    placeOfColumn[columnAt[columnPlace]] = -1;
    placeOfRow[rowAt[rowPlace]] = -1;
    int last = --size;
    if (columnPlace < last) {
      double[] spare = inverse[columnPlace];
      inverse[columnPlace] = inverse[last];
      inverse[last] = spare;
      columnAt[columnPlace] = columnAt[last];
      placeOfColumn[columnAt[last]] = columnPlace;
    }
    if (rowPlace < last) {
      for (int index = 0; index < size; index++) {
        inverse[index][rowPlace] = inverse[index][last];
      }
      rowAt[rowPlace] = rowAt[last];
      placeOfRow[rowAt[last]] = rowPlace;
    }
  }

  /** The pivot is how the row changes with the column. */
  void grow(int row, int column, double[] move, double[] weights, double pivot) {
    addOuter(move, -1 / pivot, weights, -1);
    for (int index = 0; index < size; index++) {
      inverse[index][size] = move[index] / pivot;
      inverse[size][index] = -weights[index] / pivot;
    }
    inverse[size][size] = 1 / pivot;
    columnAt[size] = column;
    rowAt[size] = row;
    placeOfColumn[column] = size;
    placeOfRow[row] = size++;
  }

  /** Writes how the basic columns must change to keep the tight rows as a column grows by 1. */
  void moveFor(SparseMatrix matrix, int column, double[] move) {
    Arrays.fill(move, 0, size, 0);
    for (int index = 0; index < matrix.columnSize[column]; index++) {
      int place = placeOfRow[matrix.columnRows[column][index]];
      if (place >= 0) {
        addColumn(move, -matrix.columnValues[column][index], place);
      }
    }
  }

  /** Adds how the basic columns change as a tight row grows by this much. */
  void addColumn(double[] move, double factor, int rowPlace) {
    for (int place = 0; place < size; place++) {
      move[place] += factor * inverse[place][rowPlace];
    }
    operations += 8L * size;
  }

  /** Writes how a row changes with each tight one. */
  void weightsFor(SparseMatrix matrix, int row, double[] weights) {
    Arrays.fill(weights, 0, size, 0);
    int[] columns = matrix.rowColumns[row];
    for (int index = 0; index < columns.length; index++) {
      int place = placeOfColumn[columns[index]];
      if (place >= 0) {
        addMultiple(weights, matrix.rowValues[row][index], inverse[place]);
      }
    }
    operations += 4L * columns.length;
  }
}
