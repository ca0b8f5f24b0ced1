package io.fleetplan.files.input;

import io.fleetplan.Line;
import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Vehicle;
import java.util.List;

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
}
