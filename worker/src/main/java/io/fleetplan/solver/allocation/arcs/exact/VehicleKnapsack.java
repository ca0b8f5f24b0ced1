package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.math.knapsack.FractionalKnapsack;
import io.fleetplan.solver.math.knapsack.KnapsackTable;
import io.fleetplan.solver.search.WorkMeter;

/**
 * The most that one vehicle can earn if each trip pays its line's dual. Every answer is an upper
 * bound, rounding errors included.
 *
 * <p>The fractional optimum comes first, and gives a dual of time. An arc far from breaking even at
 * that dual cannot move without losing more than is at stake, so only the others go into a table.
 * Where the table would be too large, the fractional optimum stands.
 */
final class VehicleKnapsack {

  /** So that a choice left out of the table is clearly beyond the headroom. */
  private static final double BEYOND = 1.001;

  final FractionalKnapsack items;

  private final Domain domain;
  private final Network network;
  private final WorkMeter meter;
  private final KnapsackTable table;

  /** By item: the trips that every choice in the table has. */
  private final int[] sure;

  // The other trips, in pieces of 1, 2, 4 and so on.
  private final int[] pieceItem = new int[KnapsackTable.MOST_PIECES];
  private final int[] pieceTrips = new int[KnapsackTable.MOST_PIECES];
  private final boolean[] pieceTaken = new boolean[KnapsackTable.MOST_PIECES];

  private double sureProfit;
  private long tableRoom;

  /** No choice that the table leaves out earns more. */
  private double outsideTable;

  VehicleKnapsack(Domain domain, WorkMeter meter) {
    this.domain = domain;
    this.network = domain.network;
    this.meter = meter;
    items = new FractionalKnapsack(network.mostArcsOfAVehicle());
    table = new KnapsackTable(meter);
    sure = new int[items.arc.length];
  }

  /**
   * The most profit, with its trips left in the items' {@code chosen}. The fractional optimum will
   * do where it is within {@code negligible}.
   */
  double solve(int vehicle, double[] lineDual, double negligible) {
    solveFractionally(vehicle, lineDual);
    double stake = items.roundingLoss();
    if (stake <= negligible || !fillTable(stake)) {
      return items.mostProfit;
    }
    table.choose(pieceTaken);
    for (int item = 0; item < items.count; item++) {
      items.chosen[item] = sure[item];
    }
    for (int piece = 0; piece < table.count(); piece++) {
      items.chosen[pieceItem[piece]] += pieceTaken[piece] ? pieceTrips[piece] : 0;
    }
    return withTable(table.best(tableRoom));
  }

  /**
   * Bounds the profit with each free arc at its lower end, and above it. A bound may be loose once
   * it is more than {@code headroom} under the most profit, which is returned.
   */
  double probe(
      int vehicle, double[] lineDual, double headroom, double[] atLower, double[] aboveLower) {
    solveFractionally(vehicle, lineDual);
    boolean hasTable = headroom > 0 && fillTable(items.roundingLoss() + BEYOND * headroom);
    double most = hasTable ? withTable(table.best(tableRoom)) : items.mostProfit;
    FreeArcs free = domain.byVehicle;
    for (int at = free.start[vehicle]; at < free.end[vehicle]; at++) {
      int arc = free.arcs[at];
      double profit = lineDual[network.arcLine[arc]] - (double) network.arcCost[arc];
      double surplus = profit - items.timeDual * network.arcTime[arc];
      atLower[arc] = Math.min(most, items.mostProfit - surplus * domain.range(arc));
      aboveLower[arc] = Math.min(most, items.mostProfit + surplus);
      if (hasTable && profit <= 0) {
        double forced = withTable(profit + table.best(tableRoom - network.arcTime[arc]));
        aboveLower[arc] = Math.min(aboveLower[arc], forced);
      }
    }
    meter.spend(10L * free.count(vehicle));
    if (hasTable) {
      probeSingleTrips(atLower, aboveLower);
    }
    return most;
  }

  private void solveFractionally(int vehicle, double[] lineDual) {
    items.clear(domain.room[vehicle]);
    FreeArcs free = domain.byVehicle;
    for (int at = free.start[vehicle]; at < free.end[vehicle]; at++) {
      int arc = free.arcs[at];
      double payment = lineDual[network.arcLine[arc]];
      items.add(arc, payment, network.arcCost[arc], network.arcTime[arc], domain.range(arc));
    }
    items.solve();
    meter.spend(40 + 5L * free.count(vehicle) + 25L * items.count);
  }

  private void probeSingleTrips(double[] atLower, double[] aboveLower) {
    boolean compared = false;
    for (int piece = 0; piece < table.count(); piece++) {
      if (items.range[pieceItem[piece]] == 1) {
        if (!compared) {
          table.compare();
          compared = true;
        }
        int arc = items.arc[pieceItem[piece]];
        atLower[arc] = Math.min(atLower[arc], withTable(table.profitWithout[piece]));
        aboveLower[arc] = Math.min(aboveLower[arc], withTable(table.profitWith[piece]));
      }
    }
  }

  private double withTable(double tableProfit) {
    double inTable = sureProfit + tableProfit + items.error;
    return Math.min(items.mostProfit, Math.max(outsideTable, inTable));
  }

  /** Tabulates every choice that is within the stake of the fractional optimum. */
  private boolean fillTable(double stake) {
    double reach = stake + 4 * items.error;
    outsideTable = items.mostProfit - reach + items.error;
    sureProfit = 0;
    tableRoom = items.room;
    table.clear();
    meter.spend(12L * items.count);
    for (int item = 0; item < items.count; item++) {
      double loss = Math.abs(items.surplus(item));
      int range = items.range[item];
      int movable = loss * range <= reach ? range : (int) (reach / loss);
      sure[item] = items.surplus(item) > 0 ? range - movable : 0;
      sureProfit += sure[item] * items.profit[item];
      tableRoom -= sure[item] * items.time[item];
      for (long size = 1; movable > 0; size *= 2) {
        if (table.count() == KnapsackTable.MOST_PIECES) {
          return false;
        }
        int trips = (int) Math.min(size, movable);
        movable -= trips;
        pieceItem[table.count()] = item;
        pieceTrips[table.count()] = trips;
        table.add(trips * items.time[item], trips * items.profit[item]);
      }
    }
    return table.fill(tableRoom);
  }
}
