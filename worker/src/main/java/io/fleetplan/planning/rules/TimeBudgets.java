package io.fleetplan.planning.rules;

import io.fleetplan.Line;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.planning.rules.Faults.Place;

/** {@code availableTime}, and beyond it {@code maxOvertime} at {@code overtimeCost}. */
final class TimeBudgets implements Rule {
  @Override
  public void checkVehicle(Place place, Vehicle vehicle) {
    place.notNegative("availableTime", vehicle.getAvailableTime());
    place.notNegative("maxOvertime", vehicle.getMaxOvertime());
    place.amount("overtimeCost", vehicle.getOvertimeCost());
    if (vehicle.getOvertimeCost() > 0 && vehicle.getMaxOvertime() == 0) {
      place.noEffect("overtimeCost", "Set maxOvertime to allow overtime.");
    }
  }

  @Override
  public void checkRate(Place place, Vehicle vehicle, Line line, Rate rate) {
    place.amount("time", rate.getTime());
  }
}
