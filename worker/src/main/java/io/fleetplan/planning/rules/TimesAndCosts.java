package io.fleetplan.planning.rules;

import io.fleetplan.Line;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.planning.rules.Faults.Place;

/** A line's trips, a vehicle's time and overtime, and what each of them costs. */
final class TimesAndCosts implements Rule {
  @Override
  public void checkLine(Place place, Line line) {
    place.trips("trips", line.getTrips());
    place.amount("distance", line.getDistance());
    if (line.getUnservedCost() != null) {
      place.signedAmount("unservedCost", line.getUnservedCost());
    }
  }

  @Override
  public void checkVehicle(Place place, Vehicle vehicle) {
    place.notNegative("availableTime", vehicle.getAvailableTime());
    place.notNegative("maxOvertime", vehicle.getMaxOvertime());
    place.amount("overtimeCost", vehicle.getOvertimeCost());
    if (vehicle.getOvertimeCost() > 0 && vehicle.getMaxOvertime() == 0) {
      place.noEffect("overtimeCost", "Set maxOvertime to allow overtime.");
    }
    place.amount("fixedCost", vehicle.getFixedCost());
    place.amount("costPerDistance", vehicle.getCostPerDistance());
    place.amount("costPerTime", vehicle.getCostPerTime());
    place.amount("minTime", vehicle.getMinTime());
  }

  @Override
  public void checkRate(Place place, Vehicle vehicle, Line line, Rate rate) {
    place.amount("time", rate.getTime());
    place.signedAmount("cost", rate.getCost());
    place.amount("distance", rate.getDistance() == null ? 0 : rate.getDistance());
  }
}
