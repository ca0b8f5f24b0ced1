package io.fleetplan.solver.math.knapsack;

/**
 * Dantzig's bound for one vehicle: the most profit from its arcs if trips could be split. An arc is
 * an item only if it pays more than it costs.
 */
public final class FractionalKnapsack {
  /** Sixteen times the relative error of one floating operation: enough for those of a term. */
  public static final double TERM_ERROR = 0x1p-49;

  // By item.
  public final int[] arc;
  public final double[] profit;
  public final long[] time;
  public final int[] range;
  public final double[] chosen;

  public int count;
  public long room;

  /** The profit of a unit of time on the item that no longer fits. */
  public double timeDual;

  /** An upper bound on the profit, with the error included. */
  public double mostProfit;

  /** More than rounding can change any sum of this vehicle's profits and priced times. */
  public double error;

  private final double[] profitRate;

  /** The items that fit, then the one that breaks the budget, then the rest. */
  private final int[] order;

  private int breaking;
  private long spareTime;
  private double payments;
  private long longest;

  public FractionalKnapsack(int mostArcs) {
    arc = new int[mostArcs];
    profit = new double[mostArcs];
    time = new long[mostArcs];
    range = new int[mostArcs];
    chosen = new double[mostArcs];
    profitRate = new double[mostArcs];
    order = new int[mostArcs];
  }

  public void clear(long newRoom) {
    room = newRoom;
    count = 0;
    payments = 0;
    longest = room;
  }

  /** Offers up to {@code trips} trips, each with this payment, cost and time. */
  public void add(int itsArc, double payment, long cost, long itsTime, int trips) {
    arc[count] = itsArc;
    profit[count] = payment - (double) cost;
    time[count] = itsTime;
    range[count] = trips;
    payments += Math.abs(payment) * trips;
    longest = Math.max(longest, itsTime * trips);
    count += profit[count] > 0 ? 1 : 0;
  }

  public void solve() {
    findBreak();
    timeDual = breaking < count ? profitRate[order[breaking]] : 0;
    error = TERM_ERROR * (count + 8) * (payments + timeDual * longest);
    // Any time dual gives a bound, so ties and errors in the order do no harm.
    mostProfit = timeDual * room + error;
    for (int at = 0; at < count; at++) {
      int item = order[at];
      mostProfit += surplus(item) > 0 ? surplus(item) * range[item] : 0;
      chosen[item] = at < breaking ? range[item] : 0;
    }
    if (breaking < count) {
      chosen[order[breaking]] = (double) spareTime / time[order[breaking]];
    }
  }

  /** What a trip earns beyond its time at the dual. */
  public double surplus(int item) {
    return profit[item] - timeDual * time[item];
  }

  /** How far a whole-number choice, found by adding or swapping one trip, is below the optimum. */
  public double roundingLoss() {
    if (breaking == count) {
      return 0;
    }
    long breakingTime = time[order[breaking]];
    long spare = spareTime % breakingTime;
    double added = 0;
    for (int at = 0; at < count; at++) {
      int item = order[at];
      if (at > breaking && time[item] <= spare && profit[item] > added) {
        added = profit[item];
      } else if (at < breaking && time[item] + spare >= breakingTime) {
        double swapped = profit[order[breaking]] - profit[item];
        added = swapped > added ? swapped : added;
      }
    }
    return Math.max(0, timeDual * spare - added);
  }

  /** Quickselect by profit rate, weighted by time. */
  private void findBreak() {
    for (int item = 0; item < count; item++) {
      profitRate[item] = profit[item] / (double) time[item];
      order[item] = item;
    }
    spareTime = room;
    breaking = 0;
    for (int to = count; breaking < to; ) {
      double pivot = profitRate[order[(breaking + to) >>> 1]];
      int above = breaking;
      int below = to;
      long aboveTime = 0;
      for (int at = breaking; at < below; ) {
        int item = order[at];
        if (profitRate[item] > pivot) {
          aboveTime += time[item] * range[item];
          order[at++] = order[above];
          order[above++] = item;
        } else if (profitRate[item] < pivot) {
          order[at] = order[--below];
          order[below] = item;
        } else {
          at++;
        }
      }
      if (aboveTime > spareTime) {
        to = above;
        continue;
      }
      spareTime -= aboveTime;
      for (breaking = above; breaking < below; breaking++) {
        long itemTime = time[order[breaking]] * range[order[breaking]];
        if (itemTime > spareTime) {
          return;
        }
        spareTime -= itemTime;
      }
    }
  }
}
