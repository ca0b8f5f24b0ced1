package io.fleetplan.files;

import static java.util.Objects.requireNonNullElse;

import io.fleetplan.Departure;
import io.fleetplan.Leg;
import io.fleetplan.Vehicle;
import io.fleetplan.check.Legs;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.SavedSchedule;
import io.fleetplan.files.plan.Board;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.strict.Column;
import io.fleetplan.files.strict.Entry;
import io.fleetplan.files.strict.StrictTable;
import io.fleetplan.files.workbook.Page;
import io.fleetplan.text.Clock;
import io.fleetplan.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Running boards as a sheet, with a row for each leg. It is edited by giving a trip another
 * vehicle: the order of the rows does not matter, and empty runs follow the trips.
 */
final class Boards {
  static final String SHEET = "Boards";
  private static final List<Column> REQUIRED =
      List.of(
          Column.VEHICLE, Column.DEPARTURE, Column.FROM, Column.ARRIVAL, Column.TO, Column.TRIP);
  private static final List<Column> OPTIONAL =
      List.of(Column.LINE, Column.DISTANCE, Column.REQUEST);

  private Boards() {}

  static Page page(List<PlanView> plans) {
    List<List<Object>> rows = new ArrayList<>();
    boolean isKm = plans.stream().allMatch(plan -> plan.day().setting != null);
    rows.add(
        Stream.concat(REQUIRED.stream(), OPTIONAL.stream())
            .<Object>map(
                column -> column == Column.DISTANCE && !isKm ? "Distance" : column.header())
            .toList());
    for (PlanView plan : plans) {
      Clock clock = plan.day().clock;
      for (Board board : plan.day().boards) {
        for (Board.Step step : board.steps()) {
          Leg leg = step.leg();
          if (step.kind() != Board.Kind.DEPOT) {
            rows.add(
                Stream.of(
                        board.vehicle(),
                        cell(leg.getDeparture(), clock),
                        step.from(),
                        cell(leg.getArrival(), clock),
                        step.to(),
                        requireNonNullElse(leg.getTrip(), ""),
                        leg.getTrip() == null ? "(empty)" : step.line(),
                        step.distance(),
                        plan.result().getRequestId())
                    .map(cell -> cell instanceof String text ? Text.escape(text) : cell)
                    .toList());
          }
        }
      }
    }
    return new Page(SHEET, false, rows, 1);
  }

  /** On the clock, if that reads back as the same number. */
  private static Object cell(double time, Clock clock) {
    long seconds = Math.round(60 * time);
    return clock.isMinutes() && time >= 0 && Clock.minutes((double) seconds) == time
        ? Duration.ofSeconds(seconds)
        : time;
  }

  /** None if no sheet has boards. */
  static List<SavedSchedule> read(List<Sheet> sheets) {
    Remarks remarks = new Remarks();
    Map<String, SavedSchedule> byRequest = new LinkedHashMap<>();
    for (Sheet sheet : sheets) {
      StrictTable.find(
              sheet,
              table ->
                  !sheet.isHidden()
                      && table.has(Column.VEHICLE, Column.TRIP, Column.DEPARTURE, Column.ARRIVAL))
          .ifPresent(
              table ->
                  table.entries(REQUIRED, OPTIONAL, remarks).forEach(row -> add(row, byRequest)));
    }
    remarks.refuseIfFaulty();
    return List.copyOf(byRequest.values());
  }

  private static void add(Entry row, Map<String, SavedSchedule> byRequest) {
    Double departure = row.moment(Column.DEPARTURE);
    Double arrival = row.moment(Column.ARRIVAL);
    String vehicle = row.text(Column.VEHICLE);
    if (vehicle.isEmpty()
        || !row.needs(Column.DEPARTURE, Column.ARRIVAL)
        || departure == null
        || arrival == null) {
      return;
    }
    // A row that was added by hand belongs to the request above it.
    String request =
        row.text(Column.REQUEST).isEmpty()
            ? byRequest.keySet().stream().reduce("", (earlier, later) -> later)
            : row.text(Column.REQUEST);
    SavedSchedule saved =
        byRequest.computeIfAbsent(
            request,
            id ->
                new SavedSchedule(
                    id, new LinkedHashMap<>(), Map.of(), new LinkedHashMap<>(), null));
    String trip = row.text(Column.TRIP);
    saved.trips().put(vehicle, Map.of());
    saved
        .blocks()
        .computeIfAbsent(vehicle, first -> new ArrayList<>())
        .add(
            new Leg(
                trip.isEmpty() ? null : trip,
                row.text(Column.FROM),
                row.text(Column.TO),
                departure,
                arrival));
  }

  /**
   * A vehicle's rows as its block. Empty runs that still join its trips are kept, and others are
   * worked out.
   */
  static List<Leg> block(TimetableIndex index, String name, List<Leg> rows) {
    Vehicle type = index.names.find(name);
    String depot = type == null ? null : type.getDepot();
    Legs legs = new Legs(index, depot, List.of());
    List<Leg> open = new ArrayList<>();
    for (Leg row :
        rows.stream()
            .sorted(
                Comparator.comparingDouble(Leg::getDeparture).thenComparingDouble(Leg::getArrival))
            .toList()) {
      TimetableIndex.Service service = index.trips.get(row.getTrip());
      if (row.getTrip() == null) {
        open.add(row);
        continue;
      }
      // The rows name stops, and legs name their places.
      Departure trip = service == null ? new Departure() : service.departure();
      trip =
          new Departure(
              row.getTrip(),
              requireNonNullElse(trip.getFrom(), row.getFrom()),
              requireNonNullElse(trip.getTo(), row.getTo()),
              row.getDeparture(),
              row.getArrival(),
              0.0,
              0.0,
              null);
      open.add(
          new Leg(
              trip.getId(), trip.getFrom(), trip.getTo(), trip.getDeparture(), trip.getArrival()));
      if (!legs.addIfJoined(open)) {
        legs.add(trip);
      }
      open.clear();
    }
    boolean isStopped = index.isOutOfService(name);
    if (!open.isEmpty()
        && (isStopped
            || index.isPast(open.get(0).getDeparture())
            || (open.get(open.size() - 1).getTo().equals(depot) && !legs.soFar().isEmpty()))) {
      legs.addIfJoined(open);
    }
    return isStopped ? legs.soFar() : legs.finished();
  }
}
