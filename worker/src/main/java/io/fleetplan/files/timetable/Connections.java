package io.fleetplan.files.timetable;

import static io.fleetplan.text.Text.quote;
import static java.util.Objects.requireNonNullElse;

import io.fleetplan.EmptyRun;
import io.fleetplan.files.day.Day;
import io.fleetplan.files.day.DayOptions;
import io.fleetplan.files.day.Point;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.strict.Column;
import io.fleetplan.files.strict.Entry;
import io.fleetplan.files.strict.StrictTable;
import io.fleetplan.text.Numbers;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The empty runs. Each is estimated from the map, made as quick as the operator's own blocks drive
 * it, and replaced by any row of the operator's table.
 */
final class Connections {
  static final List<Column> REQUIRED = List.of(Column.FROM, Column.TO, Column.TIME);

  private static final double DETOUR = 1.3;

  /** In km/h. Without stops to make, a vehicle is also no slower than the timetable's trips. */
  private static final double LEAST_SPEED = 25;

  /** A block that needs more, in a straight line, shows a fault and not what is possible. */
  private static final double TOP_SPEED = 100;

  /** Keeps a request with long names within the size of a message. */
  private static final int MOST_ESTIMATES = 200_000;

  final double detour;
  final double speed;
  private final Places places;
  private final Map<List<String>, EmptyRun> runs = new LinkedHashMap<>();

  Connections(Day day, Places places, Set<String> depots, DayOptions options) {
    this.places = places;
    detour = requireNonNullElse(options.detour(), DETOUR);
    double[] speeds =
        day.trips().stream()
            .mapToDouble(trip -> 60 * trip.km() / (trip.arrival() - trip.departure()))
            .sorted()
            .toArray();
    speed =
        requireNonNullElse(
            options.speed(),
            Math.min(TOP_SPEED, Math.max(LEAST_SPEED, Math.rint(speeds[speeds.length / 2]))));
    List<String> located =
        places.byName.keySet().stream().filter(place -> places.point(place) != null).toList();
    for (String from : located) {
      Map<String, Double> apart =
          located.stream().collect(Collectors.toMap(to -> to, to -> straightKm(from, to)));
      Stream.concat(
              located.stream()
                  .sorted(Comparator.comparing(apart::get))
                  .limit(depots.contains(from) ? located.size() : MOST_ESTIMATES / located.size()),
              depots.stream().filter(apart::containsKey))
          .filter(to -> !to.equals(from))
          .forEach(to -> runs.put(List.of(from, to), estimate(from, to)));
    }
    boolean isStated = options.speed() != null || options.detour() != null;
    day.blocks().stream()
        .flatMap(block -> block.links().stream())
        .forEach(link -> learn(link, isStated));
  }

  static Optional<StrictTable> find(Sheet sheet) {
    return StrictTable.find(
        sheet, table -> table.has(Column.FROM, Column.TO) && !table.has(Column.LINE));
  }

  List<EmptyRun> all() {
    return List.copyOf(runs.values());
  }

  double time(String from, String to) {
    EmptyRun run = runs.get(List.of(from, to));
    return run == null ? 0 : run.getTime();
  }

  /** Zero if either is not on the map. */
  private double straightKm(String from, String to) {
    Point start = places.point(from);
    Point end = places.point(to);
    return start == null || end == null ? 0 : start.kmTo(end);
  }

  private EmptyRun estimate(String from, String to) {
    double km = Math.rint(100 * detour * straightKm(from, to)) / 100;
    return new EmptyRun(from, to, Math.ceil(60 * km / speed), km);
  }

  private boolean isOnMap(String from, String to) {
    return places.point(from) != null && places.point(to) != null;
  }

  private void learn(Day.Link link, boolean isSpeedStated) {
    String from = places.of(link.first().to());
    String to = places.of(link.next().from());
    if (from.equals(to) || (link.gap() < 0 && !isOnMap(from, to))) {
      return;
    }
    EmptyRun run =
        runs.computeIfAbsent(
            List.of(from, to),
            pair ->
                isOnMap(from, to) ? estimate(from, to) : new EmptyRun(from, to, link.gap(), 0.0));
    // Timetables are rounded to the minute.
    if (!isSpeedStated
        && link.gap() >= 0
        && 60 * straightKm(from, to) / TOP_SPEED <= link.gap() + 1) {
      run.setTime(Math.min(run.getTime(), link.gap()));
    }
  }

  /** Where several rows join the same two places, by different stops, the slowest counts. */
  void override(List<Entry> rows, boolean hasStops) {
    Map<List<String>, EmptyRun> stated = new LinkedHashMap<>();
    for (Entry row : rows) {
      if (!row.needs(Column.FROM, Column.TO, Column.TIME)) {
        continue;
      }
      String from = place(row, Column.FROM, hasStops);
      String to = place(row, Column.TO, hasStops);
      double time = row.amount(Column.TIME, 0);
      if (from != null && to != null && !from.equals(to)) {
        double km =
            row.amount(
                Column.DISTANCE,
                isOnMap(from, to)
                    ? estimate(from, to).getDistance()
                    : Math.rint(100 * time * speed / 60) / 100);
        if (row.text(Column.DISTANCE).isEmpty() && !isOnMap(from, to)) {
          row.remarks()
              .notice(
                  "An empty run without a distance is taken to go at %s km/h."
                      .formatted(Numbers.plain(speed)));
        }
        stated.merge(
            List.of(from, to),
            new EmptyRun(from, to, time, km),
            (one, other) -> one.getTime() >= other.getTime() ? one : other);
      }
    }
    runs.putAll(stated);
  }

  private @Nullable String place(Entry row, Column column, boolean hasStops) {
    String name = row.text(column);
    Optional<String> place = places.find(name);
    if (place.isEmpty() && places.stop(name).isEmpty()) {
      if (hasStops) {
        row.fault(
            column,
            places.whyUnknown(name) + " Give a stop's id or name, or a depot of the fleet.");
      } else {
        row.notice(
            column,
            quote(name)
                + " is no trip's end and no depot, so this run is not used. Check its spelling.");
      }
    }
    return place.orElse(null);
  }
}
