package io.fleetplan.files.day;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A count that rises and falls through the day. What ends at a moment makes room for what begins
 * then.
 */
public final class Tally {
  private final NavigableMap<Double, Integer> changes = new TreeMap<>();

  public void change(double moment, int by) {
    changes.merge(moment + 0.0, by, Integer::sum);
  }

  public void add(double from, double until) {
    change(from, 1);
    change(until, -1);
  }

  /** The count from each moment on. */
  public NavigableMap<Double, Integer> steps() {
    NavigableMap<Double, Integer> steps = new TreeMap<>();
    int count = 0;
    for (Map.Entry<Double, Integer> change : changes.entrySet()) {
      count += change.getValue();
      steps.put(change.getKey(), count);
    }
    return steps;
  }

  public int peak() {
    return steps().values().stream().reduce(0, Math::max);
  }
}
