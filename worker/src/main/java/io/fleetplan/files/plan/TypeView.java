package io.fleetplan.files.plan;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.input.Week;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The vehicles of one count, or vehicles that are listed singly and are alike.
 *
 * @param terms what the request says of each of them
 */
public record TypeView(String name, @Nullable Vehicle terms, List<VehicleSchedule> vehicles) {
  /** Vehicles that run the same trips, and the first of them. */
  public record Duty(VehicleSchedule schedule, List<String> vehicles) {}

  static List<TypeView> of(PlanningResult result, @Nullable PlanningRequest request, Week week) {
    Map<String, Vehicle> byId = new HashMap<>();
    if (request != null) {
      request.getVehicles().forEach(vehicle -> byId.put(vehicle.getId(), vehicle));
    }
    Map<Object, List<VehicleSchedule>> groups = new LinkedHashMap<>();
    for (VehicleSchedule entry : result.getSchedule()) {
      Vehicle listed = byId.get(entry.getVehicle());
      Object type =
          listed != null && listed.getCount() == null ? new Likeness(listed) : countedId(entry);
      groups.computeIfAbsent(type, first -> new ArrayList<>()).add(entry);
    }
    List<TypeView> types = new ArrayList<>();
    groups.forEach(
        (type, vehicles) ->
            types.add(
                type instanceof String id
                    ? new TypeView(id, byId.get(id), vehicles)
                    : new TypeView(
                        Names.ofType(
                            names(vehicles).stream().map(week::vehicleOf).distinct().toList()),
                        byId.get(vehicles.get(0).getVehicle()),
                        vehicles)));
    return types;
  }

  /** Each once, in the order of their first vehicles, with the idle ones last. */
  public List<Duty> duties() {
    Map<List<Object>, List<VehicleSchedule>> byWork = new LinkedHashMap<>();
    for (VehicleSchedule vehicle : vehicles) {
      List<Object> work =
          List.of(
              vehicle.getTrips(),
              vehicle.getBlock(),
              vehicle.getAvailableTime(),
              vehicle.getCost());
      byWork.computeIfAbsent(work, first -> new ArrayList<>()).add(vehicle);
    }
    return byWork.values().stream()
        .map(alike -> new Duty(alike.get(0), names(alike)))
        .sorted(Comparator.comparing(duty -> duty.schedule.getTrips().isEmpty()))
        .toList();
  }

  public long inUse() {
    return vehicles.stream().filter(vehicle -> !vehicle.getTrips().isEmpty()).count();
  }

  public long trips() {
    return vehicles.stream()
        .flatMap(vehicle -> vehicle.getTrips().values().stream())
        .mapToLong(n -> n)
        .sum();
  }

  public double sum(ToDoubleFunction<VehicleSchedule> figure) {
    return vehicles.stream().mapToDouble(figure).sum();
  }

  private static String countedId(VehicleSchedule entry) {
    return entry.getVehicle().replaceFirst("#[1-9]\\d*$", "");
  }

  private static List<String> names(List<VehicleSchedule> vehicles) {
    return vehicles.stream().map(VehicleSchedule::getVehicle).toList();
  }
}
