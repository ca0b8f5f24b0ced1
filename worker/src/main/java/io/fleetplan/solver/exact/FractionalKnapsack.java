package io.fleetplan.solver.exact;

import io.fleetplan.solver.engine.WorkMeter;
import io.fleetplan.solver.network.Network;

/** A vehicle's arcs that pay more than they cost, and the best choice if trips could be split. */
final class FractionalKnapsack {
  // By item.
  final int[] arc;
  final double[] profit;
  final long[] time;
  final int[] range;
  final double[] chosen;
  int count;

  long room;

  /** The profit of a unit of time on the item that no longer fits. */
  double timeDual;

  /** An upper bound on the profit, with the error included. */
  double mostProfit;

  /** More than rounding can change any sum of this vehicle's profits and priced times. */
  double error;

  private final Domain domain;
  private final Network network;
  private final WorkMeter meter;
  private final double[] profitRate;

  /** The items that fit, then the one that breaks the budget, then the rest. */
  private final int[] order;

  private int breaking;
  private long spareTime;

  FractionalKnapsack(Domain domain, WorkMeter meter) {
    this.domain = domain;
    this.network = domain.network;
    this.meter = meter;
    int most = 0;
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      most = Math.max(most, network.vehicleStart[vehicle + 1] - network.vehicleStart[vehicle]);
    }
    arc = new int[most];
    profit = new double[most];
    time = new long[most];
    range = new int[most];
    chosen = new double[most];
    profitRate = new double[most];
    order = new int[most];
  }

  void solve(int vehicle, double[] lineDual) {
    room = domain.room[vehicle];
    count = 0;
    double payments = 0;
    long longest = room;
    FreeArcs free = domain.byVehicle;
    for (int at = free.start[vehicle]; at < free.end[vehicle]; at++) {
      int next = free.arcs[at];
      double payment = lineDual[network.arcLine[next]];
      arc[count] = next;
      profit[count] = payment - (double) network.arcCost[next];
      time[count] = network.arcTime[next];
      range[count] = domain.range(next);
      payments += Math.abs(payment) * range[count];
      longest = Math.max(longest, time[count] * range[count]);
      count += profit[count] > 0 ? 1 : 0;
    }
    findBreak();
    timeDual = breaking < count ? profitRate[order[breaking]] : 0;
    error = Rounding.ERROR * (count + 8) * (payments + timeDual * longest);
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
    meter.spend(40 + 5L * free.count(vehicle) + 25L * count);
  }

  /** What a trip earns beyond its time at the dual. */
  double surplus(int item) {
    return profit[item] - timeDual * time[item];
  }

  /** How far a whole-number choice, found by adding or swapping one trip, is below the optimum. */
  double roundingLoss() {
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
