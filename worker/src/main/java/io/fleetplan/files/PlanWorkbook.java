package io.fleetplan.files;

import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.input.Units;
import io.fleetplan.files.plan.ChangeView;
import io.fleetplan.files.plan.LineView;
import io.fleetplan.files.plan.PlanView;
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
    Page byVehicle =
        page(BY_VEHICLE, false, List.of(VEHICLE, LINE, TRIPS), all, PlanWorkbook::byVehicle);
    Page byLine = page(BY_LINE, false, List.of(LINE, VEHICLE, TRIPS), all, PlanWorkbook::byLine);
    Page copy = page(AS_PLANNED, true, List.of(VEHICLE, LINE, TRIPS), all, PlanWorkbook::byVehicle);
    List<PlanView> timetabled = plans.stream().filter(PlanView::isTimetabled).toList();
    List<Page> pages =
        new ArrayList<>(timetabled.isEmpty() ? List.of() : List.of(Boards.page(timetabled)));
    pages.addAll(timetabled.size() == plans.size() ? List.of() : List.of(byVehicle, byLine));
    boolean hasPlan = plans.stream().anyMatch(plan -> plan.result().getTotalCost() != null);
    pages.add(hasPlan ? pages.size() : 0, summary);
    pages.addAll(timetabled.size() == plans.size() ? List.of() : List.of(copy));
    return pages;
  }

  /** A workbook with any other sheet has somebody's own work in it. */
  static boolean hasOnlyItsSheets(List<String> names) {
    return (names.contains(AS_PLANNED) || names.containsAll(List.of(Boards.SHEET, SUMMARY)))
        && List.of(Boards.SHEET, BY_VEHICLE, BY_LINE, SUMMARY, AS_PLANNED).containsAll(names);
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
    return new Page(name, hidden, cells);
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
    Map<String, Map<String, Integer>> changes = ChangeView.differences(result);
    List<Row> rows = new ArrayList<>();
    for (VehicleSchedule vehicle : result.getSchedule()) {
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
                      .with(VEHICLE, vehicle.getVehicle())
                      .with(LINE, line)
                      .with(TRIPS, count)
                      .with("Done", vehicle.getDone().get(line))
                      .with("Change", moved.get(line))));
      Row own =
          rows.get(first)
              .with(timeHeader("Time used"), time(vehicle.getUsedTime()))
              .with(timeHeader("Time available"), time(vehicle.getAvailableTime()))
              .with(
                  timeHeader("Overtime"),
                  vehicle.getOvertime() == 0 ? null : time(vehicle.getOvertime()))
              .with(header("Vehicle cost", units.currency()), vehicle.getCost());
      NaturalOrder.sorted(vehicle.getUses())
          .forEach((resource, used) -> own.with("Used: " + resource, used));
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
      NaturalOrder.sorted(result.getUses())
          .forEach((resource, used) -> rows.add(item("The fleet uses", used, resource)));
      rows.add(
          item(
              "To edit",
              null,
              plan.isTimetabled()
                  ? "Type another vehicle beside a trip, and leave the empty runs: 'fleetplan check' works them out again."
                  : "Change the trips on either sheet, or add rows. The other figures do not follow: 'fleetplan check' works them out again."));
    }
    for (ResultProblem problem : result.getProblems()) {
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
