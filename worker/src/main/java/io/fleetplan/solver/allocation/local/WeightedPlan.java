package io.fleetplan.solver.allocation.local;

import static io.fleetplan.solver.allocation.local.Edit.NOBODY;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Limit;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.PendingUse;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.allocation.local.Edit.Leg;
import io.fleetplan.solver.math.Dice;
import java.util.Arrays;

/**
 * A plan that may break any limit, floor or need, each at a weight of its own. Its energy is its
 * cost plus its strain, {@code sum weight (excess in usual trips + toll)} over the broken rows.
 *
 * <p>Rows belong to <em>subjects</em>: the vehicles, then the lines, then the shared limits. A
 * vehicle's last row keeps its time below the {@link #cap}, which stands for the longest time.
 */
final class WeightedPlan {
  /** For breaking a row at all, in usual trips. */
  private static final double TOLL = 0.1;

  final Instance instance;
  final Duty[] duties;

  /** By vehicle and limit. */
  final long[][] load;

  /** By subject. */
  final double[] strain;

  /** Subjects that have a strain, and some that had one. */
  final int[] strained;

  int strainedCount;
  Tally tally;

  /** Without the longest time. */
  double cost;

  /** The subjects that make the plan invalid. */
  int faults;

  double cap = Double.POSITIVE_INFINITY;

  /** What the vehicles above the cap would pay for one more unit of it, at the last reweighing. */
  double capPressure;

  /**
   * Whether a vehicle with a fixed cost may begin to run, and one that may do so free of charge.
   */
  boolean mayOpen = true;

  int invited = NOBODY;

  private final Terrain terrain;
  private final int firstShared;
  private final double[][] weight;
  private final double[] ownCost;
  private final boolean[] isFaulty;
  private final boolean[] isListed;
  private double sharedStrain;
  private final PendingUse pending;
  private final PendingUse.Effect sharedChange;

  WeightedPlan(Terrain terrain, Duty[] start, double firstWeight) {
    this.terrain = terrain;
    instance = terrain.instance;
    duties = start.clone();
    firstShared = duties.length + instance.lineCount();
    int subjects = firstShared + instance.sharedLimits.length;
    load = new long[duties.length][];
    weight = new double[subjects][];
    for (int subject = 0; subject < subjects; subject++) {
      int limits = subject < duties.length ? instance.rulesOf(subject).limits.length : 0;
      weight[subject] = new double[limits + 1];
      Arrays.fill(weight[subject], firstWeight);
      if (subject < duties.length) {
        load[subject] = new long[limits];
        measure(subject);
      }
    }
    strain = new double[subjects];
    strained = new int[subjects];
    ownCost = new double[subjects];
    isFaulty = new boolean[subjects];
    isListed = new boolean[subjects];
    tally = Tally.of(instance, duties);
    pending = new PendingUse(instance);
    sharedChange =
        (row, use) -> sharedStrain(row, tally.used[row] + use) - strain[firstShared + row];
  }

  private void measure(int vehicle) {
    DutyRules type = instance.rulesOf(vehicle);
    for (int limit = 0; limit < type.limits.length; limit++) {
      load[vehicle][limit] = type.load(type.limits[limit], duties[vehicle]);
    }
  }

  /**
   * Multiplies the weights of the rows that are broken, and of those that are kept, down to a least
   * one. It also clears the drift of the sums.
   */
  void reweigh(double ifBroken, double ifKept, double least, double most) {
    tally = Tally.of(instance, duties);
    capPressure = 0;
    for (int subject = 0; subject < weight.length; subject++) {
      for (int row = 0; row < weight[subject].length; row++) {
        boolean isBroken =
            strain[subject] > 0 && (subject >= duties.length || excess(subject, row) > 0);
        weight[subject][row] =
            Math.max(least, Math.min(most, weight[subject][row] * (isBroken ? ifBroken : ifKept)));
        if (isBroken && subject < duties.length && row == load[subject].length) {
          capPressure +=
              weight[subject][row]
                  * terrain.tripsPerLoad[instance.typeOf[subject]][0]
                  / instance.rulesOf(subject).time().unit;
        }
      }
      refresh(subject);
    }
    cost = Arrays.stream(ownCost).sum();
    sharedStrain = Arrays.stream(strain, firstShared, strain.length).sum();
  }

