package io.fleetplan.planning.rules;

import io.fleetplan.Departure;
import io.fleetplan.EmptyRun;
import io.fleetplan.Leg;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.planning.rules.Faults.Place;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * {@code departures}, {@code emptyRuns}, a vehicle's depot and hours, {@code now} and the blocks in
 * force.
 */
final class Timetables implements Rule {
  /** Times that are nearer than this share of their size count as equal. */
  private static final double SAME_TIME = 1e-9;

  /** Spaces, stops and accents: what sets a mistyped name apart from the right one. */
  private static final Pattern SLIGHT = Pattern.compile("[\\s.\\u0300-\\u036f]");

  private final Set<String> ids = new HashSet<>();
  private final Set<String> places = new HashSet<>();
  private final Map<String, String> placesByLook = new HashMap<>();

  /** Each depot, with the first vehicle that has it. */
  private final Map<String, Place> depots = new TreeMap<>();

  private long departures;

  @Override
  public void checkLine(Place place, Line line) {
    int count = line.getDepartures().size();
    if (line.getTrips() > 0 && line.getTrips() != count) {
      place.fault(
          "TRIPS_NOT_TIMETABLED",
          "trips",
          "is %s, but it has %s. On a timetable every trip is a departure: list them all, and leave trips out."
              .formatted(line.getTrips(), Text.count(count, "departure")));
    }
    departures += count;
    for (int index = 0; index < count; index++) {
      Departure trip = line.getDepartures().get(index);
      checkDeparture(place.item("departures", index, "departure", trip.getId()), trip);
    }
  }

  private void checkDeparture(Place place, Departure trip) {
    place.id("id", trip.getId());
    if (!ids.add(trip.getId())) {
      place.fault(
          "DUPLICATE_ID",
          "id",
          "is already used by another departure. Give each its own id, across all lines.");
    }
    checkPlaces(place, trip.getFrom(), trip.getTo());
    place.amount("departure", trip.getDeparture());
    place.amount("arrival", trip.getArrival());
    if (Faults.isAmount(trip.getDeparture())
        && Faults.isAmount(trip.getArrival())
        && trip.getArrival() - trip.getDeparture()
            <= SAME_TIME * Math.max(1, trip.getDeparture())) {
      place.fault(
          "ARRIVAL_NOT_LATER",
          "arrival",
          "is %s, and its departure is %s. Give a later arrival; after midnight, count on from the day before."
              .formatted(Numbers.plain(trip.getArrival()), Numbers.plain(trip.getDeparture())));
    }
    place.amount("distance", trip.getDistance());
    place.amount("layover", trip.getLayover());
    if (trip.getPassengers() != null) {
      place.amount("passengers", trip.getPassengers());
    }
  }

  private void checkPlaces(Place place, String from, String to) {
    checkPlace(place, "from", from);
    checkPlace(place, "to", to);
  }

  private void checkPlace(Place place, String field, String name) {
    if (!places.add(name)) {
      return;
    }
    place.id(field, name);
    String look =
        SLIGHT
            .matcher(Normalizer.normalize(Limits.shortId(name), Normalizer.Form.NFKD))
            .replaceAll("");
    String twin = placesByLook.putIfAbsent(look.toLowerCase(Locale.ROOT), name);
    if (twin != null) {
      place.notice(
          "PLACES_LOOK_ALIKE",
          field,
          "is %s, which counts as another place than %s. If they are one, spell them alike."
              .formatted(Text.quote(name), Text.quote(twin)));
    }
  }

  @Override
  public void checkVehicle(Place place, Vehicle vehicle) {
    place.amount("turnTime", vehicle.getTurnTime());
    if (vehicle.getDepot() != null) {
      place.id("depot", vehicle.getDepot());
      depots.putIfAbsent(vehicle.getDepot(), place);
    }
    Double from = vehicle.getAvailableFrom();
    Double until = vehicle.getAvailableUntil();
    place.amount("availableFrom", from == null ? 0 : from);
    place.amount("availableUntil", until == null ? 0 : until);
    if (from != null && until != null && until >= 0 && from > until) {
      place.fault(
          "MIN_ABOVE_MAX",
          "availableFrom",
          "is %s, after its availableUntil of %s. After midnight, count on from the day before."
              .formatted(Numbers.plain(from), Numbers.plain(until)));
    }
    new TreeMap<>(vehicle.getRefills())
        .forEach(
            (resource, rate) -> {
              String field = "refills." + Limits.shortId(resource);
              place.amount(field, rate);
              if (vehicle.getDepot() == null || !vehicle.getLimits().containsKey(resource)) {
                place.noEffect(field, "Give the vehicle a depot, and a limit on this resource.");
              }
            });
  }

