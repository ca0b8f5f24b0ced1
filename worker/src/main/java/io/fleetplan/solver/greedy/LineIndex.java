package io.fleetplan.solver.greedy;

import io.fleetplan.solver.instance.DutyRules;
import io.fleetplan.solver.instance.Instance;

/** An instance turned round: for each line the types that can run it, and for each its vehicles. */
final class LineIndex {
  /** Line {@code j} has the entries from {@code start[j]} up to {@code start[j + 1]}. */
  final int[] start;

  final int[] type;
  final int[] rate;

  /** By line: how many vehicles can run it, and the longest that any of them takes. */
  final int[] able;

  final double[] longest;

  /** By type. */
  final int[][] vehicles;

  LineIndex(Instance instance) {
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
    longest = new double[lines];
    vehicles = new int[instance.types.length][];
    int[] next = start.clone();
    for (int index = 0; index < vehicles.length; index++) {
      DutyRules rules = instance.types[index];
      vehicles[index] = new int[instance.counts[index]];
      for (int each = 0; each < rules.rates.count; each++) {
        int line = rules.rates.line[each];
        type[next[line]] = index;
        rate[next[line]++] = each;
        able[line] += instance.counts[index];
        longest[line] = Math.max(longest[line], rules.time().perTrip[each] * rules.time().unit);
      }
    }
    int[] listed = new int[vehicles.length];
    for (int vehicle = 0; vehicle < instance.vehicleCount(); vehicle++) {
      vehicles[instance.typeOf[vehicle]][listed[instance.typeOf[vehicle]]++] = vehicle;
    }
  }
}
