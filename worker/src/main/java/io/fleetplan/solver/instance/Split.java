package io.fleetplan.solver.instance;

import io.fleetplan.model.Duty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * An instance in which each line with a demand is split into plain ones, a line for each capacity,
 * with the trips that some plan gives it. Any line may be left short, at a penalty.
 */
public final class Split {
  public final Instance instance;

  /** By the split's line. */
  private final int[] oldLine;

  /**
   * Splits by the mixes of a plan.
   *
   * @param planned the plan's instance, which has the same lines, capacities and pins in all
   */
  public Split(Instance whole, Instance planned, Duty[] plan) {
    List<Map<Double, Integer>> mixes = mixes(planned, plan);
    List<Need> needs = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    int[] first = new int[whole.lineCount()];
    for (int line = 0; line < first.length; line++) {
      first[line] = needs.size();
      if (whole.needs[line].hasDemand()) {
        for (int trips : mixes.get(line).values()) {
          needs.add(Need.of(trips));
        }
      } else {
        needs.add(whole.needs[line]);
      }
      lines.addAll(Collections.nCopies(needs.size() - first[line], line));
    }
    oldLine = lines.stream().mapToInt(Integer::intValue).toArray();
    int[] newLine = new int[first.length];
    DutyRules[] types = new DutyRules[whole.types.length];
    for (int type = 0; type < types.length; type++) {
      Rates rates = whole.types[type].rates;
      for (int rate = 0; rate < rates.count; rate++) {
        int line = rates.line[rate];
        int place =
            whole.needs[line].hasDemand()
                ? List.copyOf(mixes.get(line).keySet()).indexOf(rates.capacity[rate])
                : 0;
        newLine[line] = place < 0 ? -1 : first[line] + place;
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
                0)
            .elastic();
  }

  /** By line: its trips of each capacity. */
  private static List<Map<Double, Integer>> mixes(Instance instance, Duty[] plan) {
    List<Map<Double, Integer>> mixes = new ArrayList<>();
    for (int line = 0; line < instance.lineCount(); line++) {
      mixes.add(new TreeMap<>());
    }
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      Rates rates = instance.rulesOf(vehicle).rates;
      Duty duty = plan[vehicle];
      for (int index = 0; index < duty.size(); index++) {
        double capacity = rates.capacity[rates.of(duty.line(index))];
        mixes.get(duty.line(index)).merge(capacity, duty.trips(index), Integer::sum);
      }
    }
    return mixes;
  }

  /** A plan of the split, on the whole's lines. */
  public Duty[] lift(Duty[] plan) {
    return Arrays.stream(plan).map(duty -> duty.renumbered(oldLine)).toArray(Duty[]::new);
  }
}
