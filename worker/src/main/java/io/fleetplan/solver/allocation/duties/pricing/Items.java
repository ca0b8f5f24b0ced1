package io.fleetplan.solver.allocation.duties.pricing;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Limit;
import io.fleetplan.solver.allocation.instance.Rates;
import java.util.Arrays;

/**
 * One pricing problem as a knapsack. The pins are packed already, and an item is a rate at which
 * further trips could pay, or help to reach a floor. {@code x >= 1} trips of an item bring {@code
 * profit x + bonus min(x, kept) - setup}, where the kept trips are those of the duty in force.
 * Where visits are paid by their length, an item has a table of its values instead.
 */
final class Items {
  /** Covers the rounding in a profit, which is a difference of sums. */
  private static final double ROUNDING = 1e-14;

  private static final double[] NO_TABLE = {};

  final DutyRules type;
  final Limit[] limits;

  /** By limit: what the pins leave. */
  final long[] room;

  /** By limit: the most room that its floor lets a duty leave. */
  final long[] spare;

  /** Whether the pins are below a floor, so that trips which lose may be needed. */
  final boolean lacks;

  /** The profit of the pins on a vehicle that runs, before overtime. */
  final double base;

  /** The size of the terms in {@link #base}, for margins of rounding. */
  final double baseSize;

  final double bonus;
  private final double overtimePrice;
  private final double regularLoad;

  int count;
  final int[] rate;
  final int[] most;
  final int[] kept;
  final double[] profit;
  final double[] setup;
  final boolean[] pinned;

  /** By item and trips; empty where the formula holds. */
  final double[][] table;

  Items(DutyRules type, Prices prices) {
    this.type = type;
    limits = type.limits;
    Rates rates = type.rates;
    double weight = prices.costWeight;
    bonus = weight * type.charges.changeCost();
    overtimePrice = weight * type.charges.overtimeCost() * type.time().unit;
    regularLoad = type.charges.regularTime() / type.time().unit;
    room = new long[limits.length];
    for (int limit = 0; limit < limits.length; limit++) {
      room[limit] = limits[limit].most - type.load(limits[limit], type.pins);
    }
    spare = Arrays.stream(limits).mapToLong(limit -> limit.most - limit.least).toArray();
    lacks = !keepsFloors(room);
    rate = new int[rates.count];
    most = new int[rates.count];
    kept = new int[rates.count];
    profit = new double[rates.count];
    setup = new double[rates.count];
    pinned = new boolean[rates.count];
    table = new double[rates.count][];

    double pay = prices.perVehicle;
    double size = Math.abs(pay);
    double cost = type.charges.fixedCost() + type.changeCost(type.pins);
    for (int index = 0; index < type.pins.size(); index++) {
      int pin = rates.of(type.pins.line(index));
      int trips = type.pins.trips(index);
      double forVisit = prices.forVisit(pin, trips);
      pay += trips * prices.perTrip[pin] + forVisit;
      size += Math.abs(forVisit);
      cost += trips * rates.cost[pin] + rates.setupCost[pin];
      size += trips * (Math.abs(prices.perTrip[pin]) + 2 * weight * Math.abs(rates.cost[pin]));
    }
    base = pay - weight * cost;
    baseSize = size + weight * Math.abs(cost) + overtimePrice * type.time().most;
    for (int each = 0; each < rates.count; each++) {
      if (prices.extraTrips[each] > 0) {
        consider(each, prices);
      }
    }
  }

