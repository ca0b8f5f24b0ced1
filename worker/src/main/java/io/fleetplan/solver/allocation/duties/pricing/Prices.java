package io.fleetplan.solver.allocation.duties.pricing;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;

/** What the master pays one type. A duty's <em>profit</em> is that pay less its cost. */
public final class Prices {
  /** The pay that depends on how many trips one vehicle runs on a line. */
  @FunctionalInterface
  public interface Visits {
    /** Adds, for each number of trips, their pay beyond {@link Prices#perTrip}. */
    void addPay(int rate, double[] byTrips);
  }

  /** By rate: whether {@link #visits} has anything to add. */
  public final boolean[] byVisit;

  public Visits visits = (rate, byTrips) -> {};

  /** By rate: the pay for one trip. */
  public final double[] perTrip;

  /** By rate: the pay for running its line at all. */
  public final double[] perVisit;

  /** By rate: the most trips beyond the pins. */
  public final int[] extraTrips;

  /** The pay for running at all. */
  public double perVehicle;

  /** 1, or 0 to leave costs out, as a proof of infeasibility does. */
  public double costWeight = 1;

  public Prices(int lines) {
    byVisit = new boolean[lines];
    perTrip = new double[lines];
    perVisit = new double[lines];
    extraTrips = new int[lines];
  }

  /** By number of trips, up to the most: their pay beyond {@link #perTrip}. */
  double[] forVisits(int rate, int most) {
    double[] byTrips = new double[most + 1];
    visits.addPay(rate, byTrips);
    return byTrips;
  }

  double forVisit(int rate, int trips) {
    return perVisit[rate] + (byVisit[rate] ? forVisits(rate, trips)[trips] : 0);
  }

  public double profit(DutyRules type, Duty duty) {
    double pay = duty.isIdle() ? 0 : perVehicle;
    for (int index = 0; index < duty.size(); index++) {
      int rate = type.rates.of(duty.line(index));
      pay += duty.trips(index) * perTrip[rate] + forVisit(rate, duty.trips(index));
    }
    return pay - costWeight * type.cost(duty);
  }
}
