package io.fleetplan.solver.allocation.greedy;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Limit;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Tally;

/** The room that a plan leaves on each vehicle and in the shared limits, as trips are added. */
final class Loading {
  final Instance instance;
  private final Tally tally;

  /** By vehicle, and then by its limit. */
  private final long[][] room;

  private final long[] trips;

  Loading(Instance instance, Duty[] plan) {
    this.instance = instance;
    tally = new Tally(instance);
    room = new long[plan.length][];
    trips = new long[plan.length];
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      DutyRules type = instance.rulesOf(vehicle);
      room[vehicle] = new long[type.limits.length];
      for (int limit = 0; limit < type.limits.length; limit++) {
        room[vehicle][limit] = type.limits[limit].most;
      }
      Duty duty = plan[vehicle];
      for (int index = 0; index < duty.size(); index++) {
        book(vehicle, type.rates.of(duty.line(index)), 0, duty.trips(index));
      }
    }
  }

  /** What a line still needs. */
  Need open(int line) {
    return instance.needs[line].after(tally.served[line], tally.carried[line]);
  }

  boolean isIdle(int vehicle) {
    return trips[vehicle] == 0;
  }

  /** In the caller's unit. */
  double timeLeft(int vehicle) {
    return room[vehicle][0] * instance.rulesOf(vehicle).time().unit;
  }

  /** A quick test that spares most full vehicles the whole one. */
  boolean hasTimeFor(int vehicle, long time) {
    return room[vehicle][0] >= time;
  }

  /** How many of the wanted trips fit a vehicle that already runs some at this rate. */
  int fitting(int vehicle, int rate, int has, int wanted) {
    DutyRules type = instance.rulesOf(vehicle);
    int count = Math.min(wanted, type.rates.maxTrips[rate] - has);
    for (int limit = 0; limit < type.limits.length && count > 0; limit++) {
      count = Math.min(count, type.limits[limit].tripsThatFit(rate, room[vehicle][limit], has > 0));
    }
    Amounts once = isIdle(vehicle) ? type.charges.uses() : Amounts.NONE;
    Amounts setup = has == 0 ? type.rates.setupUses[rate] : Amounts.NONE;
    count = fits(once, setup) && fits(setup, once) ? count : 0;
    Amounts each = type.rates.uses[rate];
    for (int index = 0; index < each.size() && count > 0; index++) {
      int resource = each.resource(index);
      if (each.amount(index) > 0) {
        double left = sharedRoom(resource) - once.amountOf(resource) - setup.amountOf(resource);
        count = (int) Math.min(count, left / each.amount(index));
      }
    }
    return Math.max(0, count);
  }

  private boolean fits(Amounts uses, Amounts beside) {
    for (int index = 0; index < uses.size(); index++) {
      int resource = uses.resource(index);
      if (uses.amount(index) > Math.max(0, sharedRoom(resource) - beside.amountOf(resource))) {
        return false;
      }
    }
    return true;
  }

  private double sharedRoom(int resource) {
    return instance.sharedLimits[resource] - tally.used[resource];
  }

  /** Adds trips to a vehicle that already runs some at this rate. */
  void book(int vehicle, int rate, int has, int change) {
    DutyRules type = instance.rulesOf(vehicle);
    for (int index = 0; index < type.limits.length; index++) {
      Limit limit = type.limits[index];
      room[vehicle][index] -= limit.load(rate, has + change) - limit.load(rate, has);
    }
    tally.use(type.charges.uses(), isIdle(vehicle) && change > 0 ? 1 : 0);
    tally.use(type.rates.setupUses[rate], has == 0 && change > 0 ? 1 : 0);
    trips[vehicle] += change;
    tally.addTrips(type, rate, change);
  }

  boolean lacks(int line) {
    return instance.needs[line].cost(tally.served[line], tally.carried[line])
        == Double.POSITIVE_INFINITY;
  }
}
