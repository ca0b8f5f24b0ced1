package io.fleetplan.files.gtfs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetplan.Leg;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.day.Day;
import io.fleetplan.files.day.Trip;
import io.fleetplan.files.day.UniqueNames;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a plan changes in its feed. A trip has one block_id on all its dates, so a service that also
 * runs on other dates gives this one up to a copy of itself, whose trips take the blocks.
 */
final class BlockChanges {
  /** The tables with rows to change or to copy. */
  static final List<String> TABLES =
      List.of(
          "trips.txt",
          "stop_times.txt",
          "calendar_dates.txt",
          "frequencies.txt",
          "transfers.txt",
          "attributions.txt",
          "translations.txt",
          "timeframes.txt");

  /**
   * A leg in its block.
   *
   * @param trip its own or, for an empty run, one of its vehicle's
   */
  record Blocked(String vehicle, String block, Leg leg, Trip trip) {}

  /** A trip on the date's own service. It has no block here unless it was planned. */
  private record Copy(String id, int shift, @Nullable String block) {}

  final String date;
  final List<Blocked> legs = new ArrayList<>();
  final UniqueNames tripIds = new UniqueNames();
  private final Map<String, String> blockByTrip = new HashMap<>();
  private final Set<String> copiedServices = new TreeSet<>();
  private final Set<String> withException = new HashSet<>();
  private final Map<String, List<Copy>> copies = new HashMap<>();

  BlockChanges(Feed feed, Day day, LocalDate on, List<VehicleSchedule> schedule) {
    date = on.format(DateTimeFormatter.BASIC_ISO_DATE);
    Services services = new Services(feed);
    Map<String, List<Trip>> planned =
        day.trips().stream().collect(Collectors.groupingBy(trip -> origin(trip).trip()));
    day.trips().stream()
        .collect(Collectors.groupingBy(trip -> origin(trip).service()))
        .forEach(
            (service, trips) -> {
              if (!services.isSingle(service)
                  || trips.stream().anyMatch(trip -> !trip.id().equals(origin(trip).trip()))) {
                copiedServices.add(service);
              }
            });
    UniqueNames blockIds = new UniqueNames();
    feed.read(
        "trips.txt",
        "",
        row -> {
          tripIds.reserve(row.get("trip_id"));
          if (!planned.containsKey(row.get("trip_id"))
              && services.runsOn(row.get("service_id"), on)) {
            blockIds.reserve(row.get("block_id"));
          }
        });
    Map<String, Trip> byId = day.trips().stream().collect(Collectors.toMap(Trip::id, trip -> trip));
    byId.keySet().forEach(trip -> blockByTrip.put(trip, ""));
    schedule.forEach(vehicle -> addBlocks(vehicle, byId, blockIds));
    feed.read(
        "trips.txt",
        "",
        row -> {
          String id = row.get("trip_id");
          if (copiedServices.contains(row.get("service_id"))) {
            copies.put(
                id,
                planned.containsKey(id)
                    ? planned.get(id).stream()
                        .map(
                            trip ->
                                new Copy(
                                    tripIds.take(dated(trip.id())),
                                    origin(trip).shift(),
                                    blockByTrip.get(trip.id())))
                        .toList()
                    : List.of(new Copy(tripIds.take(dated(id)), 0, null)));
          }
        });
  }

  private static Trip.Origin origin(Trip trip) {
    return requireNonNull(trip.origin());
  }

  /**
   * GTFS counts standing at the end stops as part of a trip, and a block's trips may not overlap.
   */
  private void addBlocks(VehicleSchedule vehicle, Map<String, Trip> trips, UniqueNames blockIds) {
    Trip trip =
        vehicle.getBlock().stream()
            .map(leg -> trips.get(leg.getTrip()))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    if (trip == null) {
      return;
    }
    String block = blockIds.take(vehicle.getVehicle());
    for (Leg leg : vehicle.getBlock()) {
      Trip next = trips.getOrDefault(leg.getTrip(), trip);
      if (!next.equals(trip)
          && Math.round(60 * (trip.arrival() + origin(trip).alighting()))
              > Math.round(60 * (next.departure() - origin(next).boarding()))) {
        block = blockIds.take(vehicle.getVehicle());
      }
      trip = next;
      blockByTrip.put(trip.id(), block);
      legs.add(new Blocked(vehicle.getVehicle(), block, leg, trip));
    }
  }

