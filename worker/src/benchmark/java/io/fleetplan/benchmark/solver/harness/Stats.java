package io.fleetplan.benchmark.solver.harness;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Summaries of runs. Those of no runs are NaN, which meets no target. */
public final class Stats {
  private Stats() {}

  public static <T> double mean(List<T> items, ToDoubleFunction<T> measure) {
    return items.stream().mapToDouble(measure).average().orElse(Double.NaN);
  }

  /** Of the values' mean. */
  public static double standardError(List<Double> values) {
    double middle = mean(values, value -> value);
    return Math.sqrt(mean(values, value -> Math.pow(value - middle, 2)) / (values.size() - 1));
  }

  public static <T> double median(List<T> items, ToDoubleFunction<T> measure) {
    double[] sorted = items.stream().mapToDouble(measure).sorted().toArray();
    int count = sorted.length;
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }

  public static <T> double max(List<T> items, ToDoubleFunction<T> measure) {
    return items.stream().mapToDouble(measure).max().orElse(Double.NaN);
  }

  /** From 0 to 1. */
  public static <T> double share(List<T> items, Predicate<T> condition) {
    return mean(items, item -> condition.test(item) ? 1 : 0);
  }

  public static <T> String countOf(List<T> items, Predicate<T> condition) {
    return items.stream().filter(condition).count() + " of " + items.size();
  }
}
