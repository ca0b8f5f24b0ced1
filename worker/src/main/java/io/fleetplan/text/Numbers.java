package io.fleetplan.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes numbers the same way in every locale. */
public final class Numbers {
  private static final int LONGEST_PLAIN_SCALE = 20;

  private Numbers() {}

  /** The decimal that a caller wrote, in place of its binary neighbour. */
  public static BigDecimal decimal(double value) {
    // Spares most amounts the slow way through text. No two such short decimals share a double.
    double hundredths = Math.rint(100 * value);
    return Math.abs(hundredths) < 1e15 && hundredths / 100 == value
        ? BigDecimal.valueOf((long) hundredths, 2)
        : BigDecimal.valueOf(value);
  }

  /** Of the decimals, so that 7.1 and 0.2 make 7.3. */
  public static double sum(double one, double other) {
    return decimal(one).add(decimal(other)).doubleValue();
  }

  /** Every digit of the value, without trailing zeros, and without an exponent unless extreme. */
  public static String plain(double value) {
    return Double.isFinite(value) ? plain(BigDecimal.valueOf(value)) : Double.toString(value);
  }

  public static String plain(BigDecimal value) {
    BigDecimal bare = value.stripTrailingZeros();
    return Math.abs(bare.scale()) > LONGEST_PLAIN_SCALE ? bare.toString() : bare.toPlainString();
  }

  /** A figure for display: two decimals, or six significant digits where that shows more. */
  public static String rounded(double value) {
    return rounded(value, 6, 2);
  }

  /** An estimate for display: three significant digits, or the whole number if it has more. */
  public static String roughly(double value) {
    return rounded(value, 3, 0);
  }

  /** A ratio as a percentage with two or more significant digits. */
  public static String percent(double ratio) {
    return rounded(100 * ratio, 2, 1) + "%";
  }

  /** 1000000 as "1,000,000". */
  public static String grouped(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** "480 ms" or "2.5 s". */
  public static String duration(long millis) {
    return millis < 1000 ? millis + " ms" : rounded(millis / 1000.0, 2, 1) + " s";
  }

  private static String rounded(double value, int digits, int decimals) {
    if (!Double.isFinite(value)) {
      return plain(value);
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    BigDecimal byDigits = exact.round(new MathContext(digits));
    return plain(
        byDigits.scale() >= decimals ? byDigits : exact.setScale(decimals, RoundingMode.HALF_UP));
  }

  public static @Nullable Double finiteOrNull(@Nullable Double value) {
    // Adding zero turns -0.0 into 0.0.
    return value != null && Double.isFinite(value) ? Double.valueOf(value + 0.0) : null;
  }
}
