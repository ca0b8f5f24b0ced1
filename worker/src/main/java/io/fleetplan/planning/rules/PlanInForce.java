package io.fleetplan.planning.rules;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.check.VehicleNames;
import io.fleetplan.planning.rules.Faults.Place;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** {@code currentTrips} or {@code currentSchedule}, and {@code changeCost}. */
final class PlanInForce implements Rule {
  private static final String FIELD = "currentSchedule";
  private static final String PLANNED_ANEW =
      " They are planned anew, and are neither charged nor listed as changes.";

  private @Nullable String withCurrentTrips;

  @Override
  public void checkRate(Place place, Vehicle vehicle, Line line, Rate rate) {
    place.trips("currentTrips", rate.getCurrentTrips());
    if (rate.getCurrentTrips() > 0 && withCurrentTrips == null) {
      withCurrentTrips = vehicle.getId();
    }
  }

  @Override
  public void checkRequest(Place place, PlanningRequest request) {
    place.amount("changeCost", request.getChangeCost());
    List<VehicleSchedule> schedule = request.getCurrentSchedule();
    if (schedule == null || schedule.isEmpty()) {
      return;
    }
    if (withCurrentTrips != null) {
      place.fault(
          "TWO_PLANS_IN_FORCE",
          FIELD,
          "is given, and so are currentTrips of vehicle %s. Keep one of the two."
              .formatted(quote(withCurrentTrips)));
    }
    long pairs = schedule.stream().mapToLong(entry -> entry.getTrips().size()).sum();
    String remedy = "Leave out the vehicles that are idle or gone.";
    if (schedule.size() > Limits.MAX_VEHICLES) {
      place.overLimit(FIELD, schedule.size(), "vehicles", Limits.MAX_VEHICLES, remedy);
    } else if (pairs > Limits.MAX_RATES) {
      place.overLimit(FIELD, pairs, "pairs in all", Limits.MAX_RATES, remedy);
    } else {
      checkEntries(place, schedule);
      noteWhatIsGone(
          place,
          schedule,
          new VehicleNames(request.getVehicles()),
          TimetableIndex.isTimetabled(request));
    }
  }

  private static void checkEntries(Place top, List<VehicleSchedule> schedule) {
    Map<String, Integer> seen = new HashMap<>();
    int index = 0;
    for (VehicleSchedule entry : schedule) {
      Place place = top.item(FIELD, index, "the current schedule's vehicle", entry.getVehicle());
      Integer first = seen.putIfAbsent(entry.getVehicle(), index++);
      if (first != null) {
        place.fault(
            "DUPLICATE_ID",
            "vehicle",
            "is already in " + FIELD + "[" + first + "]. Give each vehicle one entry.");
      }
      for (String line : Faults.keysWhere(entry.getTrips(), n -> n < 0 || n > Limits.MAX_TRIPS)) {
        place.trips("trips." + Limits.shortId(line), entry.getTrips().getOrDefault(line, 0));
      }
      for (String line : Faults.keysWhere(entry.getDone(), n -> n < 0 || n > Limits.MAX_TRIPS)) {
        place.trips("done." + Limits.shortId(line), entry.getDone().getOrDefault(line, 0));
      }
    }
  }

  private static void noteWhatIsGone(
      Place top, List<VehicleSchedule> schedule, VehicleNames names, boolean isTimetabled) {
    List<String> vehicles = new ArrayList<>();
    Set<String> vehiclesOffLines = new TreeSet<>();
    Set<String> lines = new TreeSet<>();
    long tripsOfVehicles = 0;
    long tripsOfPairs = 0;
    for (VehicleSchedule entry : schedule) {
      Vehicle vehicle = names.find(entry.getVehicle());
      long lost = 0;
      for (Map.Entry<String, Integer> trips : entry.getTrips().entrySet()) {
        if (vehicle == null) {
          lost += trips.getValue();
        } else if (trips.getValue() > 0 && !vehicle.getRates().containsKey(trips.getKey())) {
          tripsOfPairs += trips.getValue();
          vehiclesOffLines.add(entry.getVehicle());
          lines.add(trips.getKey());
        }
      }
      if (lost > 0) {
        tripsOfVehicles += lost;
        vehicles.add(entry.getVehicle());
      }
    }
    if (!vehicles.isEmpty()) {
      boolean bare = vehicles.stream().anyMatch(names::isCounted);
      top.notice(
          "VEHICLE_GONE",
          FIELD,
          "gives %s to %s that the request does not have: %s.%s%s"
              .formatted(
                  Text.count(tripsOfVehicles, "trip"),
                  Text.count(vehicles.size(), "vehicle"),
                  Text.quoteAll(vehicles),
                  PLANNED_ANEW,
                  bare ? " The vehicles of a count are named ID#1, ID#2 and so on." : ""));
    }
    if (!lines.isEmpty()) {
      top.notice(
          "RATE_GONE",
          FIELD,
          "has %s without a rate: of %s, on %s.%s"
              .formatted(
                  Text.count(tripsOfPairs, "trip"),
                  Text.quoteAll(List.copyOf(vehiclesOffLines)),
                  Text.quoteAll(List.copyOf(lines)),
                  isTimetabled ? " They are planned anew." : PLANNED_ANEW));
    }
  }
}
