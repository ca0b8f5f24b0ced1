package io.fleetplan.solver.explain;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.RateTable.Column;
import io.fleetplan.model.VehicleType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where a plan can take a trip or give one up, and at what cost, whichever vehicle of a type it is.
 */
final class Openings {
  /** By rate: what one more trip costs, time aside; infinite if no vehicle may take it. */
  final double[] addingCost;

  /** By rate: what one trip fewer saves; negative infinity if no vehicle may give one up. */
  final double[] removalSaving;

  /** By type: the most spare time of a vehicle that can take a trip without a fixed cost. */
  final double[] mostSpare;

  /** By type: the spare time of the vehicles that run, and the mean time of their trips. */
  final double[] totalSpare;

  final double[] meanTime;

  /** By vehicle. */
  final double[] spare;

  /** By line. */
  final long[] unserved;

  int vehiclesInUse;

  private final Problem problem;
  private final RateTable rates;
  private final Plan plan;
  private final @Nullable Plan inForce;

  Openings(Problem problem, Plan plan) {
    this.problem = problem;
    this.plan = plan;
    rates = problem.rates();
    inForce = problem.changeCost() > 0 ? problem.planInForce() : null;
    addingCost = new double[rates.size()];
    removalSaving = new double[rates.size()];
    Arrays.fill(removalSaving, Double.NEGATIVE_INFINITY);
    mostSpare = new double[problem.types().size()];
    totalSpare = new double[mostSpare.length];
    meanTime = new double[mostSpare.length];
    spare = new double[plan.vehicleCount()];
    unserved = problem.lines().stream().mapToLong(Problem.Line::trips).toArray();
    int[] atCap = new int[rates.size()];
    for (int type = 0, first = 0;
        type < mostSpare.length;
        first += problem.types().get(type++).size()) {
      readType(type, first, atCap);
    }
  }

  private void readType(int type, int firstVehicle, int[] atCap) {
    VehicleType terms = problem.types().get(type);
    int end = firstVehicle + terms.size();
    int open = 0;
    long trips = 0;
    for (int vehicle = firstVehicle; vehicle < end; vehicle++) {
      Duty duty = plan.duty(vehicle);
      double load = readDuty(type, vehicle, atCap);
      spare[vehicle] = terms.availableTime() + terms.maxOvertime() - load;
      if (!duty.isIdle() || terms.fixedCost() == 0) {
        open++;
        mostSpare[type] = Math.max(mostSpare[type], spare[vehicle]);
      }
      if (!duty.isIdle()) {
        vehiclesInUse++;
        totalSpare[type] += spare[vehicle];
        meanTime[type] += load;
        trips += duty.tripCount();
      }
    }
    meanTime[type] /= Math.max(1, trips);
    double budget = terms.availableTime() + terms.maxOvertime();
    for (int rate = rates.firstOf(type), last = rates.firstOf(type + 1); rate < last; rate++) {
      boolean mayAdd =
          atCap[rate] < open
              && rates.value(Column.MAX_TRIPS, rate) > 0
              && rates.value(Column.TIME, rate) <= budget;
      addingCost[rate] = mayAdd ? rates.value(Column.COST, rate) : Double.POSITIVE_INFINITY;
    }
    for (int vehicle = firstVehicle; inForce != null && vehicle < end; vehicle++) {
      creditUndoneChanges(type, plan.duty(vehicle), inForce.duty(vehicle));
    }
  }

  /** Returns its time. */
  private double readDuty(int type, int vehicle, int[] atCap) {
    Duty duty = plan.duty(vehicle);
    double load = 0;
    for (int index = 0; index < duty.size(); index++) {
      int line = duty.line(index);
      int trips = duty.trips(index);
      int rate = rates.indexOf(type, line);
      load += trips * rates.value(Column.TIME, rate);
      unserved[line] -= trips;
      atCap[rate] += trips >= rates.value(Column.MAX_TRIPS, rate) ? 1 : 0;
      if (trips > rates.value(Column.MIN_TRIPS, rate)) {
        boolean isChange = inForce != null && trips <= inForce.duty(vehicle).tripsOn(line);
        double saving = rates.value(Column.COST, rate) - (isChange ? problem.changeCost() : 0);
        removalSaving[rate] = Math.max(removalSaving[rate], saving);
      }
    }
    return load;
  }

  private void creditUndoneChanges(int type, Duty duty, Duty before) {
    for (int index = 0; index < before.size(); index++) {
      int rate = rates.indexOf(type, before.line(index));
      if (rate >= 0
          && duty.tripsOn(before.line(index)) < before.trips(index)
          && Double.isFinite(addingCost[rate])) {
        addingCost[rate] = rates.value(Column.COST, rate) - problem.changeCost();
      }
    }
  }
}
