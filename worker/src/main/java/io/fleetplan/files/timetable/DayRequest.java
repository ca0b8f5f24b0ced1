package io.fleetplan.files.timetable;

import static java.util.Objects.requireNonNullElse;

import io.fleetplan.Departure;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Vehicle;
import io.fleetplan.files.day.Day;
import io.fleetplan.files.day.DayOptions;
import io.fleetplan.files.day.Setting;
import io.fleetplan.files.day.Trip;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Requests;
import io.fleetplan.files.input.Units;
import io.fleetplan.files.input.Week;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.strict.Column;
import io.fleetplan.files.strict.Entry;
import io.fleetplan.files.strict.StrictTable;
import io.fleetplan.text.NaturalOrder;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the request for a day of trips, with any fleet and empty runs that other sheets give. */
public final class DayRequest {
  /** A large day gets more than the usual time limit, which would end before its first flow. */
  private static final int MOST_TRIPS_IN_USUAL_TIME = 2000;

  private static final long MILLIS_A_TRIP = 3;

  private final DayOptions options;
  private final Remarks remarks = new Remarks();
  private final List<Entry> types = new ArrayList<>();
  private final List<Entry> runs = new ArrayList<>();

  public DayRequest(List<Sheet> sheets, DayOptions options) {
    this.options = options;
    for (Sheet sheet : sheets) {
      sheet.file().notices().forEach(remarks::notice);
      Optional<StrictTable> fleet = Fleet.find(sheet);
      Optional<StrictTable> table = Connections.find(sheet);
      if (fleet.isPresent()) {
        List<Entry> rows = fleet.get().entries(List.of(Column.TYPE), Fleet.COLUMNS, remarks);
        if (rows.isEmpty()) {
          remarks.fault(sheet.place() + ": has a header but no vehicles. Add a row for each type.");
        }
        types.addAll(rows);
      } else if (table.isPresent()) {
        runs.addAll(table.get().entries(Connections.REQUIRED, List.of(Column.DISTANCE), remarks));
      } else if (sheet.height() > 0 && !FleetTemplate.REFERENCE.contains(sheet.name())) {
        String complaint =
            sheet.place()
                + ": is no fleet, which has the columns Type and Count, and no table of empty runs, which has From, To and "
                + Column.TIME.header()
                + ".";
        if (sheet.isCsv() || sheet.name().equals(FleetTemplate.VEHICLES)) {
          remarks.fault(complaint + " 'fleetplan template fleet.xlsx --for FILE' writes both.");
        } else {
          remarks.notice(complaint + " It is not read.");
        }
      }
    }
  }

  /** Whether the sheet would serve a timetable, if one were given. */
  public static boolean canUse(Sheet sheet) {
    return Fleet.find(sheet).isPresent() || Connections.find(sheet).isPresent();
  }

  public LoadedRequest ofSheets(String id, List<StrictTable> tables) {
    tables.forEach(table -> table.sheet.file().notices().forEach(remarks::notice));
    TripSheet sheet = new TripSheet(tables, remarks);
    runs.addAll(sheet.emptyRuns);
    return of(sheet.day(id), List.of());
  }

  public LoadedRequest of(Day day, List<String> notices) {
    notices.forEach(remarks::notice);
    Places places = new Places(day, options);
    Fleet fleet =
        new Fleet(
            day,
            places,
            types,
            runs.stream()
                .flatMap(row -> Stream.of(row.text(Column.FROM), row.text(Column.TO)))
                .collect(Collectors.toSet()));
    remarks.refuseIfFaulty();
    Connections connections = new Connections(day, places, fleet.depots(), options);
    connections.override(runs, day.source() != null);
    remarks.refuseIfFaulty();

    PlanningRequest request =
        Requests.unnamed(
            lines(day, places, new Layovers(day, places, connections)), fleet.vehicles);
    request.setRequestId(day.id());
    request.setEmptyRuns(connections.all());
    if (day.trips().size() > MOST_TRIPS_IN_USUAL_TIME) {
      request.getOptions().setTimeLimitMs(MILLIS_A_TRIP * day.trips().size());
    }
    boolean isCostAssumed = fleet.assumeCosts(request.getEmptyRuns());
    if (isCostAssumed) {
      // Beside the vehicles' cost, the usual tolerance would hide much empty running.
      request.getOptions().setGapTolerance(0);
    }
    List<String> free =
        fleet.vehicles.stream()
            .filter(type -> type.getFixedCost() == 0)
            .map(Vehicle::getId)
            .toList();
    if (!free.isEmpty()) {
      remarks.notice(
          "Without a fixed cost, nothing keeps down the number in use of "
              + Text.quoteAll(free)
              + ". Give one, if fewer vehicles are better.");
    }
    Day.Source feed = day.source();
    if (feed != null) {
      remarks.notice(
          "%s: empty runs are estimated as %s times the straight line at %s km/h%s. Change that with --detour and --empty-speed, or give a table of your own."
              .formatted(
                  feed.name(),
                  Numbers.plain(connections.detour),
                  Numbers.plain(connections.speed),
                  day.blocks().isEmpty() || options.layover() != null
                      ? ""
                      : ", and layovers are the least that the operator's blocks have"));
      OperatorBlocks.undrivable(day, request)
          .ifPresent(named -> remarks.notice(feed.name() + ": " + named));
    }
    String currency = types.isEmpty() ? "" : types.get(0).table().unit(Column.FIXED_COST);
    return new LoadedRequest(
        request,
        new Units("min", 60, currency, false, ""),
        remarks.notices(),
        new Setting(day, places.byName, isCostAssumed, Map.of()),
        remarks.reading(List.of()),
        Week.NONE);
  }

  private List<Line> lines(Day day, Places places, Layovers layovers) {
    Map<String, List<Departure>> byLine = new HashMap<>();
    for (Trip trip : day.trips()) {
      double layover =
          requireNonNullElse(
              trip.layover(), requireNonNullElse(options.layover(), layovers.after(trip)));
      byLine
          .computeIfAbsent(trip.route().line(), line -> new ArrayList<>())
          .add(
              new Departure(
                  trip.id(),
                  places.of(trip.from()),
                  places.of(trip.to()),
                  trip.departure(),
                  trip.arrival(),
                  trip.km(),
                  layover,
                  trip.passengers()));
    }
    List<Line> lines = new ArrayList<>();
    NaturalOrder.sorted(byLine)
        .forEach(
            (id, departures) -> {
              departures.sort(Comparator.comparingDouble(Departure::getDeparture));
              lines.add(new Line(id, 0, null, null, null, departures, 0.0, null));
            });
    return lines;
  }
}
