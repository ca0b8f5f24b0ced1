package io.fleetplan.files.input;

import io.fleetplan.Leg;
import io.fleetplan.Line;
import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes the request for a format that has neither an id nor options. */
public final class Requests {
  private Requests() {}

  public static PlanningRequest unnamed(List<Line> lines, List<Vehicle> vehicles) {
    PlanningRequest request = new PlanningRequest();
    request.setLines(lines);
    request.setVehicles(vehicles);
    request.setOptions(PlanningOptions.newBuilder().build());
    return request;
  }

  /** Makes these blocks, by vehicle, a timetabled request's plan in force. */
  public static void putInForce(PlanningRequest request, Map<String, List<Leg>> blocks) {
    request.setCurrentSchedule(
        blocks.entrySet().stream()
            .filter(block -> !block.getValue().isEmpty())
            .map(
                block ->
                    VehicleSchedule.newBuilder()
                        .setVehicle(block.getKey())
                        .setTrips(Map.of())
                        .setBlock(block.getValue())
                        .build())
            .toList());
  }

  /** Trips, and those done, by vehicle and line, as a plan in force. */
  public static List<VehicleSchedule> schedule(
      Map<String, Map<String, Integer>> trips, Map<String, Map<String, Integer>> done) {
    return Stream.concat(trips.keySet().stream(), done.keySet().stream())
        .distinct()
        .map(
            vehicle ->
                VehicleSchedule.newBuilder()
                    .setVehicle(vehicle)
                    .setTrips(trips.getOrDefault(vehicle, Map.of()))
                    .setDone(done.getOrDefault(vehicle, Map.of()))
                    .build())
        .toList();
  }
}
