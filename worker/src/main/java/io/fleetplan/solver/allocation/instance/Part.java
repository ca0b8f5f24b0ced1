package io.fleetplan.solver.allocation.instance;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.Instance.LongestTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Some vehicles of a plan as an instance of their own: they must do whatever the others leave. Its
 * costs differ from the whole's by a constant.
 */
public final class Part {
  public final Instance instance;

  /** What these vehicles do in the plan, as a plan of {@link #instance}. */
  public final Duty[] incumbent;

  /** By the part's vehicle and line: their indexes in the whole. */
  public final int[] vehicles;

  public final int[] lines;

  /**
   * Cuts the part out.
   *
   * @param tally of the whole plan; it is as before when this returns
   */
  public Part(Instance whole, Duty[] plan, Tally tally, int[] vehicles) {
    this.vehicles = vehicles;
    Tally own = new Tally(whole);
    boolean[] inForce = new boolean[whole.lineCount()];
    for (int vehicle : vehicles) {
      DutyRules type = whole.rulesOf(vehicle);
      own.add(type, plan[vehicle], 1);
      for (int index = 0; index < type.current.size(); index++) {
        inForce[type.current.line(index)] = true;
      }
    }
    int[] newLine = new int[whole.lineCount()];
    int[] oldLine = new int[whole.lineCount()];
    List<Need> needs = new ArrayList<>();
    for (int line = 0; line < newLine.length; line++) {
      Need left =
          whole.needs[line].after(
              tally.served[line] - own.served[line], tally.carried[line] - own.carried[line]);
      newLine[line] = -1;
      if (!left.isMet() || own.served[line] > 0 || (left.isFlexible() && inForce[line])) {
        newLine[line] = needs.size();
        oldLine[needs.size()] = line;
        needs.add(left);
      }
    }
    lines = Arrays.copyOf(oldLine, needs.size());

    int[] newType = new int[whole.types.length];
    Arrays.fill(newType, -1);
    List<DutyRules> types = new ArrayList<>();
    int[] typeOf = new int[vehicles.length];
    incumbent = new Duty[vehicles.length];
    for (int index = 0; index < vehicles.length; index++) {
      int type = whole.typeOf[vehicles[index]];
      if (newType[type] < 0) {
        newType[type] = types.size();
        types.add(whole.types[type].onLines(newLine));
      }
      typeOf[index] = newType[type];
      incumbent[index] = plan[vehicles[index]].renumbered(newLine);
    }
    double[] sharedLimits = new double[whole.sharedLimits.length];
    Arrays.setAll(sharedLimits, r -> whole.sharedLimits[r] - tally.used[r] + own.used[r]);
    instance =
        new Instance(
            needs.toArray(new Need[0]),
            types.toArray(new DutyRules[0]),
            typeOf,
            sharedLimits,
            longestOutside(whole, plan),
            whole.costStep);
  }

  private LongestTime longestOutside(Instance whole, Duty[] plan) {
    if (whole.longestTime.cost() == 0) {
      return LongestTime.FREE;
    }
    Duty[] outside = plan.clone();
    for (int vehicle : vehicles) {
      outside[vehicle] = Duty.IDLE;
    }
    double longest = whole.longestTime.least();
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      longest = Math.max(longest, whole.rulesOf(vehicle).usedTime(outside[vehicle]));
    }
    return new LongestTime(whole.longestTime.cost(), longest);
  }

  /** A duty of the part, on the whole's lines. */
  public Duty lift(Duty duty) {
    return duty.renumbered(lines);
  }
}
