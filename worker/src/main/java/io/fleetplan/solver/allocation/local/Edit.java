package io.fleetplan.solver.allocation.local;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Limit;
import io.fleetplan.solver.allocation.instance.PendingUse;
import io.fleetplan.solver.allocation.instance.Rates;

/** What a move does to one vehicle: in each of its two legs, a change of the trips on one line. */
final class Edit {
  /** Stands for the vehicle where trips are only added, or only dropped. */
  static final int NOBODY = -1;

  /** The change on one line. One that is not used has none. */
  static final class Leg {
    int rate;
    int had;
    int change;

    /** 1 if it makes the vehicle run the line, -1 if it ends that, and otherwise 0. */
    int opening;

    void set(int trips) {
      change = trips;
      opening = Integer.signum(had + trips) - Integer.signum(had);
    }

    long load(Limit limit) {
      return change * limit.perTrip[rate] + (opening == 0 ? 0 : opening * limit.perLine[rate]);
    }
  }

  final Leg out = new Leg();
  final Leg back = new Leg();
  int vehicle;

  /** Those of some vehicle, where it is nobody. */
  DutyRules type;

  Duty duty = Duty.IDLE;

  Edit(DutyRules any) {
    type = any;
  }

  void start(WeightedPlan plan, int newVehicle) {
    vehicle = newVehicle;
    if (vehicle != NOBODY) {
      type = plan.instance.rulesOf(vehicle);
      duty = plan.duties[vehicle];
    }
    out.set(0);
    back.set(0);
  }

  /** Notes the rate and the trips on a line; false if there is no rate. */
  boolean look(Leg leg, int line) {
    int rate = type.rates.of(line);
    leg.rate = Math.max(0, rate);
    leg.had = duty.tripsOn(line);
    return rate >= 0;
  }

  long load(Limit limit) {
    return out.load(limit) + (back.change == 0 ? 0 : back.load(limit));
  }

  double seats(Leg leg) {
    return leg.change == 0 ? 0 : leg.change * type.rates.capacity[leg.rate];
  }

  /** 1 if it makes the vehicle run, -1 if it leaves it idle, and otherwise 0. */
  int opening() {
    return (runs() ? 1 : 0) - Integer.signum(duty.size());
  }

  boolean runs() {
    return duty.size() + out.opening + back.opening > 0;
  }

  /** What it adds to the costs of the trips, their set-ups and their changes. */
  double cost(Leg leg) {
    if (leg.change == 0) {
      return 0;
    }
    Rates rates = type.rates;
    double cost = leg.change * rates.cost[leg.rate] + leg.opening * rates.setupCost[leg.rate];
    int inForce = type.current.isIdle() ? 0 : type.current.tripsOn(rates.line[leg.rate]);
    return inForce == 0
        ? cost
        : cost
            + type.charges.changeCost()
                * (Math.min(inForce, leg.had) - Math.min(inForce, leg.had + leg.change));
  }

  void noteUses(PendingUse pending) {
    if (vehicle != NOBODY) {
      pending.add(type.charges.uses(), opening());
      noteUses(out, pending);
      noteUses(back, pending);
    }
  }

  private void noteUses(Leg leg, PendingUse pending) {
    if (leg.change != 0) {
      pending.add(type.rates.uses[leg.rate], leg.change);
      pending.add(type.rates.setupUses[leg.rate], leg.opening);
    }
  }
}
