package io.fleetplan.model;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An amount of each of some resources, which are given by their index in the problem's list. */
public final class Amounts {
  public static final Amounts NONE = new Amounts(new int[0], new double[0]);

  private final int[] resources;
  private final double[] amounts;

  /** Takes over both arrays. The resources ascend. */
  Amounts(int[] resources, double[] amounts) {
    this.resources = resources;
    this.amounts = amounts;
  }

  public static Amounts of(Map<Integer, Double> byResource) {
    if (byResource.isEmpty()) {
      return NONE;
    }
    int[] resources = new int[byResource.size()];
    double[] amounts = new double[resources.length];
    int index = 0;
    for (Map.Entry<Integer, Double> entry : new TreeMap<>(byResource).entrySet()) {
      resources[index] = entry.getKey();
      amounts[index++] = entry.getValue();
    }
    return new Amounts(resources, amounts);
  }

  public int size() {
    return resources.length;
  }

  public int resource(int index) {
    return resources[index];
  }

  public double amount(int index) {
    return amounts[index];
  }

  /** Their worth at prices that begin at this place. */
  public double dot(double[] prices, int first) {
    double worth = 0;
    for (int index = 0; index < resources.length; index++) {
      worth += prices[first + resources[index]] * amounts[index];
    }
    return worth;
  }

  /** Zero for a resource that is not listed. */
  public double amountOf(int resource) {
    int index = Arrays.binarySearch(resources, resource);
    return index < 0 ? 0 : amounts[index];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Amounts that
        && Arrays.equals(resources, that.resources)
        && Arrays.equals(amounts, that.amounts);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(resources) + Arrays.hashCode(amounts);
  }

  @Override
  public String toString() {
    return Arrays.toString(resources) + "=" + Arrays.toString(amounts);
  }
}
