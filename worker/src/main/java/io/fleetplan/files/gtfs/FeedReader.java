package io.fleetplan.files.gtfs;

import static io.fleetplan.text.Text.quote;
import static java.util.Objects.requireNonNull;

import io.fleetplan.files.day.Day;
import io.fleetplan.files.day.DayOptions;
import io.fleetplan.files.day.Point;
import io.fleetplan.files.day.Route;
import io.fleetplan.files.day.Stop;
import io.fleetplan.files.day.Trip;
import io.fleetplan.files.day.UniqueNames;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.text.Clock;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the trips of one date. Each table is streamed, and only what that date needs is kept. */
public final class FeedReader {
  /** A day, and what was assumed or passed over in reading it. */
  public record Read(Day day, List<String> notices) {}

  /** Trips that leave from the start, at each headway, until before the end. In seconds. */
  private record Frequency(int start, int end, int headway) {
    int trips() {
      return (end - start - 1) / headway + 1;
    }
  }

  private final Feed feed;
  private final Routes routes;
  private final Services services;
  private final Map<String, Stop> stops = new LinkedHashMap<>();
  private final Map<String, List<Frequency>> frequencies = new HashMap<>();
  private final Set<String> tripIds = new HashSet<>();
  private final Map<String, Course> courses = new LinkedHashMap<>();
  private final Map<String, Polyline> shapes = new HashMap<>();
  private final Map<List<Object>, Double> shapeLengths = new HashMap<>();
  private final UniqueNames repeatIds = new UniqueNames();

  /** By cause, the trips that cannot be used, each with the row at fault. */
  private final Map<String, List<String>> unusable = new LinkedHashMap<>();

  private FeedReader(Feed feed, DayOptions options) {
    this.feed = feed;
    routes = new Routes(feed, options);
    services = new Services(feed);
  }

  public static Read read(String name, Path path, @Nullable Charset encoding, DayOptions options) {
    try (Feed feed = new Feed(name, path, encoding)) {
      FeedReader reader = new FeedReader(feed, options);
      feed.read(
          "frequencies.txt", "trip_id start_time end_time headway_secs", reader::addFrequency);
      feed.require("trips.txt", "trip_id route_id service_id", reader::countTrip);
      LocalDate date = reader.services.choose(options.date());
      String folder = String.valueOf(path.toAbsolutePath().normalize().getFileName());
      Day day =
          reader.day(
              UniqueNames.tidy(Files.isDirectory(path) ? folder : InputFile.stem(name))
                  + "-"
                  + date,
              new Day.Source(name, path, encoding, date));
      return new Read(day, feed.remarks.notices());
    }
  }

  private void addFrequency(Row row) {
    Frequency frequency =
        new Frequency(
            row.time("start_time"), row.time("end_time"), (int) row.number("headway_secs"));
    List<Frequency> ofTrip =
        frequencies.computeIfAbsent(row.get("trip_id"), trip -> new ArrayList<>());
    if (frequency.start == Row.NO_TIME
        || frequency.end <= frequency.start
        || frequency.headway <= 0) {
      leaveOut(
          row.get("trip_id"),
          row.place(),
          "a frequency without a start_time, a later end_time and a headway_secs");
    } else {
      ofTrip.add(frequency);
    }
  }

  private long departures(String trip) {
    return frequencies.containsKey(trip)
        ? frequencies.get(trip).stream().mapToLong(Frequency::trips).sum()
        : 1;
  }

  private void countTrip(Row row) {
    if (routes.chosen.contains(routes.byId.get(row.get("route_id")))) {
      services.count(
          row.get("service_id"),
          (int) Math.min(departures(row.get("trip_id")), Limits.MAX_DEPARTURES));
    }
  }

