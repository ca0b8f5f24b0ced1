package io.fleetplan.solver.allocation.instance;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Duty;
import java.util.Arrays;

/**
 * A type of vehicle as the engines see it: the one place that says whether a duty is valid and what
 * it costs. Vehicles are alike if, and only if, they have the same object.
 */
public final class DutyRules {
  /**
   * A time in the caller's unit may be this much of itself away from the one that it stands for.
   */
  private static final double ROUNDING = 4e-15;

  /**
   * What a vehicle pays beside its rates.
   *
   * @param uses what it uses once if it runs at all, by index into {@link Instance#sharedLimits}
   * @param regularTime in the caller's unit; each unit beyond it costs {@code overtimeCost}
   * @param changeCost for each trip by which a line falls below the duty in force
   */
  public record Charges(
      double fixedCost, Amounts uses, double regularTime, double overtimeCost, double changeCost) {}

  public final Rates rates;

  /** Time, overtime included, comes first. Only limits that could bind follow. */
  public final Limit[] limits;

  public final Charges charges;

  /** The duty in force. It is idle where changes are free, and may name lines without a rate. */
  public final Duty current;

  /** The least duty: the rates' minimum trips. It keeps every ceiling, but may be below a floor. */
  public final Duty pins;

  /** Whether it may not be idle, be that for its pins. */
  public final boolean mustRun;

  public DutyRules(Rates rates, Limit[] limits, Charges charges, boolean mustRun) {
    this(rates, limits, charges, mustRun, Duty.IDLE, pinsOf(rates));
  }

  private DutyRules(
      Rates rates, Limit[] limits, Charges charges, boolean mustRun, Duty current, Duty pins) {
    this.mustRun = mustRun || !pins.isIdle();
    this.rates = rates;
    this.limits = limits;
    this.charges = charges;
    this.current = current;
    this.pins = pins;
  }

  private static Duty pinsOf(Rates rates) {
    Duty.Builder pins = new Duty.Builder();
    for (int rate = 0; rate < rates.count; rate++) {
      pins.add(rates.line[rate], rates.minTrips[rate]);
    }
    return pins.build();
  }

  public Limit time() {
    return limits[0];
  }

  /** Whether running a line at all, at this rate, costs money or takes room. */
  public boolean chargesVisit(int rate) {
    for (Limit limit : limits) {
      if (limit.perLine[rate] > 0) {
        return true;
      }
    }
    return rates.setupCost[rate] > 0 || rates.setupUses[rate].size() > 0;
  }

  /** The sum of the shares of its limits that a trip takes, with its part of the set-up. */
  public double share(int rate) {
    double share = 0;
    for (Limit limit : limits) {
      share +=
          ((double) limit.perTrip[rate] + (double) limit.perLine[rate] / rates.maxTrips[rate])
              / Math.max(1.0, (double) limit.most);
    }
    return share;
  }

  public boolean hasFloors() {
    return Arrays.stream(limits).anyMatch(limit -> limit.least > 0);
  }

  public boolean isValid(Duty duty) {
    if (!keepsRates(duty)) {
      return false;
    }
    for (Limit limit : limits) {
      long load = load(limit, duty);
      if (load > limit.most || (load < limit.least && (mustRun || !duty.isIdle()))) {
        return false;
      }
    }
    return true;
  }

  /** Whether each line has a rate, and trips within its pins and its cap. */
  public boolean keepsRates(Duty duty) {
    for (int index = 0; index < duty.size(); index++) {
      int rate = rates.of(duty.line(index));
      if (rate < 0 || duty.trips(index) < 1 || duty.trips(index) > rates.maxTrips[rate]) {
        return false;
      }
    }
    return tripsBelow(pins, duty) == 0;
  }

  /** The cost of a duty whose lines all have a rate. An idle one may cost its changes. */
  public double cost(Duty duty) {
    double total = duty.isIdle() ? 0 : charges.fixedCost();
    for (int index = 0; index < duty.size(); index++) {
      int rate = rates.of(duty.line(index));
      total += duty.trips(index) * rates.cost[rate] + rates.setupCost[rate];
    }
    if (charges.overtimeCost() > 0) {
      total += overtimeCost(load(time(), duty));
    }
    return total + changeCost(duty);
  }

  public double changeCost(Duty duty) {
    return charges.changeCost() * tripsBelow(current, duty);
  }

  /** For a load in the unit of {@link #time}. */
  public double overtimeCost(long load) {
    double overtime = load * time().unit - charges.regularTime();
    return overtime > ROUNDING * charges.regularTime() ? overtime * charges.overtimeCost() : 0;
  }

  public long load(Limit limit, Duty duty) {
    long load = 0;
    for (int index = 0; index < duty.size(); index++) {
      load += limit.load(rates.of(duty.line(index)), duty.trips(index));
    }
    return load;
  }

  /** In the caller's unit. */
  public double usedTime(Duty duty) {
    return load(time(), duty) * time().unit;
  }

  private static long tripsBelow(Duty wanted, Duty duty) {
    long below = 0;
    for (int index = 0; index < wanted.size(); index++) {
      below += Math.max(0, wanted.trips(index) - duty.tripsOn(wanted.line(index)));
    }
    return below;
  }

  /** The same terms with another duty in force. */
  public DutyRules withCurrent(Duty duty) {
    return new DutyRules(rates, limits, charges, mustRun, duty, pins);
  }

  /** The same terms for a vehicle that works no longer than this, in the caller's unit. */
  public DutyRules withTimeAtMost(double longest) {
    Limit time = time();
    long most = (long) (longest / time.unit * (1 + ROUNDING));
    if (most >= time.most) {
      return this;
    }
    Limit[] shorter = limits.clone();
    shorter[0] = new Limit(time.perTrip, time.perLine, time.least, most, time.unit);
    return new DutyRules(rates, shorter, charges, mustRun, current, pins);
  }

  /** The same terms on fewer lines, which have new numbers; a line that goes has a negative one. */
  DutyRules onLines(int[] newLine) {
    int[] kept = new int[rates.count];
    int count = 0;
    for (int rate = 0; rate < rates.count; rate++) {
      if (newLine[rates.line[rate]] >= 0) {
        kept[count++] = rate;
      }
    }
    kept = Arrays.copyOf(kept, count);
    Limit[] selected = new Limit[limits.length];
    for (int index = 0; index < limits.length; index++) {
      Limit limit = limits[index];
      selected[index] =
          new Limit(
              select(limit.perTrip, kept),
              select(limit.perLine, kept),
              limit.least,
              limit.most,
              limit.unit);
    }
    return new DutyRules(
        rates.select(kept, newLine),
        selected,
        charges,
        mustRun,
        current.renumbered(newLine),
        pins.renumbered(newLine));
  }

  private static long[] select(long[] byRate, int[] rates) {
    long[] selected = new long[rates.length];
    for (int index = 0; index < rates.length; index++) {
      selected[index] = byRate[rates[index]];
    }
    return selected;
  }
}
