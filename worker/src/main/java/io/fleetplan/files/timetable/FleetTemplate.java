package io.fleetplan.files.timetable;

import io.fleetplan.Vehicle;
import io.fleetplan.files.day.DayOptions;
import io.fleetplan.files.day.Point;
import io.fleetplan.files.day.Route;
import io.fleetplan.files.day.Setting;
import io.fleetplan.files.day.Trip;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.strict.Column;
import io.fleetplan.files.workbook.Page;
import io.fleetplan.text.NaturalOrder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A workbook for the fleet that is to run a day. As it is written, it changes nothing. */
public final class FleetTemplate {
  static final String VEHICLES = "Vehicles";

  /** The sheets that are only for people to read. */
  static final List<String> REFERENCE = List.of("Routes", "Terminals", "Help");

  private static final List<String> HELP =
      List.of(
          "How to fill this in",
          "Give each type of vehicle at each depot a row, then run: fleetplan solve TIMETABLE THIS-FILE --report day.html",
          "Count: how many there are. It starts at more than enough, which is also what an empty cell means.",
          "Routes: all of its mode, or a list with commas, by the names on the sheet Routes.",
          "Depot: its name. Without one, a vehicle appears at its first trip and is done after its last.",
          "Depot at: a stop's name or id, or a latitude and a longitude, such as 48.751, -122.478.",
          "Costs: for a vehicle that runs at all, for a km, and for an hour away from the depot.",
          "While all costs are 0, the plan has the fewest vehicles, and then the least empty running.",
          "Battery: the kWh that may be used, or 0 for none. It starts full, and charges at the depot.",
          "Turn time: the least rest after any trip. Most hours: away from the depot, or 0 for any.",
          "Available from, Available until: times of day, such as 05:30 and 24:30.",
          "Empty runs: a row gives one direction between two stops or depots, in place of the estimate.");

  private FleetTemplate() {}

  public static boolean isItsSheet(Sheet sheet) {
    return Fleet.find(sheet).filter(table -> table.has(Column.DEPOT_AT)).isPresent();
  }

  public static List<Page> pages(Setting setting) {
    List<Column> columns = Stream.concat(Stream.of(Column.TYPE), Fleet.COLUMNS.stream()).toList();
    List<Trip> trips = setting.day().trips();
    Map<Route, Long> tripsByRoute =
        trips.stream().collect(Collectors.groupingBy(Trip::route, Collectors.counting()));
    return List.of(
        page(
            VEHICLES,
            columns.stream().map(Column::header),
            new Fleet(
                    setting.day(), new Places(setting.day(), DayOptions.NONE), List.of(), Set.of())
                .vehicles.stream()
                    .map(type -> columns.stream().map(column -> cell(column, type)).toList())),
        page(
            "Empty runs",
            Stream.of(Column.FROM, Column.TO, Column.TIME, Column.DISTANCE).map(Column::header),
            Stream.of()),
        page(
            REFERENCE.get(0),
            Stream.of("Route", "Description", "Mode", "On the day"),
            setting.day().routes().stream()
                .map(
                    route ->
                        List.of(
                            route.line(),
                            route.description(),
                            route.mode(),
                            tripsByRoute.getOrDefault(route, 0L)))),
        page(
            REFERENCE.get(1),
            Stream.of("Terminal", "Busiest stop", "Position"),
            NaturalOrder.sorted(setting.places()).entrySet().stream()
                .map(
                    place ->
                        List.of(
                            place.getKey(),
                            place.getValue().id(),
                            position(place.getValue().point())))),
        new Page(REFERENCE.get(2), false, HELP.stream().map(List::<Object>of).toList()));
  }

  private static Object cell(Column column, Vehicle type) {
    return switch (column) {
      case TYPE, MODE -> type.getId();
      case COUNT -> type.getCount();
      case ROUTES -> Fleet.ALL_ROUTES;
      case DEPOT, DEPOT_AT, AVAILABLE_FROM, AVAILABLE_UNTIL, SEATS -> "";
      default -> 0;
    };
  }

  private static String position(@Nullable Point point) {
    return point == null
        ? ""
        : String.format(Locale.ROOT, "%.5f, %.5f", point.latitude(), point.longitude());
  }

  private static Page page(String name, Stream<String> header, Stream<List<Object>> rows) {
    return new Page(
        name, false, Stream.concat(Stream.of(List.<Object>copyOf(header.toList())), rows).toList());
  }
}
