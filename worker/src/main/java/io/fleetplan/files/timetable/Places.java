package io.fleetplan.files.timetable;

import static io.fleetplan.text.Text.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetplan.files.day.Day;
import io.fleetplan.files.day.DayOptions;
import io.fleetplan.files.day.Point;
import io.fleetplan.files.day.Stop;
import io.fleetplan.files.day.UniqueNames;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.text.Text;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The terminals and depots. The stops of one station are one place, and so are stops near a busier
 * one.
 */
final class Places {
  static final double RADIUS_METRES = 300;

  /** With the depot, or the busiest stop there. */
  final Map<String, Stop> byName = new LinkedHashMap<>();

  private final Day day;
  private final double radiusKm;
  private final Map<String, String> byStation = new HashMap<>();
  private final Set<String> looks = new HashSet<>();
  private final UniqueNames names = new UniqueNames();
  private final Map<String, List<Stop>> stopsByName;
  private final Map<String, Stop> stopsById = new HashMap<>();

  Places(Day day, DayOptions options) {
    this.day = day;
    radiusKm = requireNonNullElse(options.radius(), RADIUS_METRES) / 1000;
    day.stops().forEach(stop -> stopsById.put(stop.id(), stop));
    stopsByName =
        day.stops().stream().collect(Collectors.groupingBy(stop -> Spelling.key(stop.name())));
    day.trips().stream()
        .flatMap(trip -> Stream.of(trip.from(), trip.to()))
        .collect(Collectors.groupingBy(stop -> stop, LinkedHashMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .sorted(Map.Entry.<Stop, Long>comparingByValue().reversed())
        .forEach(used -> join(used.getKey()));
  }

  String of(Stop terminal) {
    return requireNonNull(byStation.get(terminal.station()));
  }

  @Nullable Point point(String place) {
    return requireNonNull(byName.get(place)).point();
  }

  /** The place of a stop, which is a new one unless there is one at its station or near it. */
  String join(Stop stop) {
    return byStation.computeIfAbsent(
        stop.station(),
        station ->
            near(stop).orElseGet(() -> add(stopsById.getOrDefault(station, stop).name(), stop)));
  }

  private Optional<String> near(Stop stop) {
    return byName.keySet().stream()
        .filter(place -> km(place, stop) <= radiusKm)
        .min(Comparator.comparingDouble(place -> km(place, stop)));
  }

  private double km(String place, Stop stop) {
    Point point = point(place);
    return point == null || stop.point() == null
        ? Double.POSITIVE_INFINITY
        : point.kmTo(stop.point());
  }

  /**
   * A place of its own. Many towns have a "High Street", so a later one also gets its stop's id.
   */
  String add(String name, Stop stop) {
    String unique =
        names.take(
            looks.add(Spelling.key(name)) || name.equals(stop.id())
                ? name
                : UniqueNames.tidy(name + " (" + stop.id() + ")"));
    byName.put(unique, stop);
    return unique;
  }

  /** The place that a user's text names, if it is in use today. */
  Optional<String> find(String text) {
    if (byName.containsKey(text)) {
      return Optional.of(text);
    }
    return stop(text)
        .flatMap(stop -> Optional.ofNullable(byStation.get(stop.station())).or(() -> near(stop)));
  }

  /** By its id, or else its name or its code, where all that have it stand together. */
  Optional<Stop> stop(String text) {
    if (stopsById.containsKey(text)) {
      return Optional.of(stopsById.get(text));
    }
    List<Stop> called = stopsCalled(text);
    Point first = called.isEmpty() ? null : called.get(0).point();
    boolean isScattered =
        first != null
            && called.stream()
                .anyMatch(
                    other ->
                        other.point() != null
                            && 1000 * first.kmTo(other.point()) > 2 * RADIUS_METRES);
    return isScattered ? Optional.empty() : called.stream().findFirst();
  }

  private List<Stop> stopsCalled(String text) {
    List<Stop> named = stopsByName.get(Spelling.key(text));
    return named != null
        ? named
        : day.stops().stream().filter(stop -> stop.code().equals(text)).toList();
  }

  /** Why {@link #stop} finds none, as the start of a fault. */
  String whyUnknown(String text) {
    List<String> ids = stopsCalled(text).stream().map(Stop::id).toList();
    return quote(text)
        + (ids.isEmpty()
            ? " is no stop of the feed."
                + Spelling.meant(text, byName.keySet())
                    .map(meant -> " Did you mean " + quote(meant) + "?")
                    .orElse("")
            : " names stops that lie apart, with the ids " + Text.quoteAll(ids) + ".");
  }
}
