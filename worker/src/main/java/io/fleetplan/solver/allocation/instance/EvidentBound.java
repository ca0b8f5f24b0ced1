package io.fleetplan.solver.allocation.instance;

import io.fleetplan.solver.math.CompensatedSum;
import java.util.Arrays;

/**
 * Bounds that need no search. Each line takes its cheapest trips, which bear their share of a fixed
 * cost by one of the vehicle's limits, and their share of the longest time by the fleet's mean.
 */
public final class EvidentBound {
  /** Covers the rounding of the shares, and of a demand's trips. */
  private static final double ROUNDED_DOWN = 1 - 1e-11;

  private EvidentBound() {}

  public static double of(Instance instance) {
    double price = instance.longestTime.cost();
    double bound = Double.NEGATIVE_INFINITY;
    int limits =
        Arrays.stream(instance.types)
            .filter(type -> type.charges.fixedCost() > 0)
            .mapToInt(type -> type.limits.length)
            .max()
            .orElse(1);
    for (int limit = 0; limit < limits; limit++) {
      bound = Math.max(bound, cheapest(instance, limit, 0, price * instance.longestTime.least()));
      if (price > 0 && instance.vehicleCount() > 0) {
        bound = Math.max(bound, cheapest(instance, limit, price / instance.vehicleCount(), 0));
      }
    }
    return bound;
  }

  private static double cheapest(Instance instance, int limit, double forTime, double base) {
    double[] forTrip = new double[instance.lineCount()];
    Arrays.fill(forTrip, Double.POSITIVE_INFINITY);
    double[] forSeat = forTrip.clone();
    for (DutyRules type : instance.types) {
      Limit filled = type.limits[Math.min(limit, type.limits.length - 1)];
      double forRoom = type.charges.fixedCost() / Math.max(1.0, (double) filled.most);
      for (int rate = 0; rate < type.rates.count; rate++) {
        double room =
            (double) filled.load(rate, type.rates.maxTrips[rate]) / type.rates.maxTrips[rate];
        double shares =
            forRoom * room + forTime * type.time().unit * (double) type.time().perTrip[rate];
        double cost = type.rates.cost[rate] + ROUNDED_DOWN * shares;
        int line = type.rates.line[rate];
        forTrip[line] = Math.min(forTrip[line], cost);
        forSeat[line] =
            type.rates.capacity[rate] > 0
                ? Math.min(forSeat[line], cost / type.rates.capacity[rate])
                : forSeat[line];
      }
    }
    CompensatedSum total = new CompensatedSum();
    total.add(base);
    double size = base;
    for (int line = 0; line < forTrip.length; line++) {
      Need need = instance.needs[line];
      double each = Math.min(forTrip[line], need.unservedCost());
      double cost =
          times(need.trips(), each) + times(need.most() - need.trips(), Math.min(0, forTrip[line]));
      if (each >= 0 && need.demand() > 0) {
        cost =
            Math.max(
                cost,
                ROUNDED_DOWN
                    * times(need.demand(), Math.min(forSeat[line], need.unservedDemandCost())));
      }
      total.add(cost);
      size += Math.abs(cost);
    }
    return total.value() - 4 * Math.ulp(1.0) * size;
  }

  /** A line that nothing can serve is left for the engines to refute. */
  private static double times(double amount, double cost) {
    return Double.isInfinite(cost) ? 0 : amount * cost;
  }

  /**
   * The longest time is at least that of any pins, and of the quickest trip of a line that must
   * run.
   */
  public static double longestTime(Need[] needs, DutyRules[] types) {
    double[] quickest = new double[needs.length];
    Arrays.fill(quickest, Double.POSITIVE_INFINITY);
    double longest = 0;
    for (DutyRules type : types) {
      Limit time = type.time();
      longest =
          Math.max(
              longest,
              Math.max(
                  type.usedTime(type.pins),
                  type.mustRun ? Math.min(time.least, time.most) * time.unit : 0));
      for (int rate = 0; rate < type.rates.count; rate++) {
        int line = type.rates.line[rate];
        quickest[line] =
            Math.min(quickest[line], Math.max(time.least, time.load(rate, 1)) * time.unit);
      }
    }
    for (int line = 0; line < needs.length; line++) {
      boolean mustRun = needs[line].cost(0, 0) == Double.POSITIVE_INFINITY;
      longest = Math.max(longest, mustRun ? times(1, quickest[line]) : 0);
    }
    return longest;
  }
}
