package io.fleetplan.files.plan;

import io.fleetplan.Leg;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.check.BlockCheck;
import java.math.BigDecimal;
import java.util.List;

/**
 * One vehicle's day, as its driver reads it.
 *
 * @param depot empty if it has none, or if the request is not at hand
 */
public record Board(
    VehicleSchedule schedule, String type, String depot, List<Step> steps, List<Charge> charges) {
  /** What a vehicle can be doing, besides waiting at a terminal. */
  public enum Kind {
    TRIP,
    EMPTY,
    DEPOT
  }

  /**
   * A leg or a stay at the depot, with the names of its stops. Its line is empty unless it is a
   * known trip.
   */
  public record Step(Kind kind, Leg leg, String line, String from, String to, double distance) {}

  /** A battery, or any other limit that is used up along the way. */
  public record Charge(String resource, double capacity, List<BlockCheck.Level> levels) {
    /** From 0 to 1, unless the plan breaks the limit. */
    public double shareLeft(BlockCheck.Level level) {
      return 1 - level.spent().getOrDefault(resource, BigDecimal.ZERO).doubleValue() / capacity;
    }
  }

  public String vehicle() {
    return schedule.getVehicle();
  }

  public List<Step> steps(Kind kind) {
    return steps.stream().filter(step -> step.kind == kind).toList();
  }

  public double distance(Kind kind) {
    return steps(kind).stream().mapToDouble(Step::distance).sum();
  }
}
