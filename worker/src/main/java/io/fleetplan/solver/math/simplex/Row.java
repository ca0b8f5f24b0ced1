package io.fleetplan.solver.math.simplex;

import java.util.Arrays;
import java.util.stream.Stream;

/** A constraint {@code lower <= sum values x <= upper}. Its arrays are never written to. */
public final class Row {
  public final int[] columns;
  public final double[] values;
  public final double lower;
  public final double upper;

  public Row(int[] columns, double[] values, double lower, double upper) {
    this.columns = columns;
    this.values = values;
    this.lower = lower;
    this.upper = upper;
  }

  public static Builder[] builders(int count) {
    return Stream.generate(Builder::new).limit(count).toArray(Builder[]::new);
  }

  /** Collects terms, each on a column of its own. It is empty again after each row. */
  public static final class Builder {
    private int[] columns = new int[8];
    private double[] values = new double[8];
    private int size;

    public void add(int column, double value) {
      if (value != 0) {
        if (size == columns.length) {
          columns = Arrays.copyOf(columns, 2 * size);
          values = Arrays.copyOf(values, 2 * size);
        }
        columns[size] = column;
        values[size++] = value;
      }
    }

    public int size() {
      return size;
    }

    public Row between(double lower, double upper) {
      Row row = new Row(Arrays.copyOf(columns, size), Arrays.copyOf(values, size), lower, upper);
      size = 0;
      return row;
    }

    public Row atMost(double upper) {
      return between(Double.NEGATIVE_INFINITY, upper);
    }

    public Row atLeast(double lower) {
      return between(lower, Double.POSITIVE_INFINITY);
    }
  }
}
