package io.fleetplan.planning.rules;

import io.fleetplan.Line;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.planning.rules.Faults.Place;

/** {@code minTrips} and {@code maxTrips}, of a rate or a line. */
final class Pins implements Rule {
  @Override
  public void checkLine(Place place, Line line) {
    Integer cap = line.getMaxTrips();
    if (cap != null) {
      place.trips("maxTrips", cap);
      if (cap >= 0 && line.getTrips() > cap) {
        place.fault(
            "MIN_ABOVE_MAX",
            "trips",
            "is %s, above its maxTrips of %s. Lower trips or raise maxTrips."
                .formatted(line.getTrips(), cap));
      }
    }
  }

  @Override
  public void checkRate(Place place, Vehicle vehicle, Line line, Rate rate) {
    place.trips("minTrips", rate.getMinTrips());
    Integer cap = rate.getMaxTrips();
    if (cap != null) {
      place.notNegative("maxTrips", cap);
      if (cap >= 0 && rate.getMinTrips() > cap) {
        place.fault(
            "MIN_ABOVE_MAX",
            "minTrips",
            "is %s, above its maxTrips of %s. Lower minTrips or raise maxTrips."
                .formatted(rate.getMinTrips(), cap));
      }
    }
  }
}
