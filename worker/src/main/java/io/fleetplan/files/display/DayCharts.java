package io.fleetplan.files.display;

import io.fleetplan.Leg;
import io.fleetplan.check.BlockCheck;
import io.fleetplan.files.day.Tally;
import io.fleetplan.files.plan.BlockFigures;
import io.fleetplan.files.plan.Board;
import io.fleetplan.files.plan.Board.Kind;
import io.fleetplan.files.plan.Board.Step;
import io.fleetplan.files.plan.DayView;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.text.NaturalOrder;
import io.fleetplan.text.Numbers;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A day as pictures: each vehicle's legs, the vehicles in use, and the batteries. */
final class DayCharts {
  /** Keeps each line's hue far from its neighbours'. */
  private static final double GOLDEN_ANGLE = 137.5;

  private final DayView day;
  private final List<Step> leftOut;
  private final List<Step> trips;
  private final TimeAxis axis;
  private final @Nullable Double now;
  private final Set<String> moved;
  private final Map<String, Integer> lines;
  private final Map<String, Integer> depots;
  private final Map<String, Integer> types;

  DayCharts(PlanView plan) {
    day = plan.day();
    leftOut = day.timetabled(plan.result().getUnservedTrips());
    trips = day.index == null ? day.steps(Kind.TRIP) : day.timetabled(day.index.trips.keySet());
    axis =
        new TimeAxis(
            day.clock,
            Stream.concat(
                    trips.stream(), day.boards.stream().flatMap(board -> board.steps().stream()))
                .toList());
    now = day.index == null ? null : day.index.request.getNow();
    moved =
        day.takeovers().stream()
            .flatMap(move -> move.trips().stream())
            .map(trip -> trip.leg().getTrip())
            .collect(Collectors.toSet());
    lines = numbered(trips.stream().map(Step::line));
    depots = numbered(day.boards.stream().map(Board::depot));
    types = numbered(day.boards.stream().map(Board::type));
  }

  /** The page's script sees only these numbers, and never a name. */
  private static Map<String, Integer> numbered(Stream<String> names) {
    Map<String, Integer> numbers =
        NaturalOrder.sorted(names.distinct().collect(Collectors.toMap(name -> name, name -> 0)));
    Iterator<Integer> next = IntStream.range(0, numbers.size()).iterator();
    numbers.replaceAll((name, zero) -> next.next());
    return numbers;
  }

  /** What the filters go by. */
  String attributes(Board board) {
    return " data-type=\"%s\" data-depot=\"%s\" data-line=\"%s\""
        .formatted(
            types.get(board.type()),
            depots.get(board.depot()),
            lineNumbers(board.steps(Kind.TRIP)));
  }

  private String lineNumbers(List<Step> some) {
    return some.stream()
        .map(step -> String.valueOf(lines.get(step.line())))
        .distinct()
        .collect(Collectors.joining(" "));
  }

  String gantt() {
    StringBuilder rows = new StringBuilder();
    if (!leftOut.isEmpty()) {
      rows.append(
          TimeAxis.row(
              "lost", "", "Left out", Html.each(leftOut, trip -> bar("No vehicle", trip))));
    }
    for (int at = 0; at < day.boards.size(); at++) {
      Board board = day.boards.get(at);
      boolean isStopped = day.index != null && day.index.isOutOfService(board.vehicle());
      rows.append(
          TimeAxis.row(
              isStopped ? "vehicle lost" : "vehicle",
              attributes(board),
              "<a href=\"#board-"
                  + at
                  + "\">"
                  + Html.id(board.vehicle())
                  + "</a>"
                  + (isStopped ? " out" : ""),
              Html.each(board.steps(), step -> bar(board.vehicle(), step))));
    }
    return "<div class=\"filters\">"
        + filter("Line", lines)
        + filter("Depot", depots)
        + filter("Type", types)
        + "<label>Print <select id=\"print\"><option value=\"\">everything<option value=\"plan\">the plan<option value=\"boards\">the boards</select></label><output></output></div>\n"
        + axis.chart("gantt", rows.toString(), now)
        + "<p class=\"legend\"><i class=\"EMPTY\"></i>empty run <i class=\"DEPOT\"></i>at the depot "
        + (moved.isEmpty() ? "" : "<i class=\"moved\"></i>taken over ")
        + (now == null ? "" : "<i class=\"past\"></i>before " + day.clock.at(now) + " ")
        + Html.each(
            lines.keySet(),
            line -> "<span style=\"" + colour(line) + "\">" + Html.id(line) + "</span> ")
        + "</p>\n";
  }

  private static String filter(String name, Map<String, Integer> choices) {
    return "<label>%s <select name=\"%s\"><option value=\"\">all%s</select></label>"
        .formatted(
            name,
            name.toLowerCase(Locale.ROOT),
            Html.each(
                choices.entrySet(),
                choice ->
                    "<option value=\""
                        + choice.getValue()
                        + "\">"
                        + (choice.getKey().isEmpty() ? "(none)" : Html.text(choice.getKey()))));
  }

