package io.fleetplan.model;

import java.util.Arrays;

/** {@link Amounts} for each row of a table, in flat arrays that take no memory until one is set. */
final class AmountsColumn {
  private final int capacity;

  /** Row {@code r} has the entries from {@code end[r - 1]} up to {@code end[r]}. */
  private int[] end = {};

  private int[] resources = {};
  private double[] amounts = {};

  AmountsColumn(int capacity) {
    this.capacity = capacity;
  }

  boolean isSet() {
    return end.length > 0;
  }

  /** Rows are set in turn. */
  void set(int row, Amounts given) {
    if (!isSet() && given.size() == 0) {
      return;
    }
    end = isSet() ? end : new int[capacity];
    int start = start(row);
    end[row] = start + given.size();
    if (end[row] > resources.length) {
      resources = Arrays.copyOf(resources, 2 * end[row]);
      amounts = Arrays.copyOf(amounts, resources.length);
    }
    for (int index = 0; index < given.size(); index++) {
      resources[start + index] = given.resource(index);
      amounts[start + index] = given.amount(index);
    }
  }

  private int start(int row) {
    return row == 0 || !isSet() ? 0 : end[row - 1];
  }

  Amounts get(int row) {
    int from = start(row);
    int to = start(row + 1);
    return from == to
        ? Amounts.NONE
        : new Amounts(
            Arrays.copyOfRange(resources, from, to), Arrays.copyOfRange(amounts, from, to));
  }

  double amountOf(int row, int resource) {
    int index = Arrays.binarySearch(resources, start(row), start(row + 1), resource);
    return index < 0 ? 0 : amounts[index];
  }
}
