package io.fleetplan.files.display;

import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.plan.Board;
import io.fleetplan.files.plan.DayView;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.text.WordUtils;

/** The parts of the terminal's table for a timetable. */
final class DayText {
  /** More trips than this are for the report. */
  private static final int MOST_LEGS_SHOWN = 100;

  private static final int MOST_ROWS = 30;

  private final PlanView plan;
  private final DayView day;

  DayText(PlanView plan) {
    this.plan = plan;
    day = plan.day();
  }

  /** In place of a cost. */
  String size() {
    return Text.count(day.boards.size(), "vehicle")
        + ", "
        + DayTables.distance(day, day.emptyDistance())
        + " empty";
  }

  boolean isLarge() {
    return day.steps(Board.Kind.TRIP).size() > MOST_LEGS_SHOWN;
  }

  /** When each leaves, and its trip or where it runs empty to. */
  List<String> legs(VehicleSchedule vehicle) {
    return vehicle.getBlock().stream()
        .map(
            leg ->
                day.clock.at(leg.getDeparture())
                    + " "
                    + Text.escape(
                        leg.getTrip() == null ? "(to " + leg.getTo() + ")" : leg.getTrip()))
        .toList();
  }

  String types() {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Type", "In use", "Trips")));
    plan.types()
        .forEach(
            type ->
                rows.add(
                    List.of(
                        type.name(),
                        Numbers.grouped(type.inUse()),
                        Numbers.grouped(type.trips()))));
    return text(
        new DayTables.Grid(
            "",
            1,
            rows,
            "For each vehicle's day, give --report day.html or --output boards.xlsx."));
  }

  String takeovers() {
    return new DayTables(plan).takeovers().map(DayText::text).orElse("");
  }

  String comparison() {
    return new DayTables(plan).comparison().map(DayText::text).orElse("");
  }

  private static String text(DayTables.Grid table) {
    TextGrid grid = new TextGrid(table.words());
    table.rows().stream()
        .limit(MOST_ROWS + 1)
        .forEach(row -> grid.add(row.stream().map(Text::escape).toList(), List.of()));
    int more = table.rows().size() - MOST_ROWS - 1;
    return (table.title().isEmpty() ? "" : table.title() + ":\n")
        + grid
        + (more > 0 ? "and " + Numbers.grouped(more) + " more, which --report lists.\n" : "")
        + (table.note().isEmpty()
            ? ""
            : WordUtils.wrap(table.note(), TextGrid.PAGE_WIDTH, "\n", false) + "\n");
  }
}
