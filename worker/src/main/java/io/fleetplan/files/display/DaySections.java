package io.fleetplan.files.display;

import io.fleetplan.files.plan.Board;
import io.fleetplan.files.plan.Board.Kind;
import io.fleetplan.files.plan.Board.Step;
import io.fleetplan.files.plan.DayView;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.text.Text;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report's parts for a timetable. */
final class DaySections {
  /** A board is printed small enough for one page, and above this many lines in two columns. */
  private static final int LONG_BOARD = 60;

  /** The letters of both stops' names that fit a printed line. */
  private static final int NAMES_WIDTH = 80;

  private final PlanView plan;
  private final DayView day;
  private final Figures figures;
  private final DayCharts charts;

  DaySections(PlanView plan, Figures figures) {
    this.plan = plan;
    this.figures = figures;
    day = plan.day();
    charts = new DayCharts(plan);
  }

  String opening() {
    DayTables tables = new DayTables(plan);
    return charts.gantt()
        + tables.takeovers().map(DaySections::table).orElse("")
        + Html.section("Vehicles in use", charts.inUse())
        + Html.section("Charge", charts.batteries())
        + tables.comparison().map(DaySections::table).orElse("");
  }

  String withoutPlan() {
    return Html.section("Trips through the day", charts.inUse());
  }

  private static String table(DayTables.Grid grid) {
    Html.Table<List<String>> table = new Html.Table<>(grid.rows().subList(1, grid.rows().size()));
    List<String> header = grid.rows().get(0);
    IntStream.range(0, header.size())
        .forEach(
            at ->
                table.add(
                    at < grid.words() ? "" : "n", header.get(at), row -> Html.id(row.get(at))));
    return Html.section(
        grid.title(),
        "<div class=\"brief\">"
            + table
            + (grid.note().isEmpty() ? "" : Html.note(grid.note()))
            + "</div>\n");
  }

  String boards() {
    return Html.section(
        "Running boards",
        IntStream.range(0, day.boards.size()).mapToObj(this::board).collect(Collectors.joining()));
  }

  private String board(int number) {
    Board board = day.boards.get(number);
    double empty = board.distance(Kind.EMPTY);
    String facts =
        Stream.of(
                Html.id(plan.result().getRequestId()),
                board.depot().isEmpty() ? "" : "depot " + Html.id(board.depot()),
                Text.count(board.steps(Kind.TRIP).size(), "trip"),
                "out for " + figures.time(board.schedule().getUsedTime()),
                empty == 0 ? "" : DayTables.distance(day, empty) + " empty",
                plan.isCostAssumed() ? "" : "cost " + figures.cost(board.schedule().getCost()))
            .filter(fact -> !fact.isEmpty())
            .collect(Collectors.joining(" · "));
    Html.Table<Step> table =
        new Html.Table<>(board.steps())
            .add(
                "t",
                "Leaves",
                step -> step.kind() == Kind.DEPOT ? "" : day.clock.at(step.leg().getDeparture()))
            .add(
                "",
                "Line",
                step ->
                    step.kind() == Kind.TRIP
                        ? "<b>" + Html.id(step.line()) + "</b>"
                        : step.kind() == Kind.EMPTY ? "<em>empty</em>" : "")
            .add(
                "",
                "From",
                step -> step.kind() == Kind.DEPOT ? "<em>at the depot</em>" : Html.id(step.from()))
            .add("", "To", step -> step.kind() == Kind.DEPOT ? "" : Html.id(step.to()))
            .add(
                "t",
                "Arrives",
                step -> step.kind() == Kind.DEPOT ? "" : day.clock.at(step.leg().getArrival()))
            .add(
                "note",
                "Trip",
                step -> step.kind() == Kind.TRIP ? Html.id(step.leg().getTrip()) : "");
    int lines =
        board.steps().stream()
            .mapToInt(step -> 1 + (step.from() + step.to()).length() / NAMES_WIDTH)
            .sum();
    return "<article id=\"board-%s\" class=\"%s\" style=\"--lines:%s\"%s><h3>%s <small>%s</small></h3>\n%s</article>\n"
        .formatted(
            number,
            lines > LONG_BOARD ? "long" : "",
            lines,
            charts.attributes(board),
            Html.id(day.label(board.vehicle())),
            facts,
            table);
  }
}
