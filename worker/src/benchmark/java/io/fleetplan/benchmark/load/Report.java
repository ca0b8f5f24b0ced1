package io.fleetplan.benchmark.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The figures of a run, as a Markdown table. */
final class Report {
  private final List<String> rows = new ArrayList<>();
  private boolean allMet = true;
  private boolean promisesKept = true;

  void note(String what, double value) {
    rows.add("| %s | %s | | |".formatted(what, number(value)));
  }

  void atMost(String what, double value, double target) {
    judge(what, value, "at most " + number(target), value <= target);
  }

  void atLeast(String what, double value, double target) {
    judge(what, value, "at least " + number(target), value >= target);
  }

  /** For a count of broken promises, which fails even a smoke run. */
  void never(String what, int count) {
    promisesKept &= count == 0;
    judge(what, count, "0", count == 0);
  }

  boolean promisesKept() {
    return promisesKept;
  }

  boolean allMet() {
    return allMet;
  }

  String table() {
    return "%nJava %s, %d processors%n%n| What | Measured | Target | Met |%n|---|--:|---|---|%n%s%n"
        .formatted(
            Runtime.version(),
            Runtime.getRuntime().availableProcessors(),
            String.join(System.lineSeparator(), rows));
  }

  /** The value that this share of the values does not exceed. */
  static double quantile(List<Double> values, double share) {
    return values.stream().sorted().toList().get((int) Math.ceil(share * values.size()) - 1);
  }

  private void judge(String what, double value, String target, boolean met) {
    allMet &= met;
    rows.add("| %s | %s | %s | %s |".formatted(what, number(value), target, met ? "yes" : "NO"));
  }

  private static String number(double value) {
    boolean whole = value >= 100 || value == Math.rint(value);
    return String.format(Locale.ROOT, whole ? "%,.0f" : "%.2f", value);
  }
}
