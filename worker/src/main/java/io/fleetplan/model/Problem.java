package io.fleetplan.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A valid planning problem. All numbers are finite, and only costs of trips, run or unserved, may
 * be negative: on lines whose number of trips has an end.
 *
 * @param rates at most one for each pair, ordered by type and then by line
 * @param changeCost charged for each trip by which a pair falls below its current trips
 * @param longestTimeCost charged for each unit of the busiest vehicle's time
 * @param currentSchedule the plan in force, on pairs that have a rate; if it is given, no rate has
 *     current trips
 */
public record Problem(
    List<Line> lines,
    List<VehicleType> types,
    RateTable rates,
    List<Resource> resources,
    double changeCost,
    double longestTimeCost,
    @Nullable Plan currentSchedule) {

  /** A problem without resources, a price on the longest time or a current schedule. */
  public Problem(List<Line> lines, List<VehicleType> types, List<Rate> rates, double changeCost) {
    this(lines, types, RateTable.of(rates), List.of(), changeCost, 0, null);
  }

  public int vehicleCount() {
    int vehicles = 0;
    for (VehicleType type : types) {
      vehicles += type.size();
    }
    return vehicles;
  }

  /** The plan in force, in whichever way it was given. It need not be valid. */
  public @Nullable Plan planInForce() {
    if (!rates.hasCurrentTrips()) {
      return currentSchedule;
    }
    List<Duty> duties = new ArrayList<>();
    Duty.Builder builder = new Duty.Builder();
    for (int type = 0; type < types.size(); type++) {
      for (int rate = rates.firstOf(type), end = rates.firstOf(type + 1); rate < end; rate++) {
        builder.add(rates.line(rate), (int) rates.value(RateTable.Column.CURRENT_TRIPS, rate));
      }
      Duty duty = builder.build();
      for (int vehicle = 0; vehicle < types.get(type).size(); vehicle++) {
        duties.add(duty);
      }
    }
    return new Plan(duties.toArray(new Duty[0]));
  }

  /**
   * A line and what it needs.
   *
   * @param trips exactly this many, or at least this many if the line has a demand or a maximum
   * @param unservedCost the cost of each trip left out; null where all must run
   * @param demand what the capacities of its trips must add up to
   * @param unservedDemandCost the cost of each unit left behind; null where all must be carried
   */
  public record Line(
      String id,
      int trips,
      @Nullable Double unservedCost,
      @Nullable Double demand,
      @Nullable Double unservedDemandCost,
      @Nullable Integer maxTrips) {
    /** A line of just so many trips. */
    public Line(String id, int trips, @Nullable Double unservedCost) {
      this(id, trips, unservedCost, null, null, null);
    }

    /** The most trips that it takes. */
    public int most() {
      return maxTrips != null ? maxTrips : demand != null ? Rate.NO_CAP : trips;
    }
  }

  /**
   * The terms on which each vehicle of a type may run a line, both given by their index.
   *
   * @param capacity what one trip carries, be that the rate's figure or the vehicle's; 0 on a line
   *     without a demand
   * @param uses what one trip uses
   * @param setupUses what a vehicle uses once if it runs the line at all
   */
  public record Rate(
      int type,
      int line,
      double time,
      double cost,
      int minTrips,
      int maxTrips,
      int currentTrips,
      double capacity,
      double setupTime,
      double setupCost,
      Amounts uses,
      Amounts setupUses) {
    /** The {@code maxTrips} of a pair without a cap. */
    public static final int NO_CAP = Integer.MAX_VALUE;

    /** A rate without a capacity, a set-up or resources. */
    public Rate(
        int type,
        int line,
        double time,
        double cost,
        int minTrips,
        int maxTrips,
        int currentTrips) {
      this(
          type,
          line,
          time,
          cost,
          minTrips,
          maxTrips,
          currentTrips,
          0,
          0,
          0,
          Amounts.NONE,
          Amounts.NONE);
    }

    /** The same terms for another type, with other pins. */
    public Rate forType(int other, int least, int most) {
      return new Rate(
          other,
          line,
          time,
          cost,
          least,
          most,
          currentTrips,
          capacity,
          setupTime,
          setupCost,
          uses,
          setupUses);
    }

    /** A rate without optional rules. */
    public static Rate plain(int type, int line, double time, double cost) {
      return new Rate(type, line, time, cost, 0, NO_CAP, 0);
    }
  }
}
