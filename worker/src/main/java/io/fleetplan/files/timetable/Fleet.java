package io.fleetplan.files.timetable;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.EmptyRun;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.files.day.Day;
import io.fleetplan.files.day.Point;
import io.fleetplan.files.day.Route;
import io.fleetplan.files.day.Stop;
import io.fleetplan.files.day.Tally;
import io.fleetplan.files.day.Trip;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.strict.Column;
import io.fleetplan.files.strict.Entry;
import io.fleetplan.files.strict.StrictTable;
import io.fleetplan.text.Clock;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The vehicles: a type for each row of the operator's table, or else for each mode. */
final class Fleet {
  static final List<Column> COLUMNS =
      List.of(
          Column.MODE,
          Column.COUNT,
          Column.ROUTES,
          Column.DEPOT,
          Column.DEPOT_AT,
          Column.FIXED_COST,
          Column.COST_PER_KM,
          Column.COST_PER_HOUR,
          Column.BATTERY,
          Column.CONSUMPTION,
          Column.CHARGING,
          Column.TURN_TIME,
          Column.MOST_HOURS,
          Column.AVAILABLE_FROM,
          Column.AVAILABLE_UNTIL,
          Column.SEATS);

  static final String ALL_ROUTES = "all";
  private static final String ENERGY = "kWh";
  private static final Pattern COORDINATES =
      Pattern.compile("(-?\\d{1,3}\\.\\d+)\\h*[,;\\h]\\h*(-?\\d{1,3}\\.\\d+)");

  /** An assumed vehicle costs as much as this many of the longest empty runs. */
  private static final double RUNS_A_VEHICLE = 100;

  /** Of two plans with the same empty running, this prefers the one that waits less. */
  private static final double TOKEN_TIME_COST = 1e-5;

  /** No depot is further from all of its terminals. */
  private static final double FAR_KM = 200;

  final List<Vehicle> vehicles = new ArrayList<>();
  private final Day day;
  private final Places places;
  private final Map<String, String> depots = new LinkedHashMap<>();

  /**
   * @param inRuns the names in the table of empty runs, which need no position
   */
  Fleet(Day day, Places places, List<Entry> rows, Set<String> inRuns) {
    this.day = day;
    this.places = places;
    rows.stream().filter(row -> !row.text(Column.DEPOT_AT).isEmpty()).forEach(this::locateDepot);
    rows.stream().filter(row -> row.needs(Column.TYPE)).forEach(row -> add(row, inRuns));
    if (rows.isEmpty()) {
      day.modes()
          .forEach(
              mode ->
                  vehicles.add(
                      type(
                          mode,
                          day.routes().stream()
                              .filter(route -> route.mode().equals(mode))
                              .toList())));
    }
  }

  static Optional<StrictTable> find(Sheet sheet) {
    return StrictTable.find(
        sheet, table -> table.has(Column.TYPE) && COLUMNS.stream().anyMatch(table::has));
  }

  Set<String> depots() {
    return new LinkedHashSet<>(depots.values());
  }

  /**
   * If no vehicle has a cost, gives all the costs that mean the fewest vehicles and then the least
   * empty running.
   */
  boolean assumeCosts(List<EmptyRun> runs) {
    if (vehicles.stream()
        .anyMatch(
            type -> type.getFixedCost() + type.getCostPerDistance() + type.getCostPerTime() > 0)) {
      return false;
    }
    double longest = runs.stream().mapToDouble(EmptyRun::getDistance).reduce(1, Math::max);
    for (Vehicle type : vehicles) {
      type.setFixedCost(Math.pow(10, Math.ceil(Math.log10(RUNS_A_VEHICLE * longest))));
      type.setCostPerDistance(1);
      type.setCostPerTime(TOKEN_TIME_COST);
    }
    return true;
  }

