package io.fleetplan.check;

import io.fleetplan.text.Numbers;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** Arithmetic on the decimals that the caller wrote. */
final class Exact {
  /** So that three trips of 0.6666666666666667 fit a budget of 2. */
  private static final BigDecimal TOLERANCE = new BigDecimal("1e-9");

  private Exact() {}

  static BigDecimal times(long count, double amount) {
    return count == 0 || amount == 0 ? BigDecimal.ZERO : times(count, Numbers.decimal(amount));
  }

  static BigDecimal times(long count, BigDecimal amount) {
    return count == 1 ? amount : amount.multiply(BigDecimal.valueOf(count));
  }

  static BigDecimal priced(BigDecimal amount, double price) {
    return price == 0 ? BigDecimal.ZERO : amount.multiply(Numbers.decimal(price));
  }

  /** By more than one part in 10^9 of the limit, or of 1 if the limit is smaller. */
  static boolean exceeds(BigDecimal amount, BigDecimal limit) {
    return amount.compareTo(limit) > 0
        && amount.subtract(limit).compareTo(TOLERANCE.multiply(limit.abs().max(BigDecimal.ONE)))
            > 0;
  }

  static boolean exceeds(double amount, double limit) {
    return amount > limit && exceeds(Numbers.decimal(amount), Numbers.decimal(limit));
  }

  static boolean differs(double one, double other) {
    return exceeds(one, other) || exceeds(other, one);
  }

  /** As in "510, which is 30 more than". */
  static String overrun(BigDecimal amount, BigDecimal limit) {
    return Numbers.plain(amount)
        + ", which is "
        + Numbers.plain(amount.subtract(limit))
        + " more than";
  }

  /** As in "450, which is 30 less than". */
  static String shortfall(BigDecimal amount, BigDecimal least) {
    return Numbers.plain(amount)
        + ", which is "
        + Numbers.plain(least.subtract(amount))
        + " less than";
  }

  /** For each resource of which too little is used, by how much, in words. */
  static Map<String, String> belowMinimums(
      Map<String, BigDecimal> uses, Map<String, Double> minimums) {
    Map<String, String> lacks = new TreeMap<>();
    minimums.forEach(
        (name, least) -> {
          BigDecimal used = uses.getOrDefault(name, BigDecimal.ZERO);
          if (exceeds(Numbers.decimal(least), used)) {
            lacks.put(
                name,
                shortfall(used, Numbers.decimal(least))
                    + " its minimum of "
                    + Numbers.plain(least));
          }
        });
    return lacks;
  }

  static Map<String, Double> rounded(Map<String, BigDecimal> amounts) {
    if (amounts.isEmpty()) {
      return Collections.emptyMap();
    }
    Map<String, Double> rounded = new LinkedHashMap<>();
    amounts.forEach((name, amount) -> rounded.put(name, amount.doubleValue()));
    return Collections.unmodifiableMap(rounded);
  }
}
