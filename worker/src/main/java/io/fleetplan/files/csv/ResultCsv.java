package io.fleetplan.files.csv;

import io.fleetplan.CostBreakdown;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.plan.ChangeView;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.files.words.TextCells;
import io.fleetplan.text.NaturalOrder;
import io.fleetplan.text.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * Results as one table, with a row for each vehicle and line. A figure of a whole vehicle or
 * request stands on its first row only, so that every column can be summed.
 */
public final class ResultCsv {
  /** How every such file begins. */
  public static final String FIRST_COLUMNS = "request,status,vehicle,line,trips";

  private static final String REQUEST = "request";
  private static final String VEHICLE = "vehicle";
  private static final String LINE = "line";
  private static final String TRIPS = "trips";
  private static final String TOTAL_COST = "total_cost";
  private static final List<String> COLUMNS =
      List.of(
          REQUEST,
          "status",
          VEHICLE,
          LINE,
          TRIPS,
          "change",
          "unserved",
          "used_time",
          "available_time",
          "vehicle_cost",
          TOTAL_COST,
          "lower_bound",
          "message",
          "overtime",
          "unserved_demand",
          "resource",
          "used",
          "costs_trips",
          "costs_fixed",
          "costs_setups",
          "costs_overtime",
          "costs_unserved",
          "costs_unserved_demand",
          "costs_changes",
          "costs_longest_time",
          "costs_distance",
          "costs_time",
          "done");

  private final boolean semicolons;
  private final CSVFormat format;

  /** With semicolons come decimal commas, which is what spreadsheets expect in much of Europe. */
  public ResultCsv(boolean semicolons) {
    this.semicolons = semicolons;
    this.format = CSVFormat.RFC4180.builder().setDelimiter(semicolons ? ';' : ',').get();
  }

  /** The first row, after the byte-order mark without which Excel does not read UTF-8. */
  public String header() {
    return "\ufeff" + format.format(COLUMNS.toArray()) + "\r\n";
  }

  public String rows(PlanningResult result) {
    Map<String, Map<String, Integer>> changes = ChangeView.differences(result);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (VehicleSchedule vehicle : result.getSchedule()) {
      rows.addAll(vehicleRows(vehicle, changes.getOrDefault(vehicle.getVehicle(), Map.of())));
    }
    NaturalOrder.sorted(result.getUnserved())
        .forEach((line, trips) -> rows.add(new HashMap<>(Map.of(LINE, line, "unserved", trips))));
    NaturalOrder.sorted(result.getUnservedDemand())
        .forEach(
            (line, left) -> rows.add(new HashMap<>(Map.of(LINE, line, "unserved_demand", left))));
    for (ResultProblem problem : result.getProblems()) {
      rows.add(new HashMap<>(Map.of("message", problem.getMessage())));
    }
    if (PlanView.isTimetabled(result)) {
      rows.add(
          new HashMap<>(
              Map.of(
                  "message",
                  "This file counts trips by line. For each vehicle's legs and times, write the result as JSON or as a workbook.")));
    }
    if (rows.isEmpty()) {
      rows.add(new HashMap<>());
    }
    rows.get(0).put(TOTAL_COST, result.getTotalCost());
    rows.get(0).put("lower_bound", result.getLowerBound());
    if (result.getCosts() != null) {
      putCosts(rows.get(0), result.getCosts());
    }

    StringBuilder text = new StringBuilder();
    for (Map<String, Object> row : rows) {
      row.put(REQUEST, result.getRequestId());
      row.put("status", result.getStatus().name());
      text.append(format.format(COLUMNS.stream().map(column -> cell(row.get(column))).toArray()));
      text.append("\r\n");
    }
    return text.toString();
  }

  private static void putCosts(Map<String, Object> row, CostBreakdown costs) {
    row.put("costs_trips", costs.getTrips());
    row.put("costs_fixed", costs.getFixed());
    row.put("costs_setups", costs.getSetups());
    row.put("costs_overtime", costs.getOvertime());
    row.put("costs_unserved", costs.getUnserved());
    row.put("costs_unserved_demand", costs.getUnservedDemand());
    row.put("costs_changes", costs.getChanges());
    row.put("costs_longest_time", costs.getLongestTime());
    row.put("costs_distance", costs.getDistance());
    row.put("costs_time", costs.getTime());
  }

  private static List<Map<String, Object>> vehicleRows(
      VehicleSchedule vehicle, Map<String, Integer> changes) {
    Map<String, Integer> trips = NaturalOrder.sorted(vehicle.getTrips());
    changes.keySet().forEach(line -> trips.putIfAbsent(line, 0));
    List<Map<String, Object>> rows = new ArrayList<>();
    trips.forEach(
        (line, count) -> {
          Map<String, Object> row = new HashMap<>(Map.of(LINE, line, TRIPS, count));
          row.put("change", changes.get(line));
          row.put("done", vehicle.getDone().get(line));
          rows.add(row);
        });
    if (rows.isEmpty()) {
      rows.add(new HashMap<>(Map.of(TRIPS, 0)));
    }
    NaturalOrder.sorted(vehicle.getUses())
        .forEach(
            (resource, used) ->
                rows.add(new HashMap<>(Map.of("resource", resource, "used", used))));
    rows.forEach(row -> row.put(VEHICLE, vehicle.getVehicle()));
    rows.get(0).put("used_time", vehicle.getUsedTime());
    rows.get(0).put("available_time", vehicle.getAvailableTime());
    rows.get(0).put("overtime", vehicle.getOvertime() == 0 ? null : vehicle.getOvertime());
    rows.get(0).put("vehicle_cost", vehicle.getCost());
    return rows;
  }

  private String cell(@Nullable Object value) {
    if (value instanceof Number number) {
      String plain = Numbers.plain(number.doubleValue());
      return semicolons ? plain.replace('.', ',') : plain;
    }
    return value == null ? "" : TextCells.guard(value.toString());
  }
}
