package io.fleetplan.solver.allocation.lines;

import io.fleetplan.model.Amounts;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Rates;
import java.util.Arrays;

/** The sizes of an instance's numbers, by which steps and temperatures are scaled. */
final class Magnitudes {
  final double meanTripCost;
  final double meanTime;
  final double[] meanUse;
  final double dearestPlan;

  Magnitudes(Instance instance, PricedRow[][] rows) {
    meanUse = new double[instance.sharedLimits.length];
    double[] cheapest = new double[instance.lineCount()];
    Arrays.fill(cheapest, Double.POSITIVE_INFINITY);
    double charges = 0;
    double time = 0;
    double dearest = instance.longestTime.cost() * instance.longestTime.least();
    int rateCount = 0;
    for (int type = 0; type < rows.length; type++) {
      DutyRules rules = instance.types[type];
      Rates rates = rules.rates;
      PricedRow budget = rows[type][0];
      double share = budget.meanShare() / Math.max(budget.meanShare(), budget.threshold());
      double timeCost =
          rules.charges.overtimeCost() + instance.longestTime.cost() / instance.vehicleCount();
      double most = rules.charges.fixedCost();
      for (int rate = 0; rate < rates.count; rate++) {
        double size = Math.abs(rates.cost[rate]) + rates.setupCost[rate] / rates.maxTrips[rate];
        cheapest[rates.line[rate]] = Math.min(cheapest[rates.line[rate]], size);
        most += Math.max(0, rates.cost[rate]) * rates.maxTrips[rate] + rates.setupCost[rate];
        addUses(rates.uses[rate], 1);
        addUses(rates.setupUses[rate], 1);
      }
      for (int index = 0; index < rules.current.size(); index++) {
        most += rules.charges.changeCost() * rules.current.trips(index);
      }
      double longest = (double) rules.time().most * rules.time().unit;
      most += longest * (rules.charges.overtimeCost() + instance.longestTime.cost());
      dearest += instance.counts[type] * most;
      addUses(rules.charges.uses(), share * rates.count);
      double tripTime = rates.count == 0 ? 0 : budget.meanShare() * rules.time().unit;
      time += rates.count * tripTime;
      charges += rates.count * (share * rules.charges.fixedCost() + tripTime * timeCost);
      rateCount += rates.count;
    }
    double trips = 0;
    for (int line = 0; line < cheapest.length; line++) {
      Need need = instance.needs[line];
      trips += Double.isFinite(cheapest[line]) ? cheapest[line] : 0;
      dearest += finite(Math.max(0, need.unservedCost())) * need.trips();
      dearest += finite(need.unservedDemandCost()) * need.demand();
    }
    int pairs = Math.max(1, rateCount);
    Arrays.setAll(meanUse, resource -> orOne(meanUse[resource] / pairs));
    meanTripCost = orOne(trips / Math.max(1, cheapest.length) + charges / pairs);
    meanTime = orOne(time / pairs);
    dearestPlan = dearest * (1 + 1e-9);
  }

  private void addUses(Amounts uses, double times) {
    for (int index = 0; index < uses.size(); index++) {
      meanUse[uses.resource(index)] += times * Math.abs(uses.amount(index));
    }
  }

  private static double finite(double cost) {
    return Double.isFinite(cost) ? cost : 0;
  }

  private static double orOne(double size) {
    return size > 0 ? size : 1;
  }
}
