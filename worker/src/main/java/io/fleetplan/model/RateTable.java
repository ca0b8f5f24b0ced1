package io.fleetplan.model;

import io.fleetplan.model.Problem.Rate;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * Rates held in columns. As a million small objects they would stall every thread for a large part
 * of a second whenever the garbage collector moved them.
 */
public final class RateTable extends AbstractList<Rate> implements RandomAccess {
  private static final int[] UNUSED = {};

  private final int[] vehicle;
  private final int[] line;
  private final double[] time;
  private final double[] cost;

  // Most requests set none of these, so each takes memory only once a rate does.
  private int[] minTrips = UNUSED;
  private int[] belowNoCap = UNUSED;
  private int[] currentTrips = UNUSED;

  private int size;

  public RateTable(int capacity) {
    vehicle = new int[capacity];
    line = new int[capacity];
    time = new double[capacity];
    cost = new double[capacity];
  }

  static RateTable of(List<Rate> rates) {
    if (rates instanceof RateTable table) {
      return table;
    }
    RateTable table = new RateTable(rates.size());
    table.addAll(rates);
    return table;
  }

  @Override
  public boolean add(Rate rate) {
    vehicle[size] = rate.vehicle();
    line[size] = rate.line();
    time[size] = rate.time();
    cost[size] = rate.cost();
    minTrips = withNext(minTrips, rate.minTrips());
    belowNoCap = withNext(belowNoCap, Rate.NO_CAP - rate.maxTrips());
    currentTrips = withNext(currentTrips, rate.currentTrips());
    size++;
    return true;
  }

  private int[] withNext(int[] column, int value) {
    if (value == 0) {
      return column;
    }
    int[] filled = column.length == 0 ? new int[line.length] : column;
    filled[size] = value;
    return filled;
  }

  @Override
  public Rate get(int index) {
    Objects.checkIndex(index, size);
    return new Rate(
        vehicle[index],
        line[index],
        time[index],
        cost[index],
        valueAt(minTrips, index),
        Rate.NO_CAP - valueAt(belowNoCap, index),
        valueAt(currentTrips, index));
  }

  private static int valueAt(int[] column, int index) {
    return column.length == 0 ? 0 : column[index];
  }

  @Override
  public int size() {
    return size;
  }

  /** Each rate's {@code minTrips}, in an array that is the caller's own. */
  public int[] minTrips() {
    return Arrays.copyOf(minTrips, size);
  }

  /** Each rate's {@code currentTrips}, likewise. */
  int[] currentTrips() {
    return Arrays.copyOf(currentTrips, size);
  }

  public boolean hasMinTrips() {
    return minTrips.length > 0;
  }

  boolean hasCurrentTrips() {
    return currentTrips.length > 0;
  }
}
