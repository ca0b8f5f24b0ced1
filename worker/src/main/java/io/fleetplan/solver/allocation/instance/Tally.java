package io.fleetplan.solver.allocation.instance;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Duty;
import java.util.stream.IntStream;

/** What some duties together serve, carry and use: the sums behind the rules across vehicles. */
public final class Tally {
  /** By line. */
  public final long[] served;

  public final double[] carried;

  /** By resource. */
  public final double[] used;

  public Tally(Instance instance) {
    served = new long[instance.needs.length];
    carried = new double[served.length];
    used = new double[instance.sharedLimits.length];
  }

  public static Tally of(Instance instance, Duty[] plan) {
    Tally tally = new Tally(instance);
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      tally.add(instance.rulesOf(vehicle), plan[vehicle], 1);
    }
    return tally;
  }

  /** Counts a duty for this many vehicles, or takes it back for a negative number. */
  public void add(DutyRules type, Duty duty, int vehicles) {
    if (!duty.isIdle()) {
      use(type.charges.uses(), vehicles);
    }
    for (int index = 0; index < duty.size(); index++) {
      int rate = type.rates.of(duty.line(index));
      addTrips(type, rate, (long) duty.trips(index) * vehicles);
      use(type.rates.setupUses[rate], vehicles);
    }
  }

  /** Counts trips alone, without what their vehicle or their set-up uses once. */
  public void addTrips(DutyRules type, int rate, long trips) {
    int line = type.rates.line[rate];
    served[line] += trips;
    carried[line] += trips * type.rates.capacity[rate];
    use(type.rates.uses[rate], trips);
  }

  /** Whether no resource is used beyond its limit. */
  public boolean keeps(double[] limits) {
    for (int resource = 0; resource < limits.length; resource++) {
      if (used[resource] > limits[resource]) {
        return false;
      }
    }
    return true;
  }

  /** The same for part of a plan, which need not reach the fleet's floors yet. */
  public boolean keepsCeilings(double[] limits) {
    return IntStream.range(0, used.length).allMatch(row -> used[row] <= Math.max(0, limits[row]));
  }

  public void use(Amounts amounts, long times) {
    for (int index = 0; index < amounts.size(); index++) {
      used[amounts.resource(index)] += times * amounts.amount(index);
    }
  }
}
