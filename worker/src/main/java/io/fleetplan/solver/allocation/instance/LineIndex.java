package io.fleetplan.solver.allocation.instance;

import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;

/** An instance turned round: for each line the types that can run it, and for each its vehicles. */
public final class LineIndex {
  /** Line {@code j} has the entries from {@code start[j]} up to {@code start[j + 1]}. */
  public final int[] start;

  public final int[] type;
  public final int[] rate;

  /**
   * By line: how many vehicles can run it, and the most of its limits, all together, that a trip
   * takes.
   */
  public final int[] able;

  public final double[] size;

  /** By line: the longest that any vehicle takes. */
  public final double[] longest;

  /**
   * By line: the most that it saves for a unit of time, where it may be left short. A share of any
   * other limit counts as that share of the time.
   */
  public final double[] worth;

  /** By type. */
  public final int[][] vehicles;

  /** Throws {@link Stopped}, since a million rates take a while. */
  public LineIndex(Instance instance, StopRule stop) {
    int lines = instance.lineCount();
    start = new int[lines + 1];
    for (DutyRules rules : instance.types) {
      for (int each = 0; each < rules.rates.count; each++) {
        start[rules.rates.line[each] + 1]++;
      }
    }
    for (int line = 0; line < lines; line++) {
      start[line + 1] += start[line];
    }
    type = new int[start[lines]];
    rate = new int[type.length];
    able = new int[lines];
    size = new double[lines];
    longest = new double[lines];
    worth = new double[lines];
    vehicles = instance.vehiclesByType();
    int[] next = start.clone();
    for (int index = 0; index < vehicles.length; index++) {
      Stopped.throwIf(stop);
      DutyRules rules = instance.types[index];
      double hours = Math.max(1.0, (double) rules.time().most) * rules.time().unit;
      for (int each = 0; each < rules.rates.count; each++) {
        int line = rules.rates.line[each];
        type[next[line]] = index;
        rate[next[line]++] = each;
        able[line] += instance.counts[index];
        double time = rules.time().perTrip[each] * rules.time().unit;
        longest[line] = Math.max(longest[line], time);
        double share = rules.share(each);
        size[line] = Math.max(size[line], share);
        double saving = saving(instance.needs[line], rules.rates.capacity[each]);
        worth[line] =
            Math.max(
                worth[line],
                (saving - rules.rates.cost[each]) / (share * hours + Double.MIN_NORMAL));
      }
    }
  }

  private static double saving(Need need, double capacity) {
    double carried = Math.min(capacity, need.demand());
    return (need.trips() > 0 ? need.unservedCost() : 0)
        + (carried > 0 ? carried * need.unservedDemandCost() : 0);
  }
}
