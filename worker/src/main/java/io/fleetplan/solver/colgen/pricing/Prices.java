package io.fleetplan.solver.colgen.pricing;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.instance.DutyRules;

/** What the master pays one type. A duty's <em>profit</em> is that pay less its cost. */
public final class Prices {
  /** By rate: the pay for one trip. */
  public final double[] perTrip;

  /** By rate: the most trips beyond the pins. */
  public final int[] extraTrips;

  /** The pay for running at all. */
  public double perVehicle;

  /** 1, or 0 to leave costs out, as a proof of infeasibility does. */
  public double costWeight = 1;

  public Prices(int lines) {
    perTrip = new double[lines];
    extraTrips = new int[lines];
  }

  public double profit(DutyRules type, Duty duty) {
    double pay = duty.isIdle() ? 0 : perVehicle;
    for (int index = 0; index < duty.size(); index++) {
      pay += duty.trips(index) * perTrip[type.rates.of(duty.line(index))];
    }
    return pay - costWeight * type.cost(duty);
  }
}
