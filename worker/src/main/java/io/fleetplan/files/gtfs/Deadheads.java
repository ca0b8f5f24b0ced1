package io.fleetplan.files.gtfs;

import static java.util.Objects.requireNonNull;

import io.fleetplan.Leg;
import io.fleetplan.PlanningRequest;
import io.fleetplan.check.VehicleNames;
import io.fleetplan.files.day.Point;
import io.fleetplan.files.day.Setting;
import io.fleetplan.files.day.Stop;
import io.fleetplan.files.day.Trip;
import io.fleetplan.files.day.UniqueNames;
import io.fleetplan.text.Clock;
import io.fleetplan.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A plan's empty runs, depots and vehicles, as rows of the Transit Operational Data Standard. */
final class Deadheads {
  final List<Map<String, String>> trips = new ArrayList<>();
  final List<Map<String, String>> stopTimes = new ArrayList<>();
  final Map<String, Map<String, String>> depots = new LinkedHashMap<>();
  final Set<Map<String, String>> vehicles = new LinkedHashSet<>();
  final Set<Map<String, String>> assignments = new LinkedHashSet<>();

  private final Setting setting;
  private final Set<Stop> stops;
  private final UniqueNames stopIds = new UniqueNames();

  Deadheads(Setting setting, PlanningRequest request, BlockChanges changes) {
    this.setting = setting;
    stops = Set.copyOf(setting.day().stops());
    stops.forEach(stop -> stopIds.reserve(stop.id()));
    VehicleNames names = new VehicleNames(request.getVehicles());
    for (int at = 0; at < changes.legs.size(); at++) {
      BlockChanges.Blocked own = changes.legs.get(at);
      String service = changes.service(own.trip());
      vehicles.add(Map.of("vehicle_id", own.vehicle(), "vehicle_label", own.vehicle()));
      assignments.add(
          Map.of(
              "date",
              changes.date,
              "service_id",
              service,
              "block_id",
              own.block(),
              "vehicle_id",
              own.vehicle()));
      Leg leg = own.leg();
      if (leg.getTrip() == null) {
        String depot = requireNonNull(names.find(own.vehicle())).getDepot();
        String id =
            changes.tripIds.take(
                own.block() + "@" + Clock.MINUTES.at(leg.getDeparture()) + "~" + changes.date);
        trips.add(
            Map.of(
                "route_id",
                own.trip().route().id(),
                "service_id",
                service,
                "trip_id",
                id,
                "block_id",
                own.block(),
                "TODS_trip_type",
                leg.getFrom().equals(depot)
                    ? "pull-out"
                    : leg.getTo().equals(depot) ? "pull-back" : "deadhead"));
        addCall(
            id,
            1,
            leg.getDeparture(),
            beside(changes.legs, at, -1)
                .map(trip -> trip.to().id())
                .orElseGet(() -> stopAt(leg.getFrom())));
        addCall(
            id,
            2,
            leg.getArrival(),
            beside(changes.legs, at, 1)
                .map(trip -> trip.from().id())
                .orElseGet(() -> stopAt(leg.getTo())));
      }
    }
  }

  /** The vehicle's leg just before or after, if that is a trip. */
  private static Optional<Trip> beside(List<BlockChanges.Blocked> legs, int at, int step) {
    return Optional.of(at + step)
        .filter(other -> other >= 0 && other < legs.size())
        .map(legs::get)
        .filter(
            other ->
                other.vehicle().equals(legs.get(at).vehicle()) && other.leg().getTrip() != null)
        .map(BlockChanges.Blocked::trip);
  }

  private void addCall(String trip, int sequence, double minutes, String stop) {
    String time = Row.clock(Math.round(60 * minutes));
    stopTimes.add(
        Map.of(
            "trip_id",
            trip,
            "arrival_time",
            time,
            "departure_time",
            time,
            "stop_id",
            stop,
            "stop_sequence",
            Integer.toString(sequence)));
  }

  private String stopAt(String place) {
    Stop stop = requireNonNull(setting.places().get(place));
    Point point = stop.point();
    return stops.contains(stop)
        ? stop.id()
        : requireNonNull(
            depots
                .computeIfAbsent(
                    place,
                    name ->
                        Map.of(
                            "stop_id",
                            stopIds.take(name),
                            "stop_name",
                            name,
                            "stop_lat",
                            point == null ? "" : Numbers.plain(point.latitude()),
                            "stop_lon",
                            point == null ? "" : Numbers.plain(point.longitude()),
                            "TODS_location_type",
                            "garage"))
                .get("stop_id"));
  }
}