  /**
   * With no rule but its routes, and twice the vehicles that they would need if none ever ran
   * empty.
   */
  private Vehicle type(String name, List<Route> routes) {
    Set<Route> allowed = Set.copyOf(routes);
    List<Trip> trips = day.trips().stream().filter(trip -> allowed.contains(trip.route())).toList();
    Map<String, Rate> rates = new LinkedHashMap<>();
    Map<String, Tally> lacking = new HashMap<>();
    for (Trip trip : trips) {
      rates.computeIfAbsent(trip.route().line(), line -> new Rate(0.0, 0.0, 0, null, 0));
      lacking
          .computeIfAbsent(places.of(trip.from()), place -> new Tally())
          .change(trip.departure(), 1);
      lacking
          .computeIfAbsent(places.of(trip.to()), place -> new Tally())
          .change(trip.arrival() + Layovers.LONGEST, -1);
    }
    double days =
        Math.ceil(trips.stream().mapToDouble(Trip::arrival).max().orElse(0) / Clock.DAY) + 1;
    Vehicle type = new Vehicle(name, days * Clock.DAY, rates, 0.0);
    int plenty =
        Math.min(trips.size(), 2 * lacking.values().stream().mapToInt(Tally::peak).sum()) + 1;
    type.setCount(Math.min(plenty, Limits.MAX_VEHICLES / day.modes().size()));
    return type;
  }

  private void add(Entry row, Set<String> inRuns) {
    String name = row.text(Column.TYPE);
    if (vehicles.stream().anyMatch(type -> type.getId().equals(name))) {
      row.fault(
          Column.TYPE,
          quote(name) + " names an earlier row too. Give each its own name, such as by its depot.");
    }
    Vehicle type = type(name, routes(row));
    double count = row.amount(Column.COUNT, type.getCount());
    if (count % 1 != 0 || count > Limits.MAX_VEHICLES) {
      row.fault(
          Column.COUNT,
          "must be a whole number of at most "
              + Numbers.grouped(Limits.MAX_VEHICLES)
              + ". Correct it.");
    }
    type.setCount((int) count);
    type.setDepot(depot(row, inRuns));
    type.setFixedCost(row.amount(Column.FIXED_COST, 0));
    type.setCostPerDistance(row.amount(Column.COST_PER_KM, 0));
    type.setCostPerTime(row.amount(Column.COST_PER_HOUR, 0) / 60);
    type.setTurnTime(row.amount(Column.TURN_TIME, 0));
    type.setCapacity(row.amount(Column.SEATS));
    type.setAvailableFrom(row.timeOfDay(Column.AVAILABLE_FROM));
    type.setAvailableUntil(row.timeOfDay(Column.AVAILABLE_UNTIL));
    if (row.amount(Column.MOST_HOURS, 0) > 0) {
      type.setAvailableTime(Clock.minutes(3600 * row.amount(Column.MOST_HOURS, 0)));
    }
    addBattery(row, type);
    vehicles.add(type);
  }

  private static void addBattery(Entry row, Vehicle type) {
    double battery = row.amount(Column.BATTERY, 0);
    double consumption = row.amount(Column.CONSUMPTION, 0);
    double charging = row.amount(Column.CHARGING, 0);
    if (battery > 0 && consumption == 0) {
      row.fault(Column.CONSUMPTION, "is needed for a battery. Give the kWh that a km takes.");
    }
    if (charging > 0 && (battery == 0 || type.getDepot() == null)) {
      row.fault(
          Column.CHARGING, "needs a battery, and a depot to charge at. Give both, or set it to 0.");
    }
    type.setLimits(battery > 0 ? Map.of(ENERGY, battery) : Map.of());
    type.setUsesPerDistance(consumption > 0 ? Map.of(ENERGY, consumption) : Map.of());
    type.setRefills(charging > 0 ? Map.of(ENERGY, charging / 60) : Map.of());
  }