  private Day day(String id, Day.Source source) {
    feed.read("trips.txt", "", row -> addTrip(row, source.date()));
    long count =
        courses.values().stream()
            .filter(this::isChosen)
            .mapToLong(course -> departures(course.id))
            .sum();
    if (count > Limits.MAX_DEPARTURES) {
      throw feed.error(
          "has %s on %s, and one plan may have %s. Choose some with --routes or --agencies."
              .formatted(
                  Text.count(count, "trip"),
                  source.date(),
                  Numbers.grouped(Limits.MAX_DEPARTURES)));
    }
    // Other routes' trips matter only where they interrupt a block of the chosen ones.
    Set<List<String>> blocks =
        courses.values().stream()
            .filter(course -> isChosen(course) && isInBlock(course))
            .map(this::blockOf)
            .collect(Collectors.toSet());
    courses
        .values()
        .removeIf(
            course ->
                !isChosen(course) && !(isInBlock(course) && blocks.contains(blockOf(course))));
    courses.values().forEach(course -> shapes.putIfAbsent(course.shape, new Polyline()));
    courses.keySet().forEach(repeatIds::reserve);
    feed.require("stops.txt", "stop_id", this::addStop);
    feed.require("stop_times.txt", "trip_id stop_sequence", this::addStopTime);
    feed.read("shapes.txt", "", this::addShapePoint);

    List<Trip> trips = new ArrayList<>();
    Map<List<String>, List<Trip>> byBlock = new LinkedHashMap<>();
    for (Course course : courses.values()) {
      List<Trip> own = trips(course);
      trips.addAll(isChosen(course) ? own : List.of());
      if (isInBlock(course)) {
        byBlock.computeIfAbsent(blockOf(course), block -> new ArrayList<>()).addAll(own);
      }
    }
    unusable.forEach(
        (cause, named) ->
            feed.remarks.notice(
                "%s: %s cannot be planned, for %s. Correct %s."
                    .formatted(
                        feed.name,
                        Text.count(named.size(), "trip"),
                        cause,
                        String.join(", ", named))));
    if (trips.isEmpty()) {
      throw feed.error("has no trip on " + source.date() + " that can be planned.");
    }
    return new Day(
        id,
        trips,
        List.copyOf(routes.byId.values()),
        List.copyOf(stops.values()),
        blocks(byBlock),
        source);
  }

  private boolean isChosen(Course course) {
    return routes.chosen.contains(course.route);
  }

  /** The trips of a frequency need many vehicles, whatever block they name. */
  private boolean isInBlock(Course course) {
    return !course.block.isEmpty() && !frequencies.containsKey(course.id);
  }

  private List<String> blockOf(Course course) {
    return List.of(course.block, routes.agency(course.route));
  }

  private void addTrip(Row row, LocalDate date) {
    String id = row.get("trip_id");
    Route route = routes.byId.get(row.get("route_id"));
    boolean isNew = !id.isEmpty() && tripIds.add(id);
    if (!services.has(row.get("service_id"))) {
      leaveOut(id, row.place(), "a service_id that no calendar has");
    } else if (services.runsOn(row.get("service_id"), date)) {
      if (!isNew || id.length() > Limits.MAX_ID_LENGTH - "@00:00:00".length()) {
        leaveOut(id, row.place(), "a trip_id that is empty, used before or too long");
      } else if (route == null) {
        leaveOut(id, row.place(), "a route_id that routes.txt lacks");
      } else {
        courses.put(id, new Course(row, route));
      }
    }
  }

  private void addStop(Row row) {
    String id = row.get("stop_id");
    Point point = Point.of(row.number("stop_lat"), row.number("stop_lon"));
    if (point == null && row.code("location_type").matches("0?")) {
      row.notice(
          "has no usable stop_lat and stop_lon, so no empty run is estimated to it. Add them.");
    }
    String name =
        Stream.of(row.get("stop_name"), id)
            .map(UniqueNames::tidy)
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("unnamed");
    String station = row.get("parent_station");
    if (stops.putIfAbsent(
            id, new Stop(id, row.get("stop_code"), name, station.isEmpty() ? id : station, point))
        != null) {
      row.refuse("stop_id", "unique");
    }
  }

  private void addStopTime(Row row) {
    Course course = courses.get(row.get("trip_id"));
    if (course != null) {
      Stop stop = stops.get(row.get("stop_id"));
      if (stop == null && !row.get("stop_id").isEmpty()) {
        row.refuse("stop_id", "in stops.txt");
      }
      course.add(row, stop);
    } else if (tripIds.add(row.get("trip_id"))) {
      leaveOut(row.get("trip_id"), row.place(), "a trip_id that trips.txt lacks");
    }
  }

  private void addShapePoint(Row row) {
    Polyline shape = row.get("shape_id").isEmpty() ? null : shapes.get(row.get("shape_id"));
    Point point =
        shape == null ? null : Point.of(row.number("shape_pt_lat"), row.number("shape_pt_lon"));
    if (shape != null && point != null) {
      shape.add(row.number("shape_pt_sequence"), point);
    }
  }

