package io.fleetplan.solver.timetable.network;

import java.util.Arrays;
import java.util.List;

/** A cost or a resource on a group's network. */
public final class Charges {
  public final double perDistance;
  public final double perTime;

  /** By trip, with its own distance and time. A cost is infinite where the trip is barred. */
  public final double[] perTrip;

  /** By member of the group. */
  public final double[] once;

  public Charges(double perDistance, double perTime, double[] perTrip, double[] once) {
    this.perDistance = perDistance;
    this.perTime = perTime;
    this.perTrip = perTrip;
    this.once = once;
  }

  public double of(Arcs arcs, int arc) {
    int trip = arcs.trip[arc];
    return trip >= 0 ? perTrip[trip] : perDistance * arcs.distance[arc] + perTime * arcs.time[arc];
  }

  /** New charges: these, and each of the others at its price. */
  public Charges plus(List<Charges> others, double[] prices) {
    double distance = perDistance;
    double time = perTime;
    double[] trips = perTrip.clone();
    double[] members = once.clone();
    for (int index = 0; index < prices.length; index++) {
      Charges other = others.get(index);
      double price = prices[index];
      distance += price * other.perDistance;
      time += price * other.perTime;
      Arrays.setAll(trips, trip -> trips[trip] + price * other.perTrip[trip]);
      Arrays.setAll(members, member -> members[member] + price * other.once[member]);
    }
    return new Charges(distance, time, trips, members);
  }
}