  private List<Route> routes(Entry row) {
    String mode = row.text(Column.MODE);
    List<Route> ofMode =
        day.routes().stream()
            .filter(route -> mode.isEmpty() || route.mode().equalsIgnoreCase(mode))
            .toList();
    String listed = row.text(Column.ROUTES);
    boolean isAll = listed.isEmpty() || listed.equalsIgnoreCase(ALL_ROUTES);
    if (ofMode.isEmpty() || (isAll && mode.isEmpty() && day.modes().size() > 1)) {
      row.fault(
          Column.MODE, "must be one of the timetable's modes: " + Text.quoteAll(day.modes()) + ".");
    }
    if (isAll || ofMode.isEmpty()) {
      return ofMode;
    }
    List<Route> routes = new ArrayList<>();
    for (String name :
        Route.called(listed, ofMode).isEmpty()
            ? listed.split(listed.contains(";") ? ";" : "[,\\n]", -1)
            : new String[] {listed}) {
      List<Route> called = Route.called(name.strip(), ofMode);
      if (called.isEmpty() && !name.isBlank()) {
        row.fault(
            Column.ROUTES,
            "%s is no %sroute. List some of %s, with commas or semicolons between them."
                .formatted(
                    quote(name.strip()),
                    mode.isEmpty() ? "" : Text.escape(mode) + " ",
                    Text.quoteAll(ofMode.stream().map(Route::line).toList())));
      }
      routes.addAll(called);
    }
    return routes;
  }

  /** Without a name, a depot is called after where it is. */
  private static String depotName(Entry row) {
    return row.text(row.text(Column.DEPOT).isEmpty() ? Column.DEPOT_AT : Column.DEPOT);
  }

  private void locateDepot(Entry row) {
    String at = row.text(Column.DEPOT_AT);
    Matcher numbers = COORDINATES.matcher(at);
    Optional<Stop> stop =
        numbers.matches()
            ? Optional.ofNullable(
                    Point.of(
                        Double.parseDouble(numbers.group(1)), Double.parseDouble(numbers.group(2))))
                .map(point -> Stop.named(at, point))
            : Optional.ofNullable(places.byName.get(at)).or(() -> places.stop(at));
    Point point = stop.map(Stop::point).orElse(null);
    if (stop.isEmpty() || point == null || day.source() == null) {
      row.fault(
          Column.DEPOT_AT,
          day.source() == null
              ? "needs a feed's map. Leave it empty, and name the depot as the timetable's places and empty runs do."
              : places.whyUnknown(at)
                  + " Give a stop's id or name, or a latitude and a longitude such as 48.751, -122.478.");
      depots.put(depotName(row), "");
      return;
    }
    String name =
        row.text(Column.DEPOT).isEmpty() && !numbers.matches()
            ? stop.get().name() + " depot"
            : depotName(row);
    String place =
        depots.computeIfAbsent(depotName(row), first -> places.add(name, Stop.named(name, point)));
    if (!place.isEmpty() && !point.equals(places.point(place))) {
      row.fault(
          Column.DEPOT_AT,
          "differs from where an earlier row puts "
              + quote(name)
              + ". Give each depot its own name.");
    }
    double nearest =
        day.trips().stream()
            .map(trip -> trip.from().point())
            .filter(Objects::nonNull)
            .mapToDouble(point::kmTo)
            .min()
            .orElse(0);
    if (nearest > FAR_KM) {
      row.fault(
          Column.DEPOT_AT,
          "lies %s km from the nearest terminal. Give the latitude first, and check the signs."
              .formatted(Numbers.grouped(Math.round(nearest))));
    }
  }

  private @Nullable String depot(Entry row, Set<String> inRuns) {
    String name = depotName(row);
    if (name.isEmpty()) {
      return null;
    }
    return depots.computeIfAbsent(
        name,
        first ->
            places
                .find(name)
                .or(() -> places.stop(name).map(places::join))
                .orElseGet(
                    () -> {
                      if (!inRuns.contains(name)) {
                        row.fault(
                            Column.DEPOT,
                            day.source() == null
                                ? quote(name)
                                    + " is in no trip or empty run. Add rows for the runs to it and from it."
                                : places.whyUnknown(name)
                                    + " Say where it is in "
                                    + quote(Column.DEPOT_AT.header())
                                    + ", by a stop or by coordinates.");
                      }
                      return places.add(name, Stop.named(name, null));
                    }));
  }
}
