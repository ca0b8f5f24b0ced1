package io.fleetplan.text;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;

/** Orders ids as people count: L2 comes before L10. */
public final class NaturalOrder {
  private static final Comparator<String> ORDER = NaturalOrder::compare;

  private NaturalOrder() {}

  /** A sorted copy. */
  public static <V> Map<String, V> sorted(Map<String, V> byId) {
    Map<String, V> sorted = new TreeMap<>(ORDER);
    sorted.putAll(byId);
    return sorted;
  }

  private static int compare(String left, String right) {
    for (int at = 0; at < Math.min(left.length(), right.length()); at++) {
      int leftDigits = digitsFrom(left, at);
      int rightDigits = digitsFrom(right, at);
      if (leftDigits > 0 && rightDigits > 0 && leftDigits != rightDigits) {
        return leftDigits - rightDigits;
      }
      if (left.charAt(at) != right.charAt(at)) {
        return left.charAt(at) - right.charAt(at);
      }
    }
    return left.length() - right.length();
  }

  private static int digitsFrom(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end - start;
  }
}
