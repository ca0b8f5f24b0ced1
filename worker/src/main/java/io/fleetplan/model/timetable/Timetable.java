package io.fleetplan.model.timetable;

import java.util.stream.IntStream;

/** The trips that are still to be planned, and the vehicles that can take them. */
public final class Timetable {
  /** By departure, and then by the place that they leave. None of the arrays is written to. */
  public final Trip[] trips;

  public final EmptyRuns runs;
  public final TimedType[] types;
  public final double[] sharedLimits;
  public final double changeCost;

  /** What no plan can alter. */
  public final double sunkCost;

  /** By vehicle. Those of a type follow each other. */
  public final int[] typeOf;

  public Timetable(
      Trip[] trips,
      EmptyRuns runs,
      TimedType[] types,
      double[] sharedLimits,
      double changeCost,
      double sunkCost) {
    this.trips = trips;
    this.runs = runs;
    this.types = types;
    this.sharedLimits = sharedLimits;
    this.changeCost = changeCost;
    this.sunkCost = sunkCost;
    typeOf =
        IntStream.range(0, types.length)
            .flatMap(type -> IntStream.generate(() -> type).limit(types[type].count()))
            .toArray();
  }

  /** Of the trip itself, on this type. Infinite if the type may not run it. */
  public double cost(int type, Trip trip) {
    return costIfKept(type, trip) + (trip.keeper() < 0 || trip.keeper() == type ? 0 : changeCost);
  }

  /** The same without any charge for a change. */
  public double costIfKept(int type, Trip trip) {
    LineRates rates = types[type].rates();
    int rate = rates.of(trip.line());
    if (rate < 0) {
      return Double.POSITIVE_INFINITY;
    }
    double standing = trip.passengers() - rates.seats(rate);
    return types[type].cost().of(trip, rate) + (standing > 0 ? standing * trip.standingCost() : 0);
  }
}
