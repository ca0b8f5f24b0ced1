package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.network.Arcs;
import java.util.List;

/**
 * Wins back what the smoothing costs the bound. At settled prices even the best block through a
 * trip has a reduced cost of several temperatures, so the trip's price can rise by that much. Each
 * round takes a part of it, so that the day's last trips do not take all.
 */
final class PriceRaising {
  private static final double[] PARTS = {0.06, 0.15, 0.4, 1};
  private static final long WORK_FOR_ARC = 12;

  private PriceRaising() {}

  /** The supplies' reduced costs must be those at the prices, and are used up. */
  static double[] of(
      List<PathSupply> supplies,
      double[] prices,
      double[] ceilings,
      double temperature,
      WorkMeter meter) {
    double[] raised = prices.clone();
    int count = supplies.size();
    for (double part : PARTS) {
      double[][] behind = new double[count][];
      double[][] ahead = new double[count][];
      int[] done = new int[count];
      for (int index = 0; index < count; index++) {
        meter.spend(WORK_FOR_ARC * supplies.get(index).near.size);
        behind[index] = behind(supplies.get(index), temperature);
        ahead[index] = supplies.get(index).network.unreached();
      }
      for (int trip = raised.length - 1; trip >= 0; trip--) {
        double slack = ceilings[trip] - raised[trip];
        for (int index = 0; index < count; index++) {
          PathSupply supply = supplies.get(index);
          int arrives = supply.network.arrives[trip];
          if (arrives >= 0) {
            int first = done[index];
            while (done[index] < supply.near.size && supply.near.tail[done[index]] >= arrives) {
              done[index]++;
            }
            supply.relax(supply.near, first, done[index], ahead[index]);
            slack =
                Math.min(
                    slack,
                    behind[index][supply.network.leaves[trip]]
                        + supply.reduced.perTrip[trip]
                        + ahead[index][arrives]);
          }
        }
        raised[trip] += part * slack;
        for (PathSupply supply : supplies) {
          supply.reduced.perTrip[trip] -= part * slack;
        }
      }
    }
    return raised;
  }

  /** The least reduced cost of reaching each node, with the rent. */
  private static double[] behind(PathSupply supply, double temperature) {
    double[] least = supply.network.unreached();
    for (int member = 0; member < supply.free.length; member++) {
      least[member] = supply.reduced.once[member] + supply.rent[member] * temperature;
    }
    Arcs near = supply.near;
    for (int arc = near.size - 1; arc >= 0; arc--) {
      double cost = least[near.tail[arc]] + supply.reduced.of(near, arc);
      if (cost < least[near.head[arc]]) {
        least[near.head[arc]] = cost;
      }
    }
    return least;
  }
}
