package io.fleetplan.files.csv;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.files.csv.Sheet.Row;
import io.fleetplan.files.input.Requests;
import io.fleetplan.files.input.TextFile;
import io.fleetplan.text.Text;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request as one table, with a row for each vehicle and line. */
public final class RequestCsv {
  private static final String VEHICLE = "vehicle";
  private static final String AVAILABLE_TIME = "available_time";
  private static final String FIXED_COST = "fixed_cost";
  private static final String LINE = "line";
  private static final String TRIPS = "trips";
  private static final String UNSERVED_COST = "unserved_cost";
  private static final String TIME = "time";
  private static final String COST = "cost";
  private static final String MIN_TRIPS = "min_trips";
  private static final String MAX_TRIPS = "max_trips";
  private static final String CURRENT_TRIPS = "current_trips";
  private static final String CHANGE_COST = "change_cost";

  private static final List<String> REQUIRED =
      List.of(VEHICLE, AVAILABLE_TIME, LINE, TRIPS, TIME, COST);
  private static final List<String> OPTIONAL =
      List.of(FIXED_COST, UNSERVED_COST, MIN_TRIPS, MAX_TRIPS, CURRENT_TRIPS, CHANGE_COST);
  private static final List<String> NUMERIC =
      Stream.concat(Stream.of(AVAILABLE_TIME, TRIPS, TIME, COST), OPTIONAL.stream()).toList();

  private final Sheet sheet;
  private final NumberReader numbers;
  private final TimeReader times;
  private final Facts request;
  private final Map<String, Facts> vehicles = new LinkedHashMap<>();
  private final Map<String, Facts> lines = new LinkedHashMap<>();
  private final Map<String, Map<String, Rate>> ratesByVehicle = new HashMap<>();
  private final Map<String, Cell> spellings = new HashMap<>();
  private @Nullable Cell firstWithoutRate;

  private RequestCsv(TextFile file) {
    sheet = new Sheet(file, REQUIRED, OPTIONAL);
    numbers = new NumberReader(sheet, NUMERIC);
    times = new TimeReader(numbers, file.options().clockUnit());
    request = new Facts("the request", new Cell(file, 1, CHANGE_COST, ""));
  }

  /** The request, without an id. Vehicles and lines are in the order of their first rows. */
  public static PlanningRequest read(TextFile file) {
    RequestCsv csv = new RequestCsv(file);
    csv.sheet.forEachRow(csv::add);
    if (csv.vehicles.isEmpty() && csv.lines.isEmpty()) {
      throw file.error(
          "has a header but no rows. Add a row for each vehicle and line that it may run.");
    }
    if (csv.firstWithoutRate != null) {
      file.notice(
          "row %s has neither time nor cost. On such rows the vehicle may not run the line."
              .formatted(csv.firstWithoutRate.row()));
    }
    return csv.build();
  }

  private void add(Row row) {
    refuseWithout(row, VEHICLE, AVAILABLE_TIME, FIXED_COST, TIME, COST);
    refuseWithout(row, LINE, TRIPS, UNSERVED_COST, TIME, COST);
    refuseWithout(row, TIME, COST, MIN_TRIPS, CURRENT_TRIPS);
    refuseWithout(row, COST, TIME);
    request.add(row.get(CHANGE_COST), numbers::decimal);
    Facts vehicle = mention(vehicles, row.get(VEHICLE));
    if (vehicle != null) {
      vehicle.add(row.get(AVAILABLE_TIME), times::time);
      vehicle.add(row.get(FIXED_COST), numbers::decimal);
    }
    Facts line = mention(lines, row.get(LINE));
    if (line != null) {
      line.add(row.get(TRIPS), numbers::whole);
      line.add(row.get(UNSERVED_COST), numbers::decimal);
    }
    if (vehicle != null && line != null) {
      addRate(row, vehicle.id(), line.id());
    }
  }

  private static void refuseWithout(Row row, String needed, String... dependents) {
    if (row.get(needed).isEmpty()) {
      for (String dependent : dependents) {
        if (!row.get(dependent).isEmpty()) {
          throw row.get(needed)
              .error(
                  "it is empty, but the row gives "
                      + dependent
                      + ". Fill it in, or remove the row.");
        }
      }
    }
  }

  private @Nullable Facts mention(Map<String, Facts> known, Cell id) {
    if (id.isEmpty()) {
      return null;
    }
    return known.computeIfAbsent(
        appearance(id.text()),
        text -> {
          noticeLookAlike(id);
          return new Facts(id.column() + " " + id.quoted(), id);
        });
  }

  /** Spellings that nobody could tell apart on a screen are one id. */
  private static String appearance(String id) {
    return Normalizer.normalize(id, Normalizer.Form.NFC).replace('\u00a0', ' ');
  }

  private void noticeLookAlike(Cell id) {
    String look = Normalizer.normalize(id.text(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    Cell other = spellings.putIfAbsent(id.column() + look.replaceAll(" |\\.$", ""), id);
    if (other != null) {
      sheet
          .file()
          .notice(
              "%s: %s and %s in row %s count as two %ss. If they are one, spell them alike."
                  .formatted(id.place(), id.quoted(), other.quoted(), other.row(), id.column()));
    }
  }

  private void addRate(Row row, String vehicle, String line) {
    if (row.get(TIME).isEmpty()) {
      firstWithoutRate = firstWithoutRate == null ? row.get(TIME) : firstWithoutRate;
      return;
    }
    Cell cap = row.get(MAX_TRIPS);
    Rate rate =
        new Rate(
            times.time(row.get(TIME)),
            numbers.decimal(row.get(COST)),
            tripsOrZero(row.get(MIN_TRIPS)),
            cap.isEmpty() ? null : numbers.whole(cap),
            tripsOrZero(row.get(CURRENT_TRIPS)));
    if (ratesOf(vehicle).put(line, rate) != null) {
      throw row.get(LINE)
          .error(
              "vehicle %s already has line %s in row %s. Keep one of the two rows."
                  .formatted(Text.quote(vehicle), Text.quote(line), firstRowOf(vehicle, line)));
    }
  }

  /** Looked up again for the message, which spares a row number for each of a million rates. */
  private long firstRowOf(String vehicle, String line) {
    List<Long> rows = new ArrayList<>();
    sheet.forEachRow(
        row -> {
          if (appearance(row.get(VEHICLE).text()).equals(appearance(vehicle))
              && appearance(row.get(LINE).text()).equals(appearance(line))) {
            rows.add(row.get(LINE).row());
          }
        });
    return rows.get(0);
  }

  private int tripsOrZero(Cell cell) {
    return cell.isEmpty() ? 0 : numbers.whole(cell);
  }

  private Map<String, Rate> ratesOf(String vehicle) {
    return ratesByVehicle.computeIfAbsent(vehicle, id -> new LinkedHashMap<>());
  }

  private PlanningRequest build() {
    PlanningRequest built =
        Requests.unnamed(
            lines.values().stream().map(RequestCsv::line).toList(),
            vehicles.values().stream().map(this::vehicle).toList());
    built.setChangeCost(request.orZero(CHANGE_COST));
    return built;
  }

  private static Line line(Facts facts) {
    return new Line(facts.id(), (int) facts.required(TRIPS), facts.optional(UNSERVED_COST));
  }

  private Vehicle vehicle(Facts facts) {
    return new Vehicle(
        facts.id(), facts.required(AVAILABLE_TIME), ratesOf(facts.id()), facts.orZero(FIXED_COST));
  }
}
