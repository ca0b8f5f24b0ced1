package io.fleetplan.planning.rules;

import io.fleetplan.Line;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.planning.rules.Faults.Place;
import io.fleetplan.text.Numbers;

/** {@code demand}, {@code capacity} and {@code unservedDemandCost}. */
final class Demand implements Rule {
  @Override
  public void checkLine(Place place, Line line) {
    if (line.getDemand() != null) {
      place.amount("demand", line.getDemand());
      if (line.getUnservedCost() != null && line.getMaxTrips() == null) {
        refuseGain(place, "unservedCost", line.getUnservedCost());
      }
    }
    if (line.getUnservedDemandCost() != null) {
      place.amount("unservedDemandCost", line.getUnservedDemandCost());
      if (line.getDemand() == null
          && line.getDepartures().stream().allMatch(trip -> trip.getPassengers() == null)) {
        place.noEffect(
            "unservedDemandCost",
            (line.getDepartures().isEmpty()
                    ? "Give the line a demand"
                    : "Give its departures passengers")
                + ", or set unservedCost to price its trips.");
      }
    }
  }

  @Override
  public void checkVehicle(Place place, Vehicle vehicle) {
    if (vehicle.getCapacity() != null) {
      place.amount("capacity", vehicle.getCapacity());
    }
  }

  @Override
  public void checkRate(Place place, Vehicle vehicle, Line line, Rate rate) {
    if (rate.getCapacity() != null) {
      place.amount("capacity", rate.getCapacity());
    }
    if (line.getDemand() != null && line.getDepartures().isEmpty()) {
      if (line.getMaxTrips() == null) {
        refuseGain(place, "cost", rate.getCost());
      }
      if (rate.getCapacity() == null && vehicle.getCapacity() == null) {
        place.fault(
            "NO_CAPACITY",
            "capacity",
            "is missing, and the line has a demand. Say what one trip carries, in the vehicle's"
                + " capacity or in this rate's.");
      }
    }
  }

  /** Such a line takes any number of trips, so a gain from each would have no end. */
  private static void refuseGain(Place place, String field, double cost) {
    if (cost < 0 && cost >= -Faults.MAX_MAGNITUDE) {
      place.fault(
          "NEGATIVE_NUMBER",
          field,
          ("is %s, but the line has a demand. Give it a maxTrips, or use 0 or more and give the income from each unit"
                  + " carried as the line's unservedDemandCost.")
              .formatted(Numbers.plain(cost)));
    }
  }
}