  private double excess(int vehicle, int row) {
    DutyRules type = instance.rulesOf(vehicle);
    return row < type.limits.length
        ? (double) excess(type, type.limits[row], load[vehicle][row], !duties[vehicle].isIdle())
        : overCap(type, load[vehicle][0]);
  }

  /** A vehicle that is below a floor may also get there by running nothing. */
  private static long excess(DutyRules type, Limit limit, long load, boolean runs) {
    if (load >= limit.least) {
      return load - limit.most;
    }
    return type.mustRun ? limit.least - load : runs ? Math.min(limit.least - load, load + 1) : 0;
  }

  private double overCap(DutyRules type, long time) {
    return cap == Double.POSITIVE_INFINITY ? 0 : (double) time - cap / type.time().unit;
  }

  private static double strain(double weight, double excess) {
    return excess > 0 ? weight * (excess + TOLL) : 0;
  }

  private double capStrain(int vehicle, DutyRules type, long time) {
    double over = overCap(type, time);
    return over > 0
        ? weight[vehicle][type.limits.length]
            * over
            * terrain.tripsPerLoad[instance.typeOf[vehicle]][0]
        : 0;
  }

  private double sharedStrain(int row, double used) {
    return strain(
        weight[firstShared + row][0],
        (used - instance.sharedLimits[row]) * terrain.tripsPerUse[row]);
  }

  private double lineStrain(int line, long served, double carried) {
    return strain(weight[duties.length + line][0], terrain.lack(line, served, carried));
  }

  /** Works a subject out afresh, and returns what that adds to the energy. */
  private double refresh(int subject) {
    double newCost = 0;
    double fault = 0;
    double soft = 0;
    if (subject < duties.length) {
      DutyRules type = instance.rulesOf(subject);
      newCost = type.cost(duties[subject]);
      for (int row = 0; row < type.limits.length; row++) {
        fault +=
            strain(
                weight[subject][row],
                excess(subject, row) * terrain.tripsPerLoad[instance.typeOf[subject]][row]);
      }
      soft = capStrain(subject, type, load[subject][0]);
    } else if (subject < firstShared) {
      int line = subject - duties.length;
      newCost = instance.needs[line].allowedCost(tally.served[line], tally.carried[line]);
      fault = lineStrain(line, tally.served[line], tally.carried[line]);
    } else {
      fault = sharedStrain(subject - firstShared, tally.used[subject - firstShared]);
    }
    double change = newCost - ownCost[subject] + fault + soft - strain[subject];
    cost += newCost - ownCost[subject];
    ownCost[subject] = newCost;
    sharedStrain += subject < firstShared ? 0 : fault - strain[subject];
    strain[subject] = fault + soft;
    faults += (fault > 0 ? 1 : 0) - (isFaulty[subject] ? 1 : 0);
    isFaulty[subject] = fault > 0;
    if (strain[subject] > 0 && !isListed[subject]) {
      isListed[subject] = true;
      strained[strainedCount++] = subject;
    }
    return change;
  }

  /** A subject that has a strain; negative if there is none. */
  int someStrained(Dice dice) {
    while (strainedCount > 0) {
      int place = dice.below(strainedCount);
      if (strain[strained[place]] > 0) {
        return strained[place];
      }
      isListed[strained[place]] = false;
      strained[place] = strained[--strainedCount];
    }
    return NOBODY;
  }

  /** Whether it must run, by its own rule or for a floor that counts vehicles. */
  boolean isNeeded(int vehicle) {
    DutyRules type = instance.rulesOf(vehicle);
    pending.add(type.charges.uses(), -1);
    return pending.take(sharedChange) > 0 || type.mustRun;
  }

  /** Whether the vehicle lacks work, rather than has too much. */
  boolean isBelowFloor(int vehicle) {
    Limit[] limits = instance.rulesOf(vehicle).limits;
    for (int limit = 0; limit < limits.length; limit++) {
      if (load[vehicle][limit] < limits[limit].least) {
        return true;
      }
    }
    return false;
  }

