package io.fleetplan.files;

import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.input.Units;
import io.fleetplan.files.plan.ChangeView;
import io.fleetplan.files.plan.LimitView;
import io.fleetplan.files.plan.LineView;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.files.plan.Scenario;
import io.fleetplan.files.plan.TurnView;
import io.fleetplan.files.workbook.Page;
import io.fleetplan.text.NaturalOrder;
import io.fleetplan.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Plans as the sheets of a workbook. The trips stand by vehicle and by line, and a hidden copy
 * shows later which of the two was edited.
 */
final class PlanWorkbook {
  static final String AS_PLANNED = "As planned";

  private static final String BY_VEHICLE = "By vehicle";
  private static final String BY_LINE = "By line";
  private static final String SUMMARY = "Summary";
  private static final String BY_DAY = "By day";
  private static final String COMPARISON = "Comparison";
  private static final String AS_READ = "As read";
  private static final String DAY = "Day";
  private static final String WEEK_OF = "Week of";
  private static final String REQUEST = "Request";
  private static final String VEHICLE = "Vehicle";
  private static final String LINE = "Line";
  private static final String TRIPS = "Trips";

  private final PlanView plan;
  private final PlanningResult result;
  private final Units units;

  private PlanWorkbook(PlanView plan) {
    this.plan = plan;
    this.result = plan.result();
    this.units = plan.units();
  }

  static List<Page> pages(List<PlanView> plans) {
    List<PlanWorkbook> all = plans.stream().map(PlanWorkbook::new).toList();
    Page summary =
        page(SUMMARY, false, List.of("Item", "Amount", "Text"), all, PlanWorkbook::summary);
    boolean isWeek = plans.stream().anyMatch(plan -> !plan.turns().isEmpty());
    Page byVehicle =
        page(
            BY_VEHICLE,
            false,
            isWeek ? List.of(WEEK_OF, DAY, VEHICLE, LINE, TRIPS) : List.of(VEHICLE, LINE, TRIPS),
            all,
            PlanWorkbook::byVehicle);
    Page byLine = page(BY_LINE, false, List.of(LINE, VEHICLE, TRIPS), all, PlanWorkbook::byLine);
    Page copy = page(AS_PLANNED, true, List.of(VEHICLE, LINE, TRIPS), all, PlanWorkbook::byVehicle);
    List<PlanView> timetabled = plans.stream().filter(PlanView::isTimetabled).toList();
    List<Page> pages =
        new ArrayList<>(timetabled.isEmpty() ? List.of() : List.of(Boards.page(timetabled)));
    pages.addAll(timetabled.size() == plans.size() ? List.of() : List.of(byVehicle, byLine));
    if (isWeek) {
      pages.add(page(BY_DAY, false, List.of(DAY, VEHICLE, LINE, TRIPS), all, PlanWorkbook::byDay));
    }
    boolean hasPlan = plans.stream().anyMatch(plan -> plan.result().getTotalCost() != null);
    pages.add(hasPlan ? pages.size() : 0, summary);
    pages.addAll(timetabled.size() == plans.size() ? List.of() : List.of(copy));
    if (plans.stream().anyMatch(plan -> !plan.reading().columns().isEmpty())) {
      pages.add(
          page(AS_READ, false, List.of("Column", "Read as", "Unit"), all, PlanWorkbook::asRead));
    }
    if (plans.size() > 1) {
      pages.add(
          new Page(COMPARISON, false, Scenario.table(plans.stream().map(Scenario::of).toList())));
    }
    return pages;
  }

  /** A workbook with any other sheet has somebody's own work in it. */
  static boolean hasOnlyItsSheets(List<String> names) {
    return (names.contains(AS_PLANNED) || names.containsAll(List.of(Boards.SHEET, SUMMARY)))
        && List.of(
                Boards.SHEET, BY_VEHICLE, BY_LINE, BY_DAY, SUMMARY, AS_PLANNED, AS_READ, COMPARISON)
            .containsAll(names);
  }

  /** A further column is there only if some row fills it, and a hidden page has none. */
  private static Page page(
      String name,
      boolean hidden,
      List<String> first,
      List<PlanWorkbook> plans,
      Function<PlanWorkbook, List<Row>> rowsOf) {
    Set<String> columns = new LinkedHashSet<>(plans.size() > 1 ? List.of(REQUEST) : List.of());
    columns.addAll(first);
    List<Row> rows = new ArrayList<>();
    for (PlanWorkbook plan : plans) {
      rowsOf
          .apply(plan)
          .forEach(
              row ->
                  rows.add(
                      row.with(REQUEST, plans.size() > 1 ? plan.result.getRequestId() : null)));
    }
    if (!hidden) {
      rows.forEach(row -> columns.addAll(row.cells.keySet()));
    }
    List<List<Object>> cells = new ArrayList<>(List.of(List.<Object>copyOf(columns)));
    rows.forEach(
        row ->
            cells.add(columns.stream().map(column -> row.cells.getOrDefault(column, "")).toList()));
    return new Page(
        name,
        hidden,
        cells,
        List.of(DAY, WEEK_OF).contains(first.get(0)) ? cells.get(0).indexOf(first.get(0)) + 1 : 0);
  }

  /** Cells by their header. */
  private static final class Row {
    private final Map<String, Object> cells = new LinkedHashMap<>();

    Row with(String header, @Nullable Object value) {
      if (value != null) {
        cells.put(Text.escape(header), value instanceof String text ? Text.escape(text) : value);
      }
      return this;
    }
  }