  private String colour(String line) {
    int number = lines.getOrDefault(line, 0);
    return "background:hsl("
        + Math.round(200 + GOLDEN_ANGLE * number) % 360
        + " 65% "
        + (68 + 8 * (number % 3))
        + "%)";
  }

  private String bar(String vehicle, Step step) {
    Leg leg = step.leg();
    boolean isTrip = step.kind() == Kind.TRIP;
    String what =
        switch (step.kind()) {
          case TRIP ->
              (step.line().isEmpty() ? "" : "line " + step.line() + ", ") + "trip " + leg.getTrip();
          case EMPTY -> "empty run";
          case DEPOT -> "at the depot";
        };
    String details =
        Stream.of(
                vehicle + ": " + what,
                day.clock.at(leg.getDeparture()) + " " + step.from(),
                day.clock.at(leg.getArrival()) + " " + step.to(),
                step.distance() == 0 ? "" : DayTables.distance(day, step.distance()))
            .map(Html::text)
            .collect(Collectors.joining("\n"));
    double left = axis.at(leg.getDeparture());
    return "<i class=\""
        + step.kind()
        + (isTrip && moved.contains(leg.getTrip()) ? " moved" : "")
        + (isTrip ? " l" + lines.get(step.line()) : "")
        + "\" style=\"left:"
        + left
        + "%;width:"
        + (float) (axis.at(leg.getArrival()) - left)
        + "%"
        + (isTrip ? ";" + colour(step.line()) : "")
        + "\" aria-label=\""
        + details
        + "\">"
        + Html.text(step.line())
        + "</i>";
  }

  /** Without a plan, it shows the trips alone. */
  String inUse() {
    Map<String, Tally> series = new LinkedHashMap<>();
    Tally underWay = new Tally();
    trips.forEach(trip -> underWay.add(trip.leg().getDeparture(), trip.leg().getArrival()));
    series.put("trips under way", underWay);
    if (!day.boards.isEmpty()) {
      Tally out = new Tally();
      for (Board board : day.boards) {
        out.add(
            board.steps().get(0).leg().getDeparture(),
            board.steps().get(board.steps().size() - 1).leg().getArrival());
        board
            .steps(Kind.DEPOT)
            .forEach(stay -> out.add(stay.leg().getArrival(), stay.leg().getDeparture()));
      }
      series.put("vehicles out", out);
      BlockFigures.ofOperator(day)
          .ifPresent(theirs -> series.put("the operator's blocks", theirs.out()));
    }
    int top = series.values().stream().mapToInt(Tally::peak).reduce(1, Math::max);
    StringBuilder paths = new StringBuilder();
    StringBuilder legend = new StringBuilder();
    int number = 0;
    for (Map.Entry<String, Tally> one : series.entrySet()) {
      NavigableMap<Double, Integer> steps = one.getValue().steps();
      String path =
          Html.each(
              steps.entrySet(),
              step ->
                  "H"
                      + axis.at(step.getKey())
                      + "L"
                      + axis.point(step.getKey(), (double) step.getValue() / top));
      paths.append("<path class=\"s%s\" d=\"M0,100%sH100\"/>".formatted(number, path));
      Map.Entry<Double, Integer> peak =
          Collections.max(steps.entrySet(), Map.Entry.comparingByValue());
      legend.append(
          "<i class=\"s%s\"></i>%s: at most %s, at %s "
              .formatted(
                  number++,
                  one.getKey(),
                  Numbers.grouped(peak.getValue()),
                  day.clock.at(peak.getKey())));
    }
    return axis.chart(
            "",
            TimeAxis.row(
                "tall",
                "",
                "<span>" + top + "</span><span>0</span>",
                TimeAxis.svg("Counts through the day", paths.toString())),
            now)
        + "<p class=\"legend\">"
        + legend
        + "</p>\n";
  }

  String batteries() {
    String rows =
        Html.each(
            day.boards, board -> Html.each(board.charges(), charge -> battery(board, charge)));
    return rows.isEmpty() ? "" : axis.chart("gantt", rows, now);
  }

  private String battery(Board board, Board.Charge charge) {
    List<BlockCheck.Level> levels = charge.levels();
    double least = levels.stream().mapToDouble(charge::shareLeft).min().orElse(1);
    String path =
        "M"
            + axis.point(levels.get(0).time(), 0)
            + Html.each(levels, level -> " " + axis.point(level.time(), charge.shareLeft(level)))
            + "V100";
    return TimeAxis.row(
        "battery",
        attributes(board),
        "%s<small>least %s%% of %s %s</small>"
            .formatted(
                Html.id(board.vehicle()),
                Figures.percent(least, 1),
                Numbers.rounded(charge.capacity()),
                Html.id(charge.resource())),
        TimeAxis.svg("What is left through the day", "<path d=\"" + path + "\"/>"));
  }
}
