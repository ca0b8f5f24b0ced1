package io.fleetplan.files.plan;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.text.NaturalOrder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one line gets.
 *
 * @param range such as "2 to 6", if it has a maxTrips, and otherwise empty
 * @param demand null if it has none, or if the request is not at hand
 * @param capacity what its trips can carry together, where it has a demand
 * @param tripsByType by a type's name
 */
public record LineView(
    String id,
    long trips,
    String range,
    int unserved,
    @Nullable Double demand,
    double capacity,
    double unservedDemand,
    Map<String, Integer> tripsByType,
    Map<String, Integer> tripsByVehicle) {

  /** The trips of one line, as they are gathered. */
  private static final class Tally {
    final Map<String, Integer> byType = new LinkedHashMap<>();
    final Map<String, Integer> byVehicle = new LinkedHashMap<>();
    double capacity;
  }

  /** In the request's order. */
  static List<LineView> of(
      PlanningResult result, @Nullable PlanningRequest request, List<TypeView> types) {
    Map<String, Tally> tallies = new HashMap<>();
    for (TypeView type : types) {
      for (VehicleSchedule vehicle : type.vehicles()) {
        vehicle
            .getTrips()
            .forEach(
                (line, trips) -> {
                  Tally tally = tallies.computeIfAbsent(line, first -> new Tally());
                  tally.byType.merge(type.name(), trips, Integer::sum);
                  tally.byVehicle.put(vehicle.getVehicle(), trips);
                  tally.capacity += trips * capacity(type.terms(), line);
                });
      }
    }
    result.getUnserved().keySet().forEach(line -> tallies.putIfAbsent(line, new Tally()));
    result.getUnservedDemand().keySet().forEach(line -> tallies.putIfAbsent(line, new Tally()));
    List<Line> lines =
        request != null
            ? request.getLines()
            : NaturalOrder.sorted(tallies).keySet().stream()
                .map(id -> new Line(id, 0, null))
                .toList();
    return lines.stream()
        .map(line -> of(line, tallies.getOrDefault(line.getId(), new Tally()), result))
        .toList();
  }

  private static LineView of(Line line, Tally tally, PlanningResult result) {
    return new LineView(
        line.getId(),
        tally.byType.values().stream().mapToLong(n -> n).sum(),
        line.getMaxTrips() == null ? "" : line.getTrips() + " to " + line.getMaxTrips(),
        result.getUnserved().getOrDefault(line.getId(), 0),
        line.getDemand(),
        tally.capacity,
        result.getUnservedDemand().getOrDefault(line.getId(), 0.0),
        tally.byType,
        tally.byVehicle);
  }

  private static double capacity(@Nullable Vehicle vehicle, String line) {
    Rate rate = vehicle == null ? null : vehicle.getRates().get(line);
    if (vehicle == null || rate == null) {
      return 0;
    }
    Double capacity = rate.getCapacity() != null ? rate.getCapacity() : vehicle.getCapacity();
    return capacity == null ? 0 : capacity;
  }
}