  private List<Trip> trips(Course course) {
    Course.Call first = course.first;
    Course.Call last = course.last;
    if (course.unordered != null) {
      return leaveOut(course.id, course.unordered.place(), "a stop time without a stop_sequence");
    }
    if (first == null || last == null || first.equals(last)) {
      return leaveOut(course.id, course.place, "having fewer than two rows in stop_times.txt");
    }
    if (first.departure() == Row.NO_TIME || last.arrival() == Row.NO_TIME) {
      return leaveOut(
          course.id,
          (last.arrival() == Row.NO_TIME ? last : first).row().place(),
          "a first or last stop without a time");
    }
    Stop from = first.stop();
    Stop to = last.stop();
    if (from == null || to == null) {
      return leaveOut(
          course.id,
          (to == null ? last : first).row().place(),
          "a first or last stop that stops.txt lacks");
    }
    long seconds =
        Math.round(60 * Trip.afterMidnight(first.departure() / 60.0, last.arrival() / 60.0))
            - first.departure();
    if (seconds < 0) {
      return leaveOut(course.id, last.row().place(), "an arrival before the departure");
    }
    if (last.arrival() <= first.departure()) {
      last.row()
          .notice(
              seconds == 0
                  ? "the trip ends as it begins, and is given one second."
                  : "the trip ends before it begins, so it is taken to end after midnight. Count on from 24:00:00.");
    }
    double ofShape = shapeLength(course.shape, from.point(), to.point());
    if (Double.isNaN(ofShape) && !course.shape.isEmpty()) {
      feed.remarks.noticeOnce(
          "shape",
          () ->
              "%s: %s: shape %s has no length in shapes.txt. Such trips are measured by their stops."
                  .formatted(feed.name, course.place, quote(course.shape)));
    }
    double km =
        Math.rint(
                100
                    * course.km(
                        ofShape,
                        last.travelled() - (first.travelled() > 0 ? first.travelled() : 0)))
            / 100;
    List<Frequency> repeats = frequencies.get(course.id);
    IntStream starts =
        repeats == null
            ? IntStream.of(first.departure())
            : repeats.stream()
                .flatMapToInt(
                    each ->
                        IntStream.range(0, each.trips())
                            .map(trip -> each.start + trip * each.headway))
                .distinct();
    return starts
        .mapToObj(
            start ->
                new Trip(
                    repeats == null
                        ? course.id
                        : repeatIds.take(course.id + "@" + Clock.MINUTES.at(Clock.minutes(start))),
                    course.route,
                    from,
                    to,
                    Clock.minutes(start),
                    Clock.minutes((double) start + Math.max(1, seconds)),
                    km,
                    null,
                    null,
                    new Trip.Origin(
                        course.id,
                        course.service,
                        start - first.departure(),
                        dwell(first),
                        dwell(last))))
        .toList();
  }

  private static double dwell(Course.Call call) {
    return Clock.minutes(Math.max(0, call.departure() - call.arrival()));
  }

  /** NaN without a shape. */
  private double shapeLength(String id, @Nullable Point from, @Nullable Point to) {
    Polyline shape = requireNonNull(shapes.get(id));
    return shapeLengths.computeIfAbsent(
        Arrays.asList(id, from, to),
        key -> {
          double km = from == null || to == null ? shape.km() : shape.km(from, to);
          return km > 0 ? km : Double.NaN;
        });
  }

  private List<Trip> leaveOut(String trip, String place, String cause) {
    unusable
        .computeIfAbsent(cause, first -> new ArrayList<>())
        .add(quote(trip) + " (" + place + ")");
    return List.of();
  }

  /** A block counts as several where it leaves the chosen routes and comes back. */
  private List<Day.Block> blocks(Map<List<String>, List<Trip>> byBlock) {
    List<Day.Block> blocks = new ArrayList<>();
    byBlock.forEach(
        (key, trips) -> {
          trips.sort(
              Comparator.comparingDouble(Trip::departure).thenComparingDouble(Trip::arrival));
          int start = 0;
          for (int end = 0; end <= trips.size(); end++) {
            if (end == trips.size() || !routes.chosen.contains(trips.get(end).route())) {
              if (end > start) {
                blocks.add(new Day.Block(key.get(0), trips.subList(start, end)));
              }
              start = end + 1;
            }
          }
        });
    return blocks;
  }
}
