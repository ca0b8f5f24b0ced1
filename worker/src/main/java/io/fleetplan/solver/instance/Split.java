package io.fleetplan.solver.instance;

import io.fleetplan.model.Duty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An instance in which some lines with a demand are split into plain ones, a line for each
 * capacity. Its duties are valid in the whole, and serve those lines if they meet all their quotas.
 */
public final class Split {
  /** The trips of one capacity that a line is to have, and the cost of each that it lacks. */
  public record Quota(double capacity, int trips, double lackCost) {}

  public final Instance instance;

  /** By the split's line. */
  private final int[] oldLine;

  /**
   * Splits the lines that have quotas.
   *
   * @param quotas by line; a line with pins has none
   */
  public Split(Instance whole, List<List<Quota>> quotas) {
    List<Need> needs = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    int[] first = new int[whole.lineCount()];
    for (int line = 0; line < first.length; line++) {
      first[line] = needs.size();
      for (Quota quota : quotas.get(line)) {
        needs.add(new Need(quota.trips(), quota.lackCost(), false, 0, 0, 0, 0));
        lines.add(line);
      }
      if (quotas.get(line).isEmpty()) {
        needs.add(whole.needs[line]);
        lines.add(line);
      }
    }
    oldLine = lines.stream().mapToInt(Integer::intValue).toArray();
    int[] newLine = new int[first.length];
    DutyRules[] types = new DutyRules[whole.types.length];
    for (int type = 0; type < types.length; type++) {
      Rates rates = whole.types[type].rates;
      Arrays.fill(newLine, -1);
      for (int rate = 0; rate < rates.count; rate++) {
        int place = placeOf(rates.capacity[rate], quotas.get(rates.line[rate]));
        newLine[rates.line[rate]] = place < 0 ? -1 : first[rates.line[rate]] + place;
      }
      types[type] = whole.types[type].onLines(newLine);
    }
    instance =
        new Instance(
            needs.toArray(new Need[0]),
            types,
            whole.typeOf,
            whole.sharedLimits,
            whole.longestTime,
            0);
  }

  private static int placeOf(double capacity, List<Quota> quotas) {
    for (int place = 0; place < quotas.size(); place++) {
      if (quotas.get(place).capacity() == capacity) {
        return place;
      }
    }
    return quotas.isEmpty() ? 0 : -1;
  }

  /** A plan of the split, on the whole's lines. */
  public Duty[] lift(Duty[] plan) {
    return Arrays.stream(plan).map(duty -> duty.renumbered(oldLine)).toArray(Duty[]::new);
  }
}
