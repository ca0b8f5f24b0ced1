package io.fleetplan.solver.allocation.instance;

import io.fleetplan.solver.math.CompensatedSum;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Bounds that need no search. Each line takes its cheapest trips, which bear their share of a fixed
 * cost by one of the vehicle's limits, and their share of the longest time by the fleet's mean.
 */
public final class EvidentBound {
  /** Covers the rounding of the shares, and of a demand's trips. */
  private static final double ROUNDED_DOWN = 1 - 1e-11;

  private static final int NO_LIMIT = -1;

  private EvidentBound() {}

  public static double of(Instance instance) {
    double price = instance.longestTime.cost();
    double bound = Double.NEGATIVE_INFINITY;
    double leastFixed =
        Arrays.stream(instance.types).mapToDouble(type -> type.charges.fixedCost()).min().orElse(0);
    int limits =
        Arrays.stream(instance.types)
            .filter(type -> type.charges.fixedCost() > 0)
            .mapToInt(type -> type.limits.length)
            .max()
            .orElse(1);
    for (int limit = 0; limit < limits; limit++) {
      double longest = price * instance.longestTime.least();
      bound = Math.max(bound, cheapest(instance, limit, 0, longest));
      if (leastFixed > 0) {
        bound =
            Math.max(
                bound,
                cheapest(
                    instance, NO_LIMIT, 0, longest + leastFixed * fewestVehicles(instance, limit)));
      }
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
      Limit filled = type.limits[Math.max(0, Math.min(limit, type.limits.length - 1))];
      double forRoom =
          limit == NO_LIMIT ? 0 : type.charges.fixedCost() / Math.max(1.0, (double) filled.most);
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

  /**
   * By counting. If trips do not divide evenly among some vehicles, the remainder's worth of them
   * run one more each, and even the smallest trips must fit those.
   */
  private static int fewestVehicles(Instance instance, int limit) {
    double[] share = new double[instance.lineCount()];
    Arrays.fill(share, 1);
    for (DutyRules type : instance.types) {
      Limit filled = type.limits[Math.min(limit, type.limits.length - 1)];
      for (int rate = 0; rate < type.rates.count; rate++) {
        share[type.rates.line[rate]] =
            Math.min(
                share[type.rates.line[rate]],
                ROUNDED_DOWN * filled.perTrip[rate] / Math.max(1.0, (double) filled.most));
      }
    }
    int[] lines =
        IntStream.range(0, share.length)
            .filter(line -> instance.needs[line].unservedCost() == Double.POSITIVE_INFINITY)
            .boxed()
            .sorted(Comparator.comparingDouble(line -> share[line]))
            .mapToInt(line -> line)
            .toArray();
    LongToDoubleFunction smallest =
        count -> {
          double sum = 0;
          for (int at = 0;
              at < lines.length && count > 0;
              count -= instance.needs[lines[at++]].trips()) {
            sum += Math.min(count, instance.needs[lines[at]].trips()) * share[lines[at]];
          }
          return sum;
        };
    long trips = Arrays.stream(lines).mapToLong(line -> instance.needs[line].trips()).sum();
    int vehicles =
        (int) Math.min(instance.vehicleCount(), Math.ceil(smallest.applyAsDouble(trips)));
    while (vehicles > 0
        && vehicles < instance.vehicleCount()
        && smallest.applyAsDouble(trips % vehicles * (trips / vehicles + 1)) > trips % vehicles) {
      vehicles++;
    }
    return vehicles;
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
