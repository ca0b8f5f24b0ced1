package io.fleetplan.solver.allocation.duties.master;

import io.fleetplan.solver.allocation.instance.DutyRules;
import java.util.function.IntPredicate;

/**
 * A row of the master, {@code sum >= rhs}. It sums over the vehicles in use and over their
 * <em>visits</em>, the trips of one vehicle on one line. So it changes what the pricer's items are
 * worth, and never ties one item to another.
 */
public interface Row {
  int EVERY_LINE = -1;
  int NO_LINE = -2;

  /** The line whose trips count, or one of the two constants. */
  int line();

  double rhs();

  default double perTrip(int type, DutyRules rules, int rate) {
    return 0;
  }

  /** For running a line at all. Only a row of {@link #EVERY_LINE} has any. */
  default double perVisit(DutyRules rules, int rate) {
    return 0;
  }

  /** Whether {@link #forTrips} is other than linear. {@link #perTrip} is then for fluid columns. */
  default boolean countsVisits() {
    return false;
  }

  /** For one visit of at least a trip. */
  default double forTrips(int type, DutyRules rules, int rate, int trips) {
    return trips * perTrip(type, rules, rate);
  }

  default double perVehicle(int type, DutyRules rules) {
    return 0;
  }

  /** For each unit of the line's demand that is left behind. */
  default double perShortfall() {
    return 0;
  }

  /** For each of the line's trips that is left out. */
  default double perUnserved() {
    return 0;
  }

  /** Whether the other rows and whole numbers imply it, so that it may be dropped. */
  default boolean isCut() {
    return false;
  }

  /** A line's trips. On a line without a demand it is an equation. */
  record Trips(int line, double rhs) implements Row {
    @Override
    public double perTrip(int type, DutyRules rules, int rate) {
      return 1;
    }

    @Override
    public double perUnserved() {
      return 1;
    }
  }

  /** A line's demand, in trips of this capacity. No trip counts for more than all of it. */
  record Demand(int line, double demand, double unit) implements Row {
    @Override
    public double rhs() {
      return demand / unit;
    }

    @Override
    public double perTrip(int type, DutyRules rules, int rate) {
      return Math.min(demand, rules.rates.capacity[rate]) / unit;
    }

    @Override
    public double perShortfall() {
      return 1 / unit;
    }
  }

  /** A shared limit, negated and in this unit. */
  record Shared(int resource, double limit, double unit) implements Row {
    @Override
    public int line() {
      return EVERY_LINE;
    }

    @Override
    public double rhs() {
      return -limit / unit;
    }

    @Override
    public double perTrip(int type, DutyRules rules, int rate) {
      return -rules.rates.uses[rate].amountOf(resource) / unit;
    }

    @Override
    public double perVisit(DutyRules rules, int rate) {
      return -rules.rates.setupUses[rate].amountOf(resource) / unit;
    }

    @Override
    public double perVehicle(int type, DutyRules rules) {
      return -rules.charges.uses().amountOf(resource) / unit;
    }
  }

  /** A branch on how many vehicles of some types run: at least for a sign of 1, at most for -1. */
  record Vehicles(IntPredicate types, int sign, double rhs) implements Row {
    @Override
    public int line() {
      return NO_LINE;
    }

    @Override
    public double perVehicle(int type, DutyRules rules) {
      return types.test(type) ? sign : 0;
    }
  }

  /** A line's cap, or a branch on the trips that some types run on a line. */
  record TypeTrips(IntPredicate types, int line, int sign, double rhs) implements Row {
    @Override
    public double perTrip(int type, DutyRules rules, int rate) {
      return types.test(type) ? sign : 0;
    }
  }
}
