package io.fleetplan.solver.math.knapsack;

import java.util.Arrays;

/**
 * The two inner loops of a knapsack table, written for Java 17's JIT to vectorise, which makes them
 * about five times faster. It does so only where the arrays share an index, so callers copy a
 * shifted row first, and not for {@code Math.min}, so minima are taken by arithmetic. No two values
 * compared may differ by 2^31 or more.
 */
final class MinPlus {
  /** A least sum is sought as this many interleaved running minima. */
  private static final int LANES = 32;

  private final int ceiling;
  private int[] running = new int[0];

  /** No least sum is reported above the ceiling. */
  MinPlus(int ceiling) {
    this.ceiling = ceiling;
  }

  /** Sets {@code result} to the lesser of {@code kept} and {@code changed + cost}, cell by cell. */
  static void relax(int[] kept, int[] changed, int cost, int[] result, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      result[cell] = lesser(kept[cell], changed[cell] + cost);
    }
  }

  /** The least of {@code first + second} over the first cells. */
  int leastSum(int[] first, int[] second, int cells) {
    if (running.length < cells + LANES) {
      running = new int[2 * cells + LANES];
      Arrays.fill(running, ceiling);
    }
    int[] lanes = running;
    for (int cell = 0; cell < cells; cell++) {
      lanes[cell + LANES] = lesser(lanes[cell], first[cell] + second[cell]);
    }
    int least = ceiling;
    for (int lane = Math.max(cells, LANES); lane < cells + LANES; lane++) {
      least = Math.min(least, lanes[lane]);
    }
    return least;
  }

  private static int lesser(int first, int second) {
    int difference = second - first;
    return first + (difference & (difference >> 31));
  }
}
