package io.fleetplan.planning.rules;

import io.fleetplan.Line;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.planning.rules.Faults.Place;

/** A line's trips, and the costs of running them, of leaving them out and of using a vehicle. */
final class TripCosts implements Rule {
  @Override
  public void checkLine(Place place, Line line) {
    place.trips("trips", line.getTrips());
    if (line.getUnservedCost() != null) {
      place.signedAmount("unservedCost", line.getUnservedCost());
    }
  }

  @Override
  public void checkVehicle(Place place, Vehicle vehicle) {
    place.amount("fixedCost", vehicle.getFixedCost());
  }

  @Override
  public void checkRate(Place place, Vehicle vehicle, Line line, Rate rate) {
    place.signedAmount("cost", rate.getCost());
  }
}
