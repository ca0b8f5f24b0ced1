package io.fleetplan.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A valid planning problem. All numbers are finite, and only costs of trips, run or unserved, may
 * be negative.
 *
 * @param rates at most one for each pair, ordered by vehicle and then by line
 * @param changeCost charged for each trip by which a pair falls below its current trips
 */
public record Problem(
    List<Line> lines, List<Vehicle> vehicles, RateTable rates, double changeCost) {

  public Problem(List<Line> lines, List<Vehicle> vehicles, List<Rate> rates, double changeCost) {
    this(lines, vehicles, RateTable.of(rates), changeCost);
  }

  /** The current trips, which need not be valid; null if there are none. */
  public @Nullable Plan planInForce() {
    return rates.hasCurrentTrips() ? new Plan(rates.currentTrips(), new int[lines.size()]) : null;
  }

  /**
   * A line and its demand.
   *
   * @param unservedCost the cost of each trip left out; null where all must run
   */
  public record Line(String id, int trips, @Nullable Double unservedCost) {}

  /** A vehicle, its time budget, and what it costs to use it at all. */
  public record Vehicle(String id, double availableTime, double fixedCost) {}

  /** The terms on which a vehicle may run a line, both given by their index. */
  public record Rate(
      int vehicle,
      int line,
      double time,
      double cost,
      int minTrips,
      int maxTrips,
      int currentTrips) {
    /** The {@code maxTrips} of a pair without a cap. */
    public static final int NO_CAP = Integer.MAX_VALUE;

    /** A rate without optional rules. */
    public static Rate plain(int vehicle, int line, double time, double cost) {
      return new Rate(vehicle, line, time, cost, 0, NO_CAP, 0);
    }
  }
}
