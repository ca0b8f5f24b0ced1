package io.fleetplan.solver.allocation.duties.master;

import io.fleetplan.model.Amounts;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The rows with which an instance's master starts, and the scale of its costs. */
final class Formulation {
  final List<Row> rows = new ArrayList<>();

  /** By line: dropping a trip from any duty saves at least this, so no dual need be lower. */
  final double[] leastSaving;

  /** About what a duty costs, from the cheapest way to run each line. */
  final double dutyCost;

  /** The cost of the line whose cheapest trip is dearest, on a vehicle of its own. */
  final double dearestTrip;

  Formulation(Instance instance) {
    int lines = instance.lineCount();
    leastSaving = new double[lines];
    double[] alone = new double[lines];
    double[] spread = new double[lines];
    double[] largest = new double[lines];
    double[] mostUse = new double[instance.sharedLimits.length];
    Arrays.fill(leastSaving, Double.POSITIVE_INFINITY);
    Arrays.fill(alone, Double.POSITIVE_INFINITY);
    for (DutyRules type : instance.types) {
      noteUse(type.charges.uses(), mostUse);
      double charges = type.charges.fixedCost() + type.overtimeCost(type.time().most);
      for (int rate = 0; rate < type.rates.count; rate++) {
        int line = type.rates.line[rate];
        double cost = type.rates.cost[rate];
        leastSaving[line] = Math.min(leastSaving[line], cost - type.charges.changeCost());
        double size = Math.abs(cost) + type.rates.setupCost[rate] + type.charges.changeCost();
        if (size + charges < alone[line]) {
          alone[line] = size + charges;
          spread[line] = size + charges * type.time().perTrip[rate] / (1.0 + type.time().most);
        }
        largest[line] = Math.max(largest[line], type.rates.capacity[rate]);
        noteUse(type.rates.uses[rate], mostUse);
        noteUse(type.rates.setupUses[rate], mostUse);
      }
    }
    double total = 0;
    double dearest = 0;
    for (int line = 0; line < lines; line++) {
      Need need = instance.needs[line];
      addRows(line, need, largest[line]);
      total += spread[line] * need.neededTrips(largest[line]);
      dearest = Math.max(dearest, Double.isFinite(alone[line]) ? alone[line] : 0);
      double saving = Math.min(leastSaving[line], need.unservedCost());
      leastSaving[line] =
          need.isFlexible()
              ? Math.min(0, need.unservedCost())
              : Double.isInfinite(saving) ? 0 : saving;
    }
    for (int resource = 0; resource < mostUse.length; resource++) {
      if (mostUse[resource] > 0) {
        rows.add(new Row.Shared(resource, instance.sharedLimits[resource], mostUse[resource]));
      }
    }
    dutyCost = total > 0 ? total / Math.max(1, instance.vehicleCount()) : 1;
    dearestTrip = Math.max(dearest, dutyCost);
    // A duty at its floor cannot drop a trip.
    if (instance.hasFloors()) {
      Arrays.setAll(
          leastSaving,
          line ->
              instance.needs[line].isFlexible()
                  ? leastSaving[line]
                  : Math.min(leastSaving[line], -Master.FIRST_PENALTY * dearestTrip));
    }
  }

  private static void noteUse(Amounts uses, double[] mostUse) {
    for (int index = 0; index < uses.size(); index++) {
      mostUse[uses.resource(index)] =
          Math.max(mostUse[uses.resource(index)], Math.abs(uses.amount(index)));
    }
  }

  private void addRows(int line, Need need, double largest) {
    double demand = need.demand() - need.demandSlack();
    boolean implied =
        Double.isInfinite(need.unservedDemandCost())
            && demand > 0
            && need.trips() * largest <= demand;
    if (need.trips() > 0 && !implied) {
      rows.add(new Row.Trips(line, need.trips()));
    }
    if (need.isFlexible() && need.isCapped()) {
      rows.add(new Row.TypeTrips(type -> true, line, -1, -need.most()));
    }
    if (demand > 0) {
      rows.add(new Row.Demand(line, demand, largest > 0 ? Math.min(demand, largest) : demand));
    }
  }
}