  @Override
  public void checkRequest(Place place, PlanningRequest request) {
    String split = "Split the request, by depot or by day for example.";
    if (departures > Limits.MAX_DEPARTURES) {
      place.overLimit("lines", departures, "departures in all", Limits.MAX_DEPARTURES, split);
    }
    if (request.getEmptyRuns().size() > Limits.MAX_EMPTY_RUNS) {
      place.overLimit(
          "emptyRuns",
          request.getEmptyRuns().size(),
          "runs",
          Limits.MAX_EMPTY_RUNS,
          "Leave out the longest.");
    } else {
      checkEmptyRuns(place, request.getEmptyRuns());
    }
    depots.forEach(
        (depot, vehicle) -> {
          if (!places.contains(depot)) {
            vehicle.notice(
                "DEPOT_NOT_CONNECTED",
                "depot",
                "is %s, which no departure or empty run names, so the vehicle cannot run. Check its spelling, or add emptyRuns to and from it."
                    .formatted(Text.quote(depot)));
          }
        });
    place.amount("now", request.getNow() == null ? 0 : request.getNow());

    if (request.getCurrentSchedule() != null) {
      checkBlocks(place, request.getCurrentSchedule());
    }
  }

  private void checkEmptyRuns(Place top, List<EmptyRun> runs) {
    Map<String, Set<String>> seen = new HashMap<>();
    int index = 0;
    for (EmptyRun run : runs) {
      Place place = top.item("emptyRuns", index++, "the empty run from", run.getFrom());
      checkPlaces(place, run.getFrom(), run.getTo());
      place.amount("time", run.getTime());
      place.amount("distance", run.getDistance());
      if (!seen.computeIfAbsent(run.getFrom(), from -> new HashSet<>()).add(run.getTo())) {
        place.fault(
            "DUPLICATE_ID",
            "to",
            "is %s, as in an earlier run from there. Keep one of the two."
                .formatted(Text.quote(run.getTo())));
      }
    }
  }

  private void checkBlocks(Place top, List<VehicleSchedule> schedule) {
    long legs = schedule.stream().mapToLong(entry -> entry.getBlock().size()).sum();
    if (legs > Limits.MAX_LEGS) {
      top.overLimit(
          "currentSchedule",
          legs,
          "legs in all",
          Limits.MAX_LEGS,
          "Leave out the vehicles that are gone.");
      return;
    }
    Set<String> given = new LinkedHashSet<>();
    int index = 0;
    for (VehicleSchedule entry : schedule) {
      Place vehicle =
          top.item(
              "currentSchedule", index++, "the current schedule's vehicle", entry.getVehicle());
      if (entry.getBlock().isEmpty()
          && entry.getTrips().values().stream().anyMatch(trips -> trips > 0)) {
        vehicle.fault(
            "TRIPS_NOT_TIMETABLED",
            "block",
            "is empty, though it has trips. On a timetable the plan in force is its legs: send back a result's schedule, from JSON.");
      }
      for (int step = 0; step < entry.getBlock().size(); step++) {
        Leg leg = entry.getBlock().get(step);
        Place place = vehicle.item("block", step, "a leg of", entry.getVehicle());
        // A run from the depot may leave before midnight.
        place.signedAmount("departure", leg.getDeparture());
        place.signedAmount("arrival", leg.getArrival());
        if (leg.getTrip() != null && !given.add(leg.getTrip())) {
          place.fault(
              "DUPLICATE_ID",
              "trip",
              "is %s, which an earlier leg runs. Remove one of the two."
                  .formatted(Text.quote(leg.getTrip())));
        }
      }
    }
    List<String> gone = given.stream().filter(trip -> !ids.contains(trip)).toList();
    if (!gone.isEmpty()) {
      top.notice(
          "TRIP_GONE",
          "currentSchedule",
          "has %s that no line has: %s. Those still to come are dropped, and are not charged as changes."
              .formatted(Text.count(gone.size(), "trip"), Text.quoteAll(gone)));
    }
  }
}
