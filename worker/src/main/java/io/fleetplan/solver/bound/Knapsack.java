package io.fleetplan.solver.bound;

import io.fleetplan.solver.network.Network;

/**
 * The most that one vehicle can earn if each trip pays its line's price. Every answer is an upper
 * bound, rounding errors included.
 *
 * <p>The fractional optimum comes first, and gives a price of time. An arc far from breaking even
 * at that price cannot move without losing more than is at stake, so only the others go into a
 * table. Where the table would be too large, the fractional optimum stands.
 */
final class Knapsack {
  private static final double ERROR = 0x1p-49;

  /** The arcs that pay more than they cost, and the trips above the lower end chosen for each. */
  final int[] arcs;

  final double[] chosen;
  int count;

  /** The fractional optimum, and its price of time. */
  double fractionalProfit;

  double timePrice;

  private final Domain domain;
  private final Network network;
  private final Meter meter;
  private final KnapsackTable table;

  // By place in arcs.
  private final double[] profit;
  private final long[] time;
  private final int[] range;
  private final double[] profitRate;
  private final int[] order;
  private final int[] sure;

  private final int[] pieceItem = new int[KnapsackTable.MOST_PIECES];
  private final int[] pieceTrips = new int[KnapsackTable.MOST_PIECES];
  private final boolean[] pieceTaken = new boolean[KnapsackTable.MOST_PIECES];

  private long room;
  private int breaking;
  private long spareTime;
  private double error;
  private double sureProfit;
  private long tableRoom;

  /** No choice that the table leaves out earns more. */
  private double outsideTable;

