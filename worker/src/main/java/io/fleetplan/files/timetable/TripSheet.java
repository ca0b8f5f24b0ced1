package io.fleetplan.files.timetable;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.files.day.Day;
import io.fleetplan.files.day.Route;
import io.fleetplan.files.day.Stop;
import io.fleetplan.files.day.Trip;
import io.fleetplan.files.day.UniqueNames;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.strict.Column;
import io.fleetplan.files.strict.Entry;
import io.fleetplan.files.strict.StrictTable;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Headings;
import io.fleetplan.text.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A timetable as a plain sheet: a row for each trip, and one without a line for each empty run. */
public final class TripSheet {
  private static final List<Column> REQUIRED =
      List.of(Column.LINE, Column.FROM, Column.TO, Column.DEPARTURE, Column.ARRIVAL);
  private static final List<Column> OPTIONAL =
      List.of(
          Column.TRIP,
          Column.TIME,
          Column.DISTANCE,
          Column.LAYOVER,
          Column.PASSENGERS,
          Column.MODE);

  final List<Entry> emptyRuns = new ArrayList<>();
  private final List<Trip> trips = new ArrayList<>();
  private final Map<String, Route> routes = new LinkedHashMap<>();
  private final Set<String> stated = new HashSet<>();
  private final UniqueNames ids = new UniqueNames();

  /** A table of lines that counts their trips is no timetable, even with times beside it. */
  public static Optional<StrictTable> find(Sheet sheet) {
    Headings headings = new Headings(sheet.file().options().columns());
    return StrictTable.find(
        sheet,
        table ->
            REQUIRED.stream().filter(table::has).count() >= REQUIRED.size() - 1
                && table.headers().stream()
                    .filter(header -> Column.of(header) == null)
                    .map(headings::of)
                    .noneMatch(
                        heading -> heading.names(Field.TRIPS) || heading.names(Field.DEMAND)));
  }

  TripSheet(List<StrictTable> tables, Remarks remarks) {
    List<Entry> rows =
        tables.stream()
            .flatMap(table -> table.entries(REQUIRED, OPTIONAL, remarks).stream())
            .toList();
    rows.forEach(row -> ids.reserve(row.text(Column.TRIP)));
    for (Entry row : rows) {
      if (!row.text(Column.LINE).isEmpty()) {
        add(row);
      } else if (row.text(Column.DEPARTURE).isEmpty() && row.text(Column.ARRIVAL).isEmpty()) {
        emptyRuns.add(row);
      } else {
        row.fault(
            Column.LINE,
            "is empty. Give a trip its line. An empty run has no departure or arrival, but its minutes in a column "
                + quote(Column.TIME.header())
                + ".");
      }
    }
    remarks.refuseIfFaulty();
    if (trips.isEmpty()) {
      throw remarks.refusal(
          tables.get(0).sheet.place() + ": has a header but no trips. Add a row for each.");
    }
  }

  Day day(String id) {
    return new Day(id, trips, List.copyOf(routes.values()), List.of(), List.of(), null);
  }

  private void add(Entry row) {
    Double departure = row.timeOfDay(Column.DEPARTURE);
    Double written = row.timeOfDay(Column.ARRIVAL);
    if (!row.needs(Column.FROM, Column.TO, Column.DEPARTURE, Column.ARRIVAL)
        || departure == null
        || written == null) {
      return;
    }
    double arrival = Trip.afterMidnight(departure, written);
    if (arrival <= departure) {
      row.fault(Column.ARRIVAL, "is not after the departure. Correct one of the two.");
    } else if (arrival > written) {
      row.notice(
          Column.ARRIVAL,
          "is read as "
              + Clock.MINUTES.at(arrival)
              + ", after midnight. A trip that leaves after midnight must be written so too.");
    }
    String mode = row.text(Column.MODE).toLowerCase(Locale.ROOT);
    Route route =
        routes.computeIfAbsent(
            row.text(Column.LINE),
            line -> new Route(line, line, line, "", mode.isEmpty() ? "bus" : mode));
    if (!mode.isEmpty() && !mode.equals(route.mode())) {
      row.fault(
          Column.MODE,
          "differs from "
              + quote(route.mode())
              + ", the mode of the line's first trip. Give a line one mode.");
    }
    String id = row.text(Column.TRIP);
    if (!id.isEmpty() && !stated.add(id)) {
      row.fault(
          Column.TRIP, quote(id) + " names an earlier trip too. Give each its own name, or none.");
    }
    trips.add(
        new Trip(
            id.isEmpty() ? ids.take(route.line() + "@" + Clock.MINUTES.at(departure)) : id,
            route,
            Stop.named(row.text(Column.FROM), null),
            Stop.named(row.text(Column.TO), null),
            departure,
            arrival,
            row.amount(Column.DISTANCE, 0),
            row.amount(Column.LAYOVER),
            row.amount(Column.PASSENGERS),
            null));
  }
}
