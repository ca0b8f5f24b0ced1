package io.fleetplan.model;

import io.fleetplan.model.RateTable.Column;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Identical vehicles. Every budget, cost and limit is each vehicle's own.
 *
 * @param count null for one vehicle that goes by the type's own id
 * @param first the index of its first vehicle, where the vehicles of one id make several types
 * @param uses what a vehicle uses once if it runs at all
 * @param limits its rows other than the ceiling on time
 * @param overtimeCost for each unit of time beyond {@code availableTime}
 */
public record VehicleType(
    String id,
    @Nullable Integer count,
    int first,
    double availableTime,
    double fixedCost,
    Amounts uses,
    List<Row> limits,
    double maxOvertime,
    double overtimeCost) {
  /** The name of the row of time. */
  public static final String TIME = "availableTime";

  /** One vehicle with a budget and a fixed cost alone. */
  public VehicleType(String id, double availableTime, double fixedCost) {
    this(id, null, 0, availableTime, fixedCost, Amounts.NONE, List.of(), 0, 0);
  }

  /** How many vehicles there are. */
  public int size() {
    return count == null ? 1 : count;
  }

  /** A vehicle's time with all its overtime. */
  public double mostTime() {
    return availableTime + maxOvertime;
  }

  /** Every limit on one of its duties, with time first. */
  public List<Row> rows() {
    Row time = new Row(TIME, 0, mostTime(), 0, Column.SETUP_TIME, Column.TIME);
    return Stream.concat(Stream.of(time), limits.stream()).toList();
  }

  /** The id of the type's vehicle with this index, from 0. */
  public String vehicleId(int index) {
    return count == null ? id : id + "#" + (first + index + 1);
  }

  /** The id of the type or, if it has only one vehicle, of that. */
  public String label() {
    return size() == 1 ? vehicleId(0) : id;
  }

  /** Some of its vehicles, from this index on. */
  public VehicleType range(int from, int size) {
    return new VehicleType(
        id,
        count == null ? null : size,
        from,
        availableTime,
        fixedCost,
        uses,
        limits,
        maxOvertime,
        overtimeCost);
  }

  /** The same terms under another name and number. */
  public VehicleType renamed(String newId, @Nullable Integer newCount) {
    return new VehicleType(
        newId, newCount, 0, availableTime, fixedCost, uses, limits, maxOvertime, overtimeCost);
  }

  public VehicleType withTime(double available, double overtime, double price) {
    return new VehicleType(id, count, first, available, fixedCost, uses, limits, overtime, price);
  }

  public VehicleType withFixedCost(double cost) {
    return new VehicleType(
        id, count, first, availableTime, cost, uses, limits, maxOvertime, overtimeCost);
  }

  public VehicleType withLimits(List<Row> rows) {
    return new VehicleType(
        id, count, first, availableTime, fixedCost, uses, rows, maxOvertime, overtimeCost);
  }
}
