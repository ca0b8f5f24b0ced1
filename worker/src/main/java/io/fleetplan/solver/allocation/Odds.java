package io.fleetplan.solver.allocation;

import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Rates;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The odds, from a problem's numbers alone, that duties suit it better than planning vehicle by
 * vehicle. Duties win where each vehicle runs few lines, where many vehicles are of one family, and
 * in large fleets: {@code (vehicles / lines)^2 * (vehicles / families) * (vehicles / 20)}. Every
 * factor is smooth, and a family is not split by budgets or by dearer vehicles, so there is no
 * cliff between vehicles that are identical and those that nearly are.
 */
public final class Odds {
  private static final double EVEN_FLEET = 20;

  /** The limit on a request's rates, for which the arcs' memory is known. */
  private static final long MOST_PAIRS = 1_000_000;

  /** Beyond these odds, either way, the other side would never come to any work. */
  public static final double CERTAIN = 2000;

  /** A problem of few pairs can be proved vehicle by vehicle, whatever its shape. */
  private static final double PAIRS_FOR_UNIT_OF_ODDS = 50;

  /** Duties of this many trips are slow to price, and have half the odds. */
  private static final double LONG_DUTY = 50;

  /** Costs at an angle of 30 degrees or more are unrelated. */
  private static final double UNLIKENESS = 4;

  private Odds() {}

  static double forDuties(Instance instance) {
    long families = families(instance);
    double odds =
        forDuties(instance.vehicleCount(), families, instance.lineCount(), instance.pairCount());
    double trips = Arrays.stream(instance.needs).mapToDouble(Need::trips).sum();
    double length = trips / Math.max(1, instance.vehicleCount()) / LONG_DUTY;
    // The factor fades, since at certainty no memory is set aside for the other side.
    return odds / (1 + length * length * Math.max(0, 1 - odds / CERTAIN));
  }

  /**
   * A type counts for the more of a family of its own, the less its costs are in proportion to its
   * family's.
   */
  private static long families(Instance instance) {
    int[] family = instance.families();
    Map<Integer, Rates> first = new HashMap<>();
    double families = 0;
    for (int type = 0; type < family.length; type++) {
      Rates own = instance.types[type].rates;
      Rates other = first.putIfAbsent(family[type], own);
      families +=
          other == null || other.count != own.count
              ? 1
              : Math.min(1, UNLIKENESS * squaredSine(own, other));
    }
    return Math.round(families);
  }

  private static double squaredSine(Rates one, Rates other) {
    double product = dot(one, one) * dot(other, other);
    return product > 0 ? 1 - dot(one, other) * dot(one, other) / product : 0;
  }

  private static double dot(Rates one, Rates other) {
    return IntStream.range(0, one.count)
        .mapToDouble(rate -> one.cost[rate] * other.cost[rate])
        .sum();
  }

  /** Fewer families or fewer lines never lower them. */
  public static double forDuties(long vehicles, long families, long lines, long pairs) {
    if (pairs > MOST_PAIRS) {
      return Double.POSITIVE_INFINITY;
    }
    double forLine = vehicles / Math.max(1.0, (double) lines);
    double forFamily = vehicles / Math.max(1.0, (double) families);
    double odds = forLine * forLine * forFamily * vehicles / EVEN_FLEET;
    return Math.min(odds, 1 + pairs / PAIRS_FOR_UNIT_OF_ODDS);
  }
}
