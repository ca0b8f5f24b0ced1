package io.fleetplan.planning.check;

import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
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
  private final Map<String, Integer> linePlaces = new HashMap<>();
  private final Map<String, List<Map.Entry<String, Rate>>> expectingByVehicle = new HashMap<>();
  private boolean hasPlanInForce;

  /**
   * Reads the request.
   *
   * @param progress hears how many more rates have been read, and may throw to end the pass
   */
  public RequestIndex(PlanningRequest request, IntConsumer progress) {
    this.request = request;
    request.getLines().forEach(line -> linePlaces.put(line.getId(), linePlaces.size()));
    for (Vehicle vehicle : request.getVehicles()) {
      List<Map.Entry<String, Rate>> expecting = new ArrayList<>();
      for (Map.Entry<String, Rate> entry : vehicle.getRates().entrySet()) {
        if (entry.getValue().getMinTrips() > 0 || entry.getValue().getCurrentTrips() > 0) {
          expecting.add(entry);
          hasPlanInForce |= entry.getValue().getCurrentTrips() > 0;
        }
      }
      expectingByVehicle.put(vehicle.getId(), expecting);
      progress.accept(vehicle.getRates().size());
    }
  }

  public long pairsThatExpectTrips() {
    return expectingByVehicle.values().stream().mapToLong(List::size).sum();
  }

  /** Its index in the request's lines, or -1. */
  int placeOfLine(String line) {
    return linePlaces.getOrDefault(line, -1);
  }

  boolean hasPlanInForce() {
    return hasPlanInForce;
  }

  boolean hasVehicle(String vehicle) {
    return expectingByVehicle.containsKey(vehicle);
  }

  /** Those with minimum or current trips, by line id: they matter even if they get none. */
  List<Map.Entry<String, Rate>> ratesThatExpectTrips(Vehicle vehicle) {
    return expectingByVehicle.getOrDefault(vehicle.getId(), List.of());
  }
}
