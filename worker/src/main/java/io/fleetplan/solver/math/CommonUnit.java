package io.fleetplan.solver.math;

import java.util.OptionalDouble;

/** Finds the factor that turns numbers such as 42.5, 0.01 or 1/3 into whole numbers. */
public final class CommonUnit {
  /** How far, relative to itself, a double may lie from the number that it stands for. */
  public static final double ROUNDING = 1e-15;

  /** Below this, a scaled double is still nearest to the right whole number. */
  private static final double LARGEST_SCALED = 1e15;

  /** Any number is near a fraction with a large denominator, so a match would mean nothing. */
  private static final double LARGEST_DENOMINATOR = 1e7;

  private CommonUnit() {}

  /** The factor for the first {@code count} values, if they have a small enough one. */
  public static OptionalDouble factor(double[] values, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, Math.abs(values[i]));
    }
    double limit = Math.min(1e22, LARGEST_SCALED / largest);
    OptionalDouble decimal = powerOfTen(values, count, limit);
    return decimal.isPresent()
        ? decimal
        : denominator(values, count, Math.min(LARGEST_DENOMINATOR, limit / 100));
  }

  private static OptionalDouble powerOfTen(double[] values, int count, double limit) {
    double factor = 1;
    for (int i = 0; i < count && factor <= limit; i++) {
      while (factor <= limit && Math.rint(values[i] * factor) / factor != values[i]) {
        factor *= 10;
      }
    }
    return factor <= limit ? OptionalDouble.of(factor) : OptionalDouble.empty();
  }

  private static OptionalDouble denominator(double[] values, int count, double limit) {
    double factor = 1;
    for (int i = 0; i < count && factor <= limit; i++) {
      factor *= leastDenominator(Math.abs(values[i]) * factor, limit / factor);
    }
    return factor <= limit ? OptionalDouble.of(factor) : OptionalDouble.empty();
  }

  /** By continued fractions; above the limit if there is none within it. */
  private static double leastDenominator(double value, double limit) {
    double previous = 0;
    double current = 1;
    double rest = value;
    while (current <= limit && !isWhole(value * current)) {
      rest = 1 / (rest - Math.floor(rest));
      double next = Math.floor(rest) * current + previous;
      previous = current;
      current = next;
    }
    return current;
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= ROUNDING * value;
  }

  public static long gcd(long first, long second) {
    while (second != 0) {
      long rest = first % second;
      first = second;
      second = rest;
    }
    return first;
  }
}