  private String dated(String id) {
    return id + "~" + date;
  }

  /** The one that runs it on the date. */
  String service(Trip trip) {
    String service = origin(trip).service();
    return copiedServices.contains(service) ? dated(service) : service;
  }

  /** What stands in a row's place: the row itself or a changed one, and then its copies. */
  Stream<Row> rewrite(String table, Row row) {
    boolean isCopied = copiedServices.contains(row.get("service_id"));
    if (table.equals("calendar_dates.txt")
        && isCopied
        && row.code("date").replace("-", "").equals(date)) {
      withException.add(row.get("service_id"));
      return Stream.of(row.with("exception_type", "2"));
    }
    if (table.equals("trips.txt") && !isCopied && blockByTrip.containsKey(row.get("trip_id"))) {
      return Stream.of(row.with("block_id", blockByTrip.get(row.get("trip_id"))));
    }
    return Stream.concat(Stream.of(row), copiesOf(table, row));
  }

  private Stream<Row> copiesOf(String table, Row row) {
    Stream<Copy> ofTrip = copies.getOrDefault(row.get("trip_id"), List.of()).stream();
    return switch (table) {
      case "trips.txt" ->
          ofTrip.map(
              copy ->
                  row.with("trip_id", copy.id)
                      .with("service_id", dated(row.get("service_id")))
                      .with("block_id", requireNonNullElse(copy.block, row.get("block_id"))));
      case "stop_times.txt" ->
          ofTrip.map(
              copy ->
                  later(
                      later(row.with("trip_id", copy.id), "arrival_time", copy.shift),
                      "departure_time",
                      copy.shift));
      case "frequencies.txt" ->
          ofTrip.filter(copy -> copy.block == null).map(copy -> row.with("trip_id", copy.id));
      case "attributions.txt" ->
          ofTrip.map(
              copy ->
                  row.with("trip_id", copy.id)
                      .with("attribution_id", row.get("attribution_id") + "~" + copy.id));
      case "translations.txt" ->
          copies.getOrDefault(row.get("record_id"), List.of()).stream()
              .filter(copy -> row.get("table_name").matches("trips|stop_times"))
              .map(copy -> row.with("record_id", copy.id));
      case "transfers.txt" ->
          Stream.of(row)
              .filter(
                  both ->
                      copies.containsKey(row.get("from_trip_id"))
                          || copies.containsKey(row.get("to_trip_id")))
              .map(both -> onCopy(onCopy(both, "from_trip_id"), "to_trip_id"));
      case "timeframes.txt" ->
          Stream.of(row.get("service_id"))
              .filter(copiedServices::contains)
              .map(service -> row.with("service_id", dated(service)));
      default -> Stream.of();
    };
  }

  private Row onCopy(Row row, String column) {
    List<Copy> all = copies.get(row.get(column));
    return all == null ? row : row.with(column, all.get(0).id);
  }

  private static Row later(Row row, String column, int seconds) {
    return seconds == 0 || row.time(column) == Row.NO_TIME
        ? row
        : row.with(column, Row.clock(row.time(column) + seconds));
  }

  /** For calendar_dates.txt, once its own rows have been rewritten. */
  Stream<Map<String, String>> exceptions() {
    return copiedServices.stream()
        .flatMap(
            service ->
                Stream.of(exception(service, "2"), exception(dated(service), "1"))
                    .skip(withException.contains(service) ? 1 : 0));
  }

  private Map<String, String> exception(String service, String type) {
    return Map.of("service_id", service, "date", date, "exception_type", type);
  }
}