  /** Gives a vehicle another duty, and returns what that adds to the energy. */
  double replace(int vehicle, Duty duty) {
    DutyRules type = instance.rulesOf(vehicle);
    Duty old = duties[vehicle];
    tally.add(type, old, -1);
    tally.add(type, duty, 1);
    duties[vehicle] = duty;
    measure(vehicle);
    return refresh(vehicle)
        + refresh(type.charges.uses())
        + refresh(type, old, duty)
        + refresh(type, duty, old);
  }

  private double refresh(DutyRules type, Duty duty, Duty other) {
    double change = 0;
    for (int index = 0; index < duty.size(); index++) {
      if (duty.trips(index) > other.tripsOn(duty.line(index))) {
        int rate = type.rates.of(duty.line(index));
        change +=
            refresh(duties.length + duty.line(index))
                + refresh(type.rates.uses[rate])
                + refresh(type.rates.setupUses[rate]);
      }
    }
    return change;
  }

  private double refresh(Amounts uses) {
    double change = 0;
    for (int index = 0; index < uses.size(); index++) {
      change += refresh(firstShared + uses.resource(index));
    }
    return change;
  }

  /**
   * Whether a move on these two lines adds no more than this to the energy. What it could gain is
   * counted first, so that most moves fail early.
   */
  boolean allows(Edit giver, Edit taker, int outLine, int backLine, double allowed) {
    double left =
        allowed
            - costLessStrain(giver)
            - costLessStrain(taker)
            - lineChange(outLine, giver, giver.out, taker, taker.out)
            - lineChange(backLine, giver, giver.back, taker, taker.back);
    left = afterStrain(giver, afterStrain(taker, left + sharedStrain));
    if (left < 0 || firstShared == strain.length) {
      return left >= 0;
    }
    giver.noteUses(pending);
    taker.noteUses(pending);
    return pending.take(sharedChange) <= left - sharedStrain;
  }

  private double lineChange(int line, Edit one, Leg own, Edit other, Leg others) {
    int trips = own.change + others.change;
    Need need = instance.needs[line];
    double seats = need.demand() > 0 ? one.seats(own) + other.seats(others) : 0;
    if (trips == 0 && seats == 0) {
      return 0;
    }
    long served = tally.served[line] + trips;
    double carried = tally.carried[line] + seats;
    return need.allowedCost(served, carried)
        + lineStrain(line, served, carried)
        - ownCost[duties.length + line]
        - strain[duties.length + line];
  }

  /** Overtime counts with the strain. */
  private double costLessStrain(Edit edit) {
    if (edit.vehicle == NOBODY) {
      return 0;
    }
    int opening = edit.opening();
    double fixed =
        opening == 0 || edit.vehicle == invited ? 0 : opening * edit.type.charges.fixedCost();
    return (fixed > 0 && !mayOpen ? Double.POSITIVE_INFINITY : fixed)
        + edit.cost(edit.out)
        + edit.cost(edit.back)
        - strain[edit.vehicle]
        - overtime(edit.type, load[edit.vehicle][0]);
  }

  private static double overtime(DutyRules type, long time) {
    return type.charges.overtimeCost() > 0 ? type.overtimeCost(time) : 0;
  }

  /** What is left of an allowance after the vehicle's new strain, or anything below zero. */
  private double afterStrain(Edit edit, double allowed) {
    int vehicle = edit.vehicle;
    if (vehicle == NOBODY || allowed < 0) {
      return allowed;
    }
    DutyRules type = edit.type;
    double left = allowed;
    for (int row = 0; row < type.limits.length && left >= 0; row++) {
      Limit limit = type.limits[row];
      long after = load[vehicle][row] + edit.load(limit);
      if (after > limit.most || after < limit.least) {
        left -=
            strain(
                weight[vehicle][row],
                (double) excess(type, limit, after, edit.runs())
                    * terrain.tripsPerLoad[instance.typeOf[vehicle]][row]);
      }
      left -= row == 0 ? capStrain(vehicle, type, after) + overtime(type, after) : 0;
    }
    return left;
  }
}
