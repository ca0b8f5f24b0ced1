package io.fleetplan.solver.allocation.lines;

import io.fleetplan.model.Amounts;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Tally;
import java.util.Arrays;
import java.util.List;

/** How many vehicles of each type run: those up to the least are paid for in any case. */
public final class Counts {
  private final int[] least;
  private final int[] most;

  public Counts(int[] least, int[] most) {
    this.least = least;
    this.most = most;
  }

  /**
   * Leaves every choice open. Vehicles that must run, and those that lose nothing by it, count as
   * running.
   */
  public static Counts undecided(Instance instance) {
    int[] least = new int[instance.types.length];
    boolean[] optional = optionalTypes(instance);
    Arrays.setAll(least, type -> optional[type] ? 0 : instance.counts[type]);
    return new Counts(least, instance.counts);
  }

  /** By type, whether anything is saved by leaving one of its vehicles idle, and it may be. */
  public static boolean[] optionalTypes(Instance instance) {
    boolean[] scarce = scarceResources(instance);
    boolean[] optional = new boolean[instance.types.length];
    for (int type = 0; type < optional.length; type++) {
      DutyRules.Charges charges = instance.types[type].charges;
      boolean charged = charges.fixedCost() > 0 || instance.types[type].hasFloors();
      for (int index = 0; index < charges.uses().size(); index++) {
        charged |= scarce[charges.uses().resource(index)];
      }
      optional[type] = charged && !instance.types[type].mustRun;
    }
    return optional;
  }

  /** A limit that no trip draws on, and that has room for every vehicle, cannot bind. */
  private static boolean[] scarceResources(Instance instance) {
    double[] limits = instance.sharedLimits;
    boolean[] scarce = new boolean[limits.length];
    Tally everyVehicle = new Tally(instance);
    for (int type = 0; limits.length > 0 && type < instance.types.length; type++) {
      DutyRules rules = instance.types[type];
      everyVehicle.use(rules.charges.uses(), instance.counts[type]);
      for (int rate = 0; rate < rules.rates.count; rate++) {
        for (Amounts uses : List.of(rules.rates.uses[rate], rules.rates.setupUses[rate])) {
          for (int index = 0; index < uses.size(); index++) {
            scarce[uses.resource(index)] = true;
          }
        }
      }
    }
    for (int resource = 0; resource < limits.length; resource++) {
      scarce[resource] |= everyVehicle.used[resource] > limits[resource];
    }
    return scarce;
  }

  public int[] least() {
    return least;
  }

  public int[] most() {
    return most;
  }
}