  private List<Row> byVehicle() {
    return rows(
        plan.turns().isEmpty()
            ? result.getSchedule().stream().map(duty -> new TurnView("", "", duty)).toList()
            : plan.turns(),
        true);
  }

  /** A request without a week is there too, or its trips would seem to have been deleted. */
  private List<Row> byDay() {
    return plan.turns().isEmpty() ? byVehicle() : rows(plan.turnsByDay(), false);
  }

  private List<Row> asRead() {
    return plan.reading().columns().stream()
        .map(
            column ->
                new Row()
                    .with("Column", column.header())
                    .with("Read as", column.meaning())
                    .with("Unit", column.unit()))
        .toList();
  }

  private List<Row> rows(List<TurnView> turns, boolean isByVehicle) {
    Map<String, Map<String, Integer>> changes = ChangeView.differences(result);
    List<String> resources = plan.resources();
    List<Row> rows = new ArrayList<>();
    for (TurnView turn : turns) {
      VehicleSchedule vehicle = turn.duty();
      boolean isOfWeek = !turn.slot().isEmpty();
      Map<String, Integer> moved = changes.getOrDefault(vehicle.getVehicle(), Map.of());
      Map<String, Integer> trips = NaturalOrder.sorted(vehicle.getTrips());
      moved.keySet().forEach(line -> trips.putIfAbsent(line, 0));
      if (trips.isEmpty()) {
        trips.put("", 0);
      }
      int first = rows.size();
      trips.forEach(
          (line, count) ->
              rows.add(
                  new Row()
                      .with(WEEK_OF, isOfWeek && isByVehicle ? turn.vehicle() : null)
                      .with(DAY, isOfWeek ? turn.slot() : null)
                      .with(VEHICLE, vehicle.getVehicle())
                      .with(LINE, line)
                      .with(TRIPS, count)
                      .with("Done", isByVehicle ? vehicle.getDone().get(line) : null)
                      .with("Change", moved.get(line))));
      Row own =
          rows.get(first)
              .with(timeHeader("Time used"), time(vehicle.getUsedTime()))
              .with(timeHeader("Time available"), time(vehicle.getAvailableTime()))
              .with(
                  timeHeader("Overtime"),
                  vehicle.getOvertime() == 0 ? null : time(vehicle.getOvertime()))
              .with(header("Vehicle cost", units.currency()), vehicle.getCost());
      resources.forEach(resource -> own.with("Used: " + resource, vehicle.getUses().get(resource)));
    }
    return rows;
  }

  private List<Row> byLine() {
    List<Row> rows = new ArrayList<>();
    for (LineView line : result.getTotalCost() == null ? List.<LineView>of() : plan.lines()) {
      int first = rows.size();
      Map<String, Integer> trips = line.trips() == 0 ? Map.of("", 0) : line.tripsByVehicle();
      trips.forEach(
          (vehicle, count) ->
              rows.add(new Row().with(LINE, line.id()).with(VEHICLE, vehicle).with(TRIPS, count)));
      rows.get(first)
          .with("Run in all", line.trips())
          .with("Trips allowed", line.range().isEmpty() ? null : line.range())
          .with("Left out", line.unserved() == 0 ? null : line.unserved())
          .with(header("Demand", units.load()), line.demand())
          .with(header("Capacity", units.load()), line.demand() == null ? null : line.capacity())
          .with(
              header("Left behind", units.load()),
              line.unservedDemand() == 0 ? null : line.unservedDemand());
    }
    return rows;
  }

  private List<Row> summary() {
    List<Row> rows = new ArrayList<>();
    rows.add(item("Status", null, result.getStatus().name()));
    plan.assumptions().forEach(problem -> rows.add(item("Assumption", null, problem.getMessage())));
    if (result.getTotalCost() != null) {
      if (plan.isTimetabled()) {
        rows.add(item("Vehicles in use", (double) plan.day().boards.size(), ""));
        result.getUnservedTrips().forEach(trip -> rows.add(item("Trip left out", null, trip)));
      }
      if (!plan.isCostAssumed()) {
        rows.add(item("Total cost", result.getTotalCost(), units.currency()));
        plan.costParts()
            .forEach((part, cost) -> rows.add(item("of which " + part, cost, units.currency())));
        rows.add(item("No plan costs less than", result.getLowerBound(), units.currency()));
      }
      for (LimitView limit :
          plan.limits().stream().filter(limit -> limit.type() == null).toList()) {
        rows.add(item("The fleet uses", limit.used(), limit.name()));
        if (limit.bound() != null) {
          rows.add(item(limit.isFloor() ? "of at least" : "of at most", limit.bound(), ""));
        }
      }
      rows.add(
          item(
              "To edit",
              null,
              plan.isTimetabled()
                  ? "Type another vehicle beside a trip, and leave the empty runs: 'fleetplan check' works them out again."
                  : "Change the trips on any sheet, or add rows. The other figures do not follow: 'fleetplan check' works them out again."));
    }
    for (ResultProblem problem : plan.otherProblems()) {
      rows.add(item(result.getTotalCost() == null ? "Why" : "Notice", null, problem.getMessage()));
    }
    return rows;
  }

  private static Row item(String name, @Nullable Double amount, String text) {
    return new Row().with("Item", name).with("Amount", amount).with("Text", text);
  }

  private Object time(double time) {
    return units.clockSeconds() == 0
        ? time
        : Duration.ofSeconds(Math.round(time * units.clockSeconds()));
  }

  private String timeHeader(String name) {
    return header(name, units.clockSeconds() == 0 ? units.time() : "");
  }

  private static String header(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }
}
