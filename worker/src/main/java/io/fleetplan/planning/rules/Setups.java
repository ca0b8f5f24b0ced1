package io.fleetplan.planning.rules;

import io.fleetplan.Line;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.planning.rules.Faults.Place;

/** {@code setupTime} and {@code setupCost}, and {@code maxLines}, the most set-ups. */
final class Setups implements Rule {
  @Override
  public void checkVehicle(Place place, Vehicle vehicle) {
    if (vehicle.getMaxLines() != null) {
      place.notNegative("maxLines", vehicle.getMaxLines());
    }
  }

  @Override
  public void checkRate(Place place, Vehicle vehicle, Line line, Rate rate) {
    place.amount("setupTime", rate.getSetupTime());
    place.amount("setupCost", rate.getSetupCost());
  }
}
