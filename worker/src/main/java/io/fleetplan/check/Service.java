package io.fleetplan.check;

import io.fleetplan.PlanningRequest;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a request says of one vehicle by its name, beside the plan in force.
 *
 * @param done the trips that it has run already, by line
 * @param isOut whether it is out of service, and so runs no others
 */
public record Service(Map<String, Integer> done, boolean isOut) {
  public static final Service USUAL = new Service(Map.of(), false);

  /** Only of the vehicles that differ from the {@link #USUAL}. */
  public static Map<String, Service> byVehicle(PlanningRequest request) {
    Map<String, Service> services = new HashMap<>();
    request.getOutOfService().forEach(name -> services.put(name, new Service(Map.of(), true)));
    for (VehicleSchedule entry :
        Objects.requireNonNullElse(request.getCurrentSchedule(), List.<VehicleSchedule>of())) {
      if (!entry.getDone().isEmpty()) {
        services.put(
            entry.getVehicle(),
            new Service(entry.getDone(), services.containsKey(entry.getVehicle())));
      }
    }
    return services;
  }

  /** The request's rates, counted once for each of these vehicles and each run of others. */
  public static long ownRates(PlanningRequest request, Map<String, Service> services) {
    long rates = 0;
    for (Vehicle vehicle : request.getVehicles()) {
      int runs = 1;
      for (int index = 1; index < VehicleNames.size(vehicle); index++) {
        runs +=
            services.containsKey(VehicleNames.name(vehicle, index))
                    || services.containsKey(VehicleNames.name(vehicle, index - 1))
                ? 1
                : 0;
      }
      rates += (long) runs * vehicle.getRates().size();
    }
    return rates;
  }
}