  Knapsack(Domain domain, Meter meter) {
    this.domain = domain;
    this.network = domain.network;
    this.meter = meter;
    int most = 0;
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      most = Math.max(most, network.vehicleStart[vehicle + 1] - network.vehicleStart[vehicle]);
    }
    table = new KnapsackTable(meter);
    arcs = new int[most];
    chosen = new double[most];
    profit = new double[most];
    time = new long[most];
    range = new int[most];
    profitRate = new double[most];
    order = new int[most];
    sure = new int[most];
  }

  /** The most profit; the fractional optimum where that is within {@code negligible} of it. */
  double solve(int vehicle, double[] linePrice, double negligible) {
    solveFractional(vehicle, linePrice);
    double stake = greedyLoss();
    if (stake <= negligible || !fillTable(stake + 4 * error)) {
      return fractionalProfit;
    }
    table.choose(pieceTaken);
    for (int item = 0; item < count; item++) {
      chosen[item] = sure[item];
    }
    for (int piece = 0; piece < table.count(); piece++) {
      chosen[pieceItem[piece]] += pieceTaken[piece] ? pieceTrips[piece] : 0;
    }
    return withTable(table.best(tableRoom));
  }

  /**
   * Bounds the profit with each free arc at its lower end, and above it. A bound may be loose once
   * it is more than {@code headroom} under the most profit, which is returned.
   */
  double probe(
      int vehicle, double[] linePrice, double headroom, double[] atLower, double[] aboveLower) {
    solveFractional(vehicle, linePrice);
    boolean hasTable = headroom > 0 && fillTable(greedyLoss() + 1.001 * headroom + 4 * error);
    double most = hasTable ? withTable(table.best(tableRoom)) : fractionalProfit;
    FreeArcs free = domain.byVehicle;
    for (int at = free.start[vehicle]; at < free.end[vehicle]; at++) {
      int arc = free.arcs[at];
      double arcProfit = linePrice[network.arcLine[arc]] - (double) network.arcCost[arc];
      double surplus = arcProfit - timePrice * network.arcTime[arc];
      atLower[arc] = Math.min(most, fractionalProfit - surplus * domain.range(arc));
      aboveLower[arc] = Math.min(most, fractionalProfit + surplus);
      if (hasTable && arcProfit <= 0) {
        double forced = withTable(arcProfit + table.best(tableRoom - network.arcTime[arc]));
        aboveLower[arc] = Math.min(aboveLower[arc], forced);
      }
    }
    meter.spend(8L * free.count(vehicle));
    if (hasTable) {
      table.compare();
      for (int piece = 0; piece < table.count(); piece++) {
        int item = pieceItem[piece];
        if (range[item] == 1) {
          int arc = arcs[item];
          atLower[arc] = Math.min(atLower[arc], withTable(table.profitWithout[piece]));
          aboveLower[arc] = Math.min(aboveLower[arc], withTable(table.profitWith[piece]));
        }
      }
    }
    return most;
  }

  private double withTable(double tableProfit) {
    return Math.min(fractionalProfit, Math.max(outsideTable, sureProfit + tableProfit + error));
  }

  private void solveFractional(int vehicle, double[] linePrice) {
    room = domain.room[vehicle];
    count = 0;
    double prices = 0;
    long longest = room;
    FreeArcs free = domain.byVehicle;
    for (int at = free.start[vehicle]; at < free.end[vehicle]; at++) {
      int arc = free.arcs[at];
      double price = linePrice[network.arcLine[arc]];
      double arcProfit = price - (double) network.arcCost[arc];
      int arcRange = domain.range(arc);
      prices += Math.abs(price) * arcRange;
      longest = Math.max(longest, network.arcTime[arc] * arcRange);
      if (arcProfit > 0) {
        arcs[count] = arc;
        profit[count] = arcProfit;
        time[count] = network.arcTime[arc];
        range[count] = arcRange;
        profitRate[count] = arcProfit / (double) time[count];
        order[count] = count;
        count++;
      }
    }
    findBreak();
    timePrice = breaking < count ? profitRate[order[breaking]] : 0;
    error = ERROR * (count + 8) * (prices + timePrice * longest);
    fractionalProfit = timePrice * room + error;
    for (int at = 0; at < count; at++) {
      int item = order[at];
      double surplus = profit[item] - timePrice * time[item];
      fractionalProfit += surplus > 0 ? surplus * range[item] : 0;
      chosen[item] =
          at < breaking ? range[item] : at > breaking ? 0 : (double) spareTime / time[item];
    }
    meter.spend(30 + 4L * free.count(vehicle) + 22L * count);
  }

  /** Orders the arcs just enough to put those that fit, of the highest yield, first. */
  private void findBreak() {
    spareTime = room;
    int from = 0;
    int to = count;
    while (from < to) {
      double pivot = profitRate[order[(from + to) >>> 1]];
      int above = from;
      int below = to;
      long aboveTime = 0;
      for (int at = from; at < below; ) {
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
      for (from = above; from < below; from++) {
        long itemTime = time[order[from]] * range[order[from]];
        if (itemTime > spareTime) {
          breaking = from;
          return;
        }
        spareTime -= itemTime;
      }
    }
    breaking = from;
  }

  /** How far some whole-number choice is below the fractional optimum. */
  private double greedyLoss() {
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
    return Math.max(0, timePrice * spare - added);
  }

  /** Tabulates every choice that is within the stake of the fractional optimum. */
  private boolean fillTable(double stake) {
    table.clear();
    outsideTable = fractionalProfit - stake + error;
    sureProfit = 0;
    tableRoom = room;
    for (int item = 0; item < count; item++) {
      double surplus = profit[item] - timePrice * time[item];
      double loss = Math.abs(surplus);
      int movable = loss * range[item] <= stake ? range[item] : (int) (stake / loss);
      sure[item] = surplus > 0 ? range[item] - movable : 0;
      sureProfit += sure[item] * profit[item];
      tableRoom -= sure[item] * time[item];
      for (int trips = 1; movable > 0; movable -= trips, trips = Math.min(movable, 2 * trips)) {
        if (table.count() == KnapsackTable.MOST_PIECES) {
          return false;
        }
        pieceItem[table.count()] = item;
        pieceTrips[table.count()] = trips;
        table.add(trips * time[item], trips * profit[item]);
      }
    }
    meter.spend(10L * count);
    return table.fill(tableRoom);
  }
}
