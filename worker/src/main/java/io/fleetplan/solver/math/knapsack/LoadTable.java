package io.fleetplan.solver.math.knapsack;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * Knapsack tables over a window of loads: forward rows hold the least cost of reaching each load,
 * and the backward row the least cost of going on from it.
 */
public final class LoadTable {
  public static final int UNREACHABLE = 1 << 28;

  private final int[][] forward;
  private final int[] shifted;

  /** All unreachable. Copying from it is quicker than {@code Arrays.fill}. */
  private final int[] blank;

  private final MinPlus sums = new MinPlus(UNREACHABLE);
  private int[] backward;
  private int[] nextBackward;
  private int width;

  /** So far, in the unit of {@link WorkMeter}. */
  public long work;

  public LoadTable(int mostItems, int mostWidth) {
    forward = new int[mostItems + 1][mostWidth];
    shifted = new int[mostWidth];
    blank = new int[mostWidth];
    Arrays.fill(blank, UNREACHABLE);

    backward = new int[mostWidth];
    nextBackward = new int[mostWidth];
  }

  /**
   * Starts with only this load reached, and returns the row to fill with each load's final cost.
   */
  public int[] start(int newWidth, int load) {
    width = newWidth;
    System.arraycopy(blank, 0, forward[0], 0, width);
    forward[0][load] = 0;
    return backward;
  }

  /** Lets an item change the load at a cost; its first option also stands for changing nothing. */
  public void addForward(int item, boolean firstOption, int shift, int cost) {
    shift(forward[item], -shift);
    MinPlus.relax(
        forward[firstOption ? item : item + 1], shifted, cost, forward[item + 1], 0, width);
  }

  /** The least total cost if the item makes this change, without the change's own cost. */
  public int costWith(int item, int shift) {
    shift(backward, shift);
    return sums.leastSum(forward[item], shifted, width);
  }

  /** Adds the change last given to {@link #costWith} to the next backward row. */
  public void addBackward(boolean firstOption, int cost) {
    MinPlus.relax(firstOption ? backward : nextBackward, shifted, cost, nextBackward, 0, width);
  }

  public void stepBack() {
    int[] done = backward;
    backward = nextBackward;
    nextBackward = done;
  }

  /** After the last step back: the least total cost from this load. */
  public int costFrom(int load) {
    return load < 0 || load >= width ? UNREACHABLE : backward[load];
  }

  private void shift(int[] row, int by) {
    int lost = Math.min(width, Math.abs(by));
    work += 20 + width / 5;
    if (by >= 0) {
      System.arraycopy(row, lost, shifted, 0, width - lost);
      System.arraycopy(blank, 0, shifted, width - lost, lost);
    } else {
      System.arraycopy(blank, 0, shifted, 0, lost);
      System.arraycopy(row, 0, shifted, lost, width - lost);
    }
  }
}
