package io.fleetplan.planning.rules;

import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.check.Service;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.check.VehicleNames;
import io.fleetplan.planning.rules.Faults.Place;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** {@code done} and {@code outOfService}, which speak of single vehicles. */
final class TripsDone implements Rule {
  @Override
  public void checkRequest(Place place, PlanningRequest request) {
    Map<String, Service> services = Service.byVehicle(request);
    if (services.isEmpty()) {
      return;
    }
    VehicleNames names = new VehicleNames(request.getVehicles());
    for (int index = 0; index < request.getOutOfService().size(); index++) {
      String name = request.getOutOfService().get(index);
      if (names.find(name) == null) {
        place.fault(
            "UNKNOWN_VEHICLE",
            "outOfService[" + index + "]",
            "is " + Text.quote(name) + ", which " + names.whyUnknown(name));
      }
    }
    int index = 0;
    for (VehicleSchedule entry :
        Objects.requireNonNullElse(request.getCurrentSchedule(), List.<VehicleSchedule>of())) {
      Vehicle vehicle = names.find(entry.getVehicle());
      checkDone(
          place.item(
              "currentSchedule", index++, "the current schedule's vehicle", entry.getVehicle()),
          entry.getDone(),
          vehicle == null ? Map.of() : vehicle.getRates(),
          services.getOrDefault(entry.getVehicle(), Service.USUAL).isOut());
    }
    long rates = Service.ownRates(request, services);
    if (rates > Limits.MAX_OWN_RATES && !TimetableIndex.isTimetabled(request)) {
      place.overLimit(
          "vehicles",
          rates,
          "rates, as each vehicle that has trips done or is out of service needs its own",
          Limits.MAX_OWN_RATES,
          "Split the request, or take the trips that are done off the lines and the budgets.");
    }
  }

  private static void checkDone(
      Place place, Map<String, Integer> done, Map<String, Rate> rates, boolean isOut) {
    for (String line : Faults.keysWhere(done, trips -> trips > 0)) {
      Rate rate = rates.get(line);
      String field = "done." + Limits.shortId(line);
      if (rate == null) {
        place.noEffect(
            field,
            "The request has no rate for this vehicle on this line, so these trips do not count. Check both names, and keep a vehicle that has stopped: list it in outOfService.");
      } else if (!isOut
          && rate.getMaxTrips() != null
          && done.getOrDefault(line, 0) > rate.getMaxTrips()) {
        place.fault(
            "MIN_ABOVE_MAX",
            field,
            "is %s, above its rate's maxTrips of %s. Raise maxTrips."
                .formatted(done.get(line), rate.getMaxTrips()));
      }
    }
  }
}
