package io.fleetplan.planning.rules;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.PlanningRequest;
import io.fleetplan.Vehicle;
import io.fleetplan.check.VehicleNames;
import io.fleetplan.planning.rules.Faults.Place;
import io.fleetplan.text.Text;

/** {@code count}: identical vehicles, whose names must not be any other vehicle's. */
final class Counts implements Rule {
  private boolean anyCount;

  @Override
  public void checkVehicle(Place place, Vehicle vehicle) {
    if (vehicle.getCount() != null) {
      anyCount = true;
      place.notNegative("count", vehicle.getCount());
    }
  }

  @Override
  public void checkRequest(Place place, PlanningRequest request) {
    if (!anyCount) {
      return;
    }
    VehicleNames names = new VehicleNames(request.getVehicles());
    int index = 0;
    for (Vehicle vehicle : request.getVehicles()) {
      Vehicle counted = vehicle.getCount() == null ? names.findCounted(vehicle.getId()) : null;
      if (counted != null) {
        place
            .item("vehicles", index, "vehicle", vehicle.getId())
            .fault(
                "DUPLICATE_ID",
                "id",
                "is also the name of one of the %s that %s counts. Give it another id."
                    .formatted(Text.count(counted.getCount(), "vehicle"), quote(counted.getId())));
      }
      index++;
    }
  }
}
