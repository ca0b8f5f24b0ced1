package io.fleetplan.solver.lines;

import io.fleetplan.solver.instance.Instance;
import java.util.Arrays;

/** How many vehicles of each type run: those up to the least are paid for in any case. */
public final class Fleet {
  private final int[] least;
  private final int[] most;

  public Fleet(int[] least, int[] most) {
    this.least = least;
    this.most = most;
  }

  /**
   * Leaves every choice open. Vehicles with pins, and those that cost nothing, count as running.
   */
  public static Fleet undecided(Instance instance) {
    int[] least = new int[instance.types.length];
    Arrays.setAll(least, type -> isOptional(instance, type) ? 0 : instance.counts[type]);
    return new Fleet(least, instance.counts);
  }

  /** Whether anything is saved by leaving a vehicle of the type idle, and it may be. */
  public static boolean isOptional(Instance instance, int type) {
    var charges = instance.types[type].charges;
    boolean charged = charges.fixedCost() > 0;
    for (int index = 0; index < charges.uses().size(); index++) {
      charged |= Double.isFinite(instance.sharedLimits[charges.uses().resource(index)]);
    }
    return charged && instance.types[type].pins.isIdle();
  }

  public int[] least() {
    return least;
  }

  public int[] most() {
    return most;
  }
}
