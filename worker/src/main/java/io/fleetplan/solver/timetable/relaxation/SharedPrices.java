package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.solver.timetable.network.Part;
import java.util.List;

/**
 * The prices of the resources that the fleet shares. They change every arc's weight, so they move
 * between climbs: each by a step that grows while it keeps its direction, and halves at a turn.
 */
final class SharedPrices {
  private static final double GROWTH = 1.6;

  /** A price is right when the use is within this share of the room. */
  private static final double NEAR = 0.002;

  final double[] prices;

  /** Less what a dive has given away. */
  final double[] room;

  /** Signed, and in temperatures for each trip's share of the resource. */
  private final double[] steps;

  private final int trips;

  SharedPrices(Part part, double[] prices) {
    this.prices = prices;
    room = part.room.clone();
    steps = new double[prices.length];
    trips = part.trips.length;
  }

  /** Says whether they were right already. */
  boolean adjust(List<Supply> supplies, double temperature) {
    boolean right = true;
    for (int resource = 0; resource < prices.length; resource++) {
      int index = resource;
      double used = supplies.stream().mapToDouble(supply -> supply.use(index)).sum();
      double over = used - room[resource];
      if (Math.abs(over) <= NEAR * room[resource] || (over <= 0 && prices[resource] == 0)) {
        continue;
      }
      right = false;
      double last = steps[resource];
      double size = last == 0 ? 0.5 : Math.abs(last) * (last * over > 0 ? GROWTH : 0.5);
      steps[resource] = Math.copySign(Math.min(size, 4), over);
      prices[resource] =
          Math.max(
              0,
              prices[resource]
                  + steps[resource] * temperature * trips / Math.max(used, room[resource]));
    }
    return right;
  }
}
