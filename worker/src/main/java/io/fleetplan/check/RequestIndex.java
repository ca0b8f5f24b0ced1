package io.fleetplan.check;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * What a check needs from a pass over all of a valid request's rates. Made before a search, it
 * leaves little to do between a cancellation and its answer.
 */
public final class RequestIndex {
  public final PlanningRequest request;
  final VehicleNames names;
  final Map<String, Service> services;
  private final double[] distances;

  private final Map<String, Integer> linePlaces = new HashMap<>();
  private final Map<String, List<String>> pinnedLinesById = new HashMap<>();
  private final Map<String, Map<String, Integer>> currentTripsById = new HashMap<>();
  private final Map<String, Map<String, Integer>> currentScheduleByName = new HashMap<>();
  private long pairsInForce;

  /**
   * Reads the request.
   *
   * @param progress hears how many more rates have been read, and may throw to end the pass
   */
  public RequestIndex(PlanningRequest request, IntConsumer progress) {
    this.request = request;
    names = new VehicleNames(request.getVehicles());
    services = Service.byVehicle(request);
    distances = request.getLines().stream().mapToDouble(Line::getDistance).toArray();
    request.getLines().forEach(line -> linePlaces.put(line.getId(), linePlaces.size()));
    for (Vehicle vehicle : request.getVehicles()) {
      readRates(vehicle);
      progress.accept(vehicle.getRates().size());
    }
    if (request.getCurrentSchedule() != null) {
      for (VehicleSchedule entry : request.getCurrentSchedule()) {
        if (!entry.getTrips().isEmpty()) {
          currentScheduleByName.put(entry.getVehicle(), entry.getTrips());
          pairsInForce += entry.getTrips().size();
        }
      }
    }
  }

  private void readRates(Vehicle vehicle) {
    List<String> pinned = new ArrayList<>();
    Map<String, Integer> current = new HashMap<>();
    for (Map.Entry<String, Rate> entry : vehicle.getRates().entrySet()) {
      if (entry.getValue().getMinTrips() > 0) {
        pinned.add(entry.getKey());
      }
      if (entry.getValue().getCurrentTrips() > 0) {
        current.put(entry.getKey(), entry.getValue().getCurrentTrips());
      }
    }
    if (!pinned.isEmpty()) {
      pinnedLinesById.put(vehicle.getId(), pinned);
    }
    if (!current.isEmpty()) {
      currentTripsById.put(vehicle.getId(), current);
    }
    pairsInForce += (long) VehicleNames.size(vehicle) * current.size();
  }

  /** The pairs of a vehicle and a line that have trips in the plan in force. */
  public long pairsInForce() {
    return pairsInForce;
  }

  /** Its index in the request's lines, or -1. */
  int placeOfLine(String line) {
    return linePlaces.getOrDefault(line, -1);
  }

  /** Of one trip. */
  double distance(String line, Rate rate) {
    return rate.getDistance() == null ? distances[placeOfLine(line)] : rate.getDistance();
  }

  List<String> pinnedLines(Vehicle vehicle) {
    return pinnedLinesById.getOrDefault(vehicle.getId(), List.of());
  }

  /** By line. The vehicle may have no rate for some of these lines. */
  Map<String, Integer> tripsInForce(Vehicle vehicle, String name) {
    return currentScheduleByName.getOrDefault(
        name, currentTripsById.getOrDefault(vehicle.getId(), Map.of()));
  }
}
