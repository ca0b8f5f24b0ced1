package io.fleetplan.solver.math;

import java.util.Arrays;

/** Order among doubles, without boxing them. */
public final class Sorting {
  private Sorting() {}

  /** The indexes by ascending key. Equal keys keep their order. */
  public static int[] order(double[] keys) {
    double[] sorted = keys.clone();
    Arrays.sort(sorted);
    int[] taken = new int[keys.length];
    int[] order = new int[keys.length];
    for (int index = 0; index < keys.length; index++) {
      int first = firstAtLeast(sorted, keys[index]);
      order[first + taken[first]++] = index;
    }
    return order;
  }

  /** The index of the first of these ascending keys that is at least the given one. */
  public static int firstAtLeast(double[] keys, double least) {
    return firstAtLeast(keys, 0, keys.length, least);
  }

  public static int firstAtLeast(double[] keys, int from, int to, double least) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (keys[middle] < least) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Sorts as the value does, and has the index as its lower half. */
  public static long key(float value, int index) {
    int bits = Float.floatToIntBits(value);
    return (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | index;
  }
}
