package io.fleetplan.solver.allocation.duties.master;

import io.fleetplan.solver.allocation.duties.master.Column.Kind;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Limit;
import io.fleetplan.solver.allocation.instance.Rates;

/**
 * A type's fluid columns: for each rate, the vehicle filled with fractional trips of that line
 * alone. By themselves they give the relaxation in which vehicles are pooled. Beside real duties,
 * and at a surcharge, they keep the duals near that relaxation's, which column generation otherwise
 * takes long to find.
 */
final class Fluid {
  /** A fill is at most this many times the trips that one vehicle may run, to keep it in scale. */
  private static final double MOST_FILLS = 1000;

  /** By rate; with overtime, those that stop at the regular time follow. */
  final double[] fill;

  final double[] cost;

  private final int type;
  private final DutyRules rules;

  Fluid(Instance instance, int type) {
    this.type = type;
    rules = instance.types[type];
    Rates rates = rules.rates;
    Limit time = rules.time();
    fill = new double[rules.charges.overtimeCost() > 0 ? 2 * rates.count : rates.count];
    cost = new double[fill.length];
    double[] room = new double[rules.limits.length];
    for (int limit = 0; limit < room.length; limit++) {
      room[limit] =
          (double) (rules.limits[limit].most - rules.load(rules.limits[limit], rules.pins));
    }
    double pinned = time.most - room[0];
    double base =
        rules.cost(rules.pins)
            - rules.overtimeCost((long) pinned)
            + (rules.pins.isIdle() ? rules.charges.fixedCost() : 0);
    for (int index = 0; index < fill.length; index++) {
      if (index == rates.count) {
        room[0] = Math.min(room[0], rules.charges.regularTime() / time.unit - pinned);
      }
      int rate = rate(index);
      double most = instance.mostTrips(rules, rate) - rates.minTrips[rate];
      double trips = most <= 0 ? 0 : Math.min(MOST_FILLS * most, fitting(rate, most, room));
      if (trips >= 1) {
        double setups = rates.minTrips[rate] > 0 ? 0 : Math.max(1, trips / most);
        double load = pinned + trips * time.perTrip[rate] + setups * time.perLine[rate];
        fill[index] = trips;
        cost[index] =
            base
                + trips * rates.cost[rate]
                + setups * rates.setupCost[rate]
                + rules.overtimeCost((long) load);
      }
    }
  }

  /** Beyond the most trips of one vehicle, the set-up is paid again. */
  private double fitting(int rate, double most, double[] room) {
    double trips = Double.POSITIVE_INFINITY;
    for (int index = 0; index < room.length; index++) {
      double each = (double) rules.limits[index].perTrip[rate];
      double once = rules.rates.minTrips[rate] > 0 ? 0 : (double) rules.limits[index].perLine[rate];
      if (most * each + once > room[index]) {
        trips = Math.min(trips, each == 0 ? 0 : (room[index] - once) / each);
      } else if (each + once > 0) {
        trips = Math.min(trips, room[index] / (each + once / most));
      }
    }
    return Double.isInfinite(trips) ? most : trips;
  }

  int rate(int index) {
    return index < rules.rates.count ? index : index - rules.rates.count;
  }

  Column column(int index, double surcharge) {
    return new Column(
        Kind.FLUID, type, rules.pins, rate(index), fill[index], cost[index] + surcharge);
  }
}