  private void consider(int candidate, Prices prices) {
    Rates rates = type.rates;
    double pay = prices.perTrip[candidate];
    double cost = prices.costWeight * rates.cost[candidate];
    double gain = pay - cost + ROUNDING * (Math.abs(pay) + Math.abs(cost));
    int inForce =
        type.current.isIdle()
            ? 0
            : Math.max(0, type.current.tripsOn(rates.line[candidate]) - rates.minTrips[candidate]);
    int trips = prices.extraTrips[candidate];
    boolean running = rates.minTrips[candidate] > 0;
    double once =
        running ? 0 : prices.costWeight * rates.setupCost[candidate] - prices.perVisit[candidate];
    if (gain <= 0 && !prices.byVisit[candidate] && !lacks) {
      trips = Math.min(trips, Math.max(gain + bonus > 0 ? inForce : 0, once < 0 ? 1 : 0));
    }
    for (int limit = 0; limit < limits.length && trips > 0; limit++) {
      if (limits[limit].load(candidate, trips) > room[limit]) {
        trips = Math.min(trips, limits[limit].tripsThatFit(candidate, room[limit], running));
      }
    }
    if (trips > 0) {
      rate[count] = candidate;
      most[count] = trips;
      kept[count] = Math.min(trips, inForce);
      profit[count] = gain;
      setup[count] = once;
      pinned[count] = running;
      table[count] = NO_TABLE;
      if (prices.byVisit[candidate]) {
        tabulate(count, prices);
      }
      count += most[count] > 0 ? 1 : 0;
    }
  }

  /** Trips beyond the most valuable number only take room, so the item ends there. */
  private void tabulate(int item, Prices prices) {
    int pins = type.rates.minTrips[rate[item]];
    double[] pay = prices.forVisits(rate[item], pins + most[item]);
    double[] values = new double[most[item] + 1];
    int best = 0;
    for (int trips = 1; trips < values.length; trips++) {
      double margin = ROUNDING * (Math.abs(pay[pins + trips]) + Math.abs(pay[pins]));
      values[trips] = value(item, trips) + pay[pins + trips] - pay[pins] + margin;
      best = lacks || values[trips] > values[best] ? trips : best;
    }
    table[item] = values;
    most[item] = best;
    kept[item] = Math.min(best, kept[item]);
  }

  /** Whether a duty may end with this much room in each limit. */
  boolean keepsFloors(long[] left) {
    for (int limit = 0; limit < left.length; limit++) {
      if (left[limit] > spare[limit]) {
        return false;
      }
    }
    return true;
  }

  /** The worth of the room that is left, at a multiplier that is negative where the floor binds. */
  double worth(int limit, double multiplier, long left) {
    return multiplier * (multiplier < 0 ? left - spare[limit] : left);
  }

  boolean hasTable(int item) {
    return table[item].length > 0;
  }

  long perTrip(int limit, int item) {
    return limits[limit].perTrip[rate[item]];
  }

  long perLine(int limit, int item) {
    return pinned[item] ? 0 : limits[limit].perLine[rate[item]];
  }

  /** What this many trips of an item bring. */
  double value(int item, int trips) {
    if (hasTable(item)) {
      return table[item][trips];
    }
    return trips == 0
        ? 0
        : profit[item] * trips + bonus * Math.min(trips, kept[item]) - setup[item];
  }

  /** The most that up to this many trips of an item bring. */
  double mostValue(int item, int trips) {
    double best =
        Math.max(
            value(item, trips), Math.max(value(item, 1), value(item, Math.min(trips, kept[item]))));
    for (int fewer = 1; fewer < trips && hasTable(item); fewer++) {
      best = Math.max(best, table[item][fewer]);
    }
    return best;
  }

  boolean hasOvertime() {
    return overtimePrice > 0;
  }

  /** The cost of overtime where this much of the time limit is left over. */
  double overtime(double leftOver) {
    return overtimePrice * Math.max(0, overtimeLoad() - leftOver);
  }

  /** How much of the time limit is overtime; negative under a cap below the regular time. */
  double overtimeLoad() {
    return limits[0].most - regularLoad;
  }

  Duty duty(int[] items, int[] tripsByItem, int itemCount) {
    Duty.Builder duty = new Duty.Builder().addAll(type.pins);
    for (int index = 0; index < itemCount; index++) {
      duty.add(type.rates.line[rate[items[index]]], tripsByItem[items[index]]);
    }
    return duty.build();
  }
}
