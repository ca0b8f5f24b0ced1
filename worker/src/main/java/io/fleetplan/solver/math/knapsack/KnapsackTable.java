package io.fleetplan.solver.math.knapsack;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * A 0-1 knapsack by dynamic programming over time. Profits are scaled to {@code int} and rounded
 * up, so every answer is an upper bound. The rows hold them negated, as costs.
 */
public final class KnapsackTable {
  public static final int MOST_PIECES = 128;
  private static final int MOST_CELLS = 1 << 18;
  private static final int MOST_WIDTH = 1 << 14;

  /** By piece, after {@link #compare}: the most profit with it, and without it. */
  public final double[] profitWith = new double[MOST_PIECES];

  public final double[] profitWithout = new double[MOST_PIECES];

  private final long[] time = new long[MOST_PIECES];
  private final double[] profit = new double[MOST_PIECES];
  private final int[] scaled = new int[MOST_PIECES];
  private int count;

  /** Row k: minus the most profit from the first k pieces, by the time allowed. */
  private final int[][] rows = new int[MOST_PIECES + 1][0];

  private int[] later = new int[0];
  private int[] shifted = new int[0];
  private int width;
  private double unit;
  private final MinPlus sums = new MinPlus(0);
  private final WorkMeter meter;

  public KnapsackTable(WorkMeter meter) {
    this.meter = meter;
  }

  public void clear() {
    count = 0;
  }

  public int count() {
    return count;
  }

  /** Adds a piece of positive profit; there must be fewer than {@link #MOST_PIECES} so far. */
  public void add(long pieceTime, double pieceProfit) {
    time[count] = pieceTime;
    profit[count++] = pieceProfit;
  }

  /** False if the table would be too large. */
  public boolean fill(long room) {
    long totalTime = 0;
    double totalProfit = Double.MIN_NORMAL * 0x1p60;
    for (int piece = 0; piece < count; piece++) {
      totalTime += time[piece];
      totalProfit += profit[piece];
    }
    long capacity = Math.min(room, totalTime);
    if (capacity < 0 || capacity >= MOST_WIDTH || capacity * count > MOST_CELLS) {
      return false;
    }
    width = (int) capacity + 1;
    unit = totalProfit * 0x1p-30;
    rows[0] = widened(rows[0]);
    for (int piece = 0; piece < count; piece++) {
      scaled[piece] = (int) (profit[piece] / unit) + 1;
      int[] row = widened(rows[piece + 1]);
      rows[piece + 1] = row;
      int shift = (int) Math.min(width, time[piece]);
      System.arraycopy(rows[piece], 0, row, 0, shift);
      System.arraycopy(rows[piece], 0, row, shift, width - shift);
      MinPlus.relax(rows[piece], row, -scaled[piece], row, shift, width);
    }
    meter.spend(count * (50L + width / 10));
    return true;
  }

  /** The most profit in this much time, which is no more than the table was filled for. */
  public double best(long room) {
    return room < 0
        ? Double.NEGATIVE_INFINITY
        : unit * -rows[count][(int) Math.min(room, width - 1)];
  }

  /** Marks the pieces of a best choice. */
  public void choose(boolean[] taken) {
    int room = width - 1;
    for (int piece = count - 1; piece >= 0; piece--) {
      taken[piece] = rows[piece + 1][room] != rows[piece][room];
      room -= taken[piece] ? (int) time[piece] : 0;
    }
  }

  /** Finds the best choice with and without each piece, from the pieces before and after it. */
  public void compare() {
    later = widened(later); // By the time that the earlier pieces are allowed.
    shifted = widened(shifted);
    Arrays.fill(later, 0, width, 0);
    for (int piece = count - 1; piece >= 0; piece--) {
      int fitting = (int) Math.max(0, width - time[piece]);
      System.arraycopy(later, width - fitting, shifted, 0, fitting);
      profitWithout[piece] = unit * -sums.leastSum(rows[piece], later, width);
      profitWith[piece] =
          fitting == 0
              ? Double.NEGATIVE_INFINITY
              : unit * (scaled[piece] - sums.leastSum(rows[piece], shifted, fitting));
      MinPlus.relax(later, shifted, -scaled[piece], later, 0, fitting);
    }
    meter.spend(count * (100L + width / 4));
  }

  private int[] widened(int[] row) {
    return row.length >= width ? row : new int[Math.min(MOST_WIDTH, 2 * width)];
  }
}
