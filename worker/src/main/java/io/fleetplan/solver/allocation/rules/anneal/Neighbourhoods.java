package io.fleetplan.solver.allocation.rules.anneal;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.lines.LineRelaxation;
import io.fleetplan.solver.allocation.lines.PricedRow;
import io.fleetplan.solver.search.WorkMeter;

/**
 * Draws groups of vehicles that could trade trips cheaply, for a run that leaves the rest alone.
 */
final class Neighbourhoods {
  private static final int MOST_LINES_LOOKED_AT = 24;

  private final LineRelaxation relaxation;
  private final Instance instance;
  private final Dice dice;
  private final WorkMeter meter;

  Neighbourhoods(LineRelaxation relaxation, Dice dice, WorkMeter meter) {
    this.relaxation = relaxation;
    this.instance = relaxation.instance;
    this.dice = dice;
    this.meter = meter;
  }

  /**
   * Grows a group from a vehicle that leaves much unused. The next to join is the likelier the more
   * cheaply it could take the group's trips.
   *
   * @return by vehicle, and last for unserved trips, whether it is in the group
   */
  boolean[] draw(Duty[] plan, boolean[] open, double[] prices, int size, double scale) {
    boolean[] free = new boolean[open.length];
    free[plan.length] = true;
    double[] affinity = new double[plan.length];
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      affinity[vehicle] = 0.02 * (1 + Math.min(5, waste(vehicle, plan[vehicle], prices) / scale));
    }
    for (int joined = 0; joined < size; joined++) {
      int next = -1;
      double most = 0;
      for (int vehicle = 0; vehicle < plan.length; vehicle++) {
        double wish = open[vehicle] && !free[vehicle] ? affinity[vehicle] / dice.exponential() : 0;
        next = wish > most ? vehicle : next;
        most = Math.max(most, wish);
      }
      if (next < 0) {
        break;
      }
      free[next] = true;
      attract(next, plan[next], prices, scale, affinity);
    }
    return free;
  }

  private double waste(int vehicle, Duty duty, double[] prices) {
    int type = instance.typeOf[vehicle];
    PricedRow time = relaxation.rows[type][0];
    double unused = time.threshold() - (double) instance.types[type].load(time.limit(), duty);
    meter.spend(10L * duty.size());
    return Math.max(0, unused) * prices[relaxation.firstPrice[type]];
  }

  private void attract(int member, Duty duty, double[] prices, double scale, double[] affinity) {
    int looked = Math.min(duty.size(), MOST_LINES_LOOKED_AT);
    for (int index = 0; index < looked; index++) {
      int line = duty.line(looked < duty.size() ? dice.below(duty.size()) : index);
      DutyRules own = instance.rulesOf(member);
      int ownRate = own.rates.of(line);
      double cost = relaxation.pricedTrip(instance.typeOf[member], ownRate, prices);
      double seats = own.rates.capacity[ownRate];
      for (int vehicle = 0; vehicle < affinity.length; vehicle++) {
        DutyRules other = instance.rulesOf(vehicle);
        int rate = other.rates.of(line);
        if (rate >= 0) {
          double share = seats > 0 ? other.rates.capacity[rate] / seats : 1;
          double loss =
              relaxation.pricedTrip(instance.typeOf[vehicle], rate, prices) - share * cost;
          double distance = Math.max(0, loss) / (2 * scale);
          affinity[vehicle] += 1 / (1 + distance * distance);
        }
      }
    }
    meter.spend(25L * looked * affinity.length);
  }
}
