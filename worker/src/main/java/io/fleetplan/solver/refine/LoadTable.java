package io.fleetplan.solver.refine;

import java.util.Arrays;

/**
 * Knapsack tables over a window of loads: forward rows hold the least cost of reaching each load,
 * and the backward row the least cost of going on from it.
 *
 * <p>A shifted row is first copied, since the JIT only vectorises loops whose arrays share an
 * index.
 */
final class LoadTable {
  static final int UNREACHABLE = 1 << 28;

  private final int[][] forward;
  private final int[] shifted;
  private int[] backward;
  private int[] nextBackward;
  private int width;

  /** Cells visited so far. */
  long cells;

  LoadTable(int mostItems, int mostWidth) {
    forward = new int[mostItems + 1][mostWidth];
    shifted = new int[mostWidth];
    backward = new int[mostWidth];
    nextBackward = new int[mostWidth];
  }

  /**
   * Starts with only this load reached, and returns the row to fill with each load's final cost.
   */
  int[] start(int newWidth, int load) {
    width = newWidth;
    Arrays.fill(forward[0], 0, width, UNREACHABLE);
    forward[0][load] = 0;
    return backward;
  }

  /** Lets an item change the load at a cost; its first option also stands for changing nothing. */
  void addForward(int item, boolean firstOption, int shift, int cost) {
    shift(forward[item], -shift);
    relax(forward[firstOption ? item : item + 1], forward[item + 1], cost);
  }

  /** The least total cost if the item makes this change, without the change's own cost. */
  int costWith(int item, int shift) {
    shift(backward, shift);
    int[] before = forward[item];
    int[] after = shifted;
    int least = UNREACHABLE;
    for (int load = 0; load < width; load++) {
      least = Math.min(least, before[load] + after[load]);
    }
    return least;
  }

  /** Adds the change last given to {@link #costWith} to the next backward row. */
  void addBackward(boolean firstOption, int cost) {
    relax(firstOption ? backward : nextBackward, nextBackward, cost);
  }

  void stepBack() {
    int[] done = backward;
    backward = nextBackward;
    nextBackward = done;
  }

  /** After the last step back: the least total cost from this load. */
  int costFrom(int load) {
    return load < 0 || load >= width ? UNREACHABLE : backward[load];
  }

  private void shift(int[] row, int by) {
    int lost = Math.min(width, Math.abs(by));
    cells += width + 100;
    if (by >= 0) {
      System.arraycopy(row, lost, shifted, 0, width - lost);
      Arrays.fill(shifted, width - lost, width, UNREACHABLE);
    } else {
      Arrays.fill(shifted, 0, lost, UNREACHABLE);
      System.arraycopy(row, 0, shifted, lost, width - lost);
    }
  }

  private void relax(int[] unchanged, int[] result, int cost) {
    int[] changed = shifted;
    for (int load = 0; load < width; load++) {
      result[load] = Math.min(unchanged[load], changed[load] + cost);
    }
  }
}
