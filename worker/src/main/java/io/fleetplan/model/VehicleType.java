package io.fleetplan.model;

import org.jspecify.annotations.Nullable;

/**
 * Identical vehicles. Every budget, cost and limit is each vehicle's own.
 *
 * @param count null for one vehicle that goes by the type's own id
 * @param uses what a vehicle uses once if it runs at all; this counts towards its limits too
 * @param overtimeCost for each unit of time beyond {@code availableTime}
 */
public record VehicleType(
    String id,
    @Nullable Integer count,
    double availableTime,
    double fixedCost,
    Amounts uses,
    Amounts limits,
    int maxLines,
    double maxOvertime,
    double overtimeCost) {
  /** The {@code maxLines} of a type without that rule. */
  public static final int ANY_LINES = Integer.MAX_VALUE;

  /** One vehicle with a budget and a fixed cost alone. */
  public VehicleType(String id, double availableTime, double fixedCost) {
    this(id, null, availableTime, fixedCost, Amounts.NONE, Amounts.NONE, ANY_LINES, 0, 0);
  }

  /** How many vehicles there are. */
  public int size() {
    return count == null ? 1 : count;
  }

  /** A vehicle's time with all its overtime. */
  public double mostTime() {
    return availableTime + maxOvertime;
  }

  /** The id of the type's vehicle with this index, from 0. */
  public String vehicleId(int index) {
    return count == null ? id : id + "#" + (index + 1);
  }

  /** The same terms under another name and number. */
  public VehicleType renamed(String newId, @Nullable Integer newCount) {
    return new VehicleType(
        newId,
        newCount,
        availableTime,
        fixedCost,
        uses,
        limits,
        maxLines,
        maxOvertime,
        overtimeCost);
  }
}
