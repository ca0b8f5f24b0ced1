package io.fleetplan.files.display;

import static io.fleetplan.text.Text.escape;

import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.Reading;
import io.fleetplan.files.plan.ChangeView;
import io.fleetplan.files.plan.LimitView;
import io.fleetplan.files.plan.LineView;
import io.fleetplan.files.plan.Names;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.files.plan.TurnView;
import io.fleetplan.files.plan.TypeView.Duty;
import io.fleetplan.text.NaturalOrder;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result as text for a terminal. */
public final class ResultTable {
  /** A longer list of names goes below its duty. */
  private static final int WIDEST_NAMES = 30;

  private record Column(String name, Function<Duty, String> cell) {}

  private final PlanView plan;
  private final PlanningResult result;
  private final Figures figures;
  private final Set<String> told;
  private final @Nullable DayText day;

  /**
   * @param told what has been printed in this run, and is not printed again
   */
  public ResultTable(PlanView plan, Set<String> told) {
    this.told = told;
    this.plan = plan;
    this.result = plan.result();
    this.figures = new Figures(plan, false);
    this.day = plan.isTimetabled() && result.getTotalCost() != null ? new DayText(plan) : null;
  }

  /** The heading and the details. */
  public String whole() {
    String heading =
        escape(result.getRequestId())
            + ": "
            + result.getStatus()
            + (result.getTotalCost() == null ? "" : ", " + cost());
    String ending = Summary.ending(result);
    return heading
        + "\n"
        + Summary.verdict(plan, figures)
        + (ending.isEmpty() ? "" : "\n" + ending)
        + "\n"
        + details();
  }

  /** The total cost, with its parts if there are several. */
  public String cost() {
    if (day != null && plan.isCostAssumed()) {
      return day.size();
    }
    String parts =
        plan.costParts().entrySet().stream()
            .map(part -> part.getKey() + " " + figures.money(part.getValue()))
            .collect(Collectors.joining(" + "));
    return "cost "
        + figures.money(result.getTotalCost())
        + (parts.isEmpty() ? "" : " (" + parts + ")");
  }

  /** All that stands below the heading, each section after an empty line. */
  public String details() {
    return Stream.of(
            assumptions(),
            day != null && day.isLarge() ? day.types() : plan.turns().isEmpty() ? duties() : days(),
            demand(),
            list(
                "Lines with a range: ",
                result.getTotalCost() == null
                    ? List.of()
                    : plan.lines().stream()
                        .filter(line -> !line.range().isEmpty())
                        .map(
                            line ->
                                escape(line.id()) + " x" + line.trips() + " (" + line.range() + ")")
                        .toList()),
            list("Unserved: ", items(result.getUnserved(), n -> " x" + n)),
            list("Trips left out: ", result.getUnservedTrips().stream().map(Text::escape).toList()),
            list(
                "Demand left behind: ",
                items(result.getUnservedDemand(), left -> " " + figures.load(left))),
            list(
                "The fleet uses: ",
                plan.limits().stream()
                    .filter(limit -> limit.type() == null)
                    .map(this::use)
                    .toList()),
            day != null && plan.request() != null ? day.takeovers() : changes(),
            day == null ? "" : day.comparison(),
            estimates(),
            problems(plan.otherProblems()),
            reading(plan.reading(), told))
        .filter(section -> !section.isEmpty())
        .map(section -> "\n" + section)
        .collect(Collectors.joining());
  }

  private String duties() {
    List<Duty> duties =
        plan.types().stream()
            .flatMap(type -> type.duties().stream())
            .filter(duty -> !plan.isCostAssumed() || !duty.schedule().getBlock().isEmpty())
            .toList();
    if (duties.isEmpty()) {
      return "";
    }
    List<Column> columns = columns(duties.stream().anyMatch(duty -> duty.vehicles().size() > 1));
    TextGrid grid = new TextGrid(1);
    grid.add(columns.stream().map(Column::name).toList(), List.of("Trips"));
    for (Duty duty : duties) {
      List<String> legs = day == null ? List.of() : day.legs(duty.schedule());
      List<String> trips = items(duty.schedule().getTrips(), n -> " x" + n);
      grid.add(
          columns.stream().map(column -> column.cell.apply(duty)).toList(),
          trips.isEmpty() ? List.of("(idle)") : trips);
      if (!legs.isEmpty()) {
        grid.addBelow("  ", legs);
      }
      List<String> names = names(duty.vehicles());
      if (!fitsCell(names)) {
        grid.addBelow("  also ", names.subList(1, names.size()));
      }
    }
    return grid.toString();
  }

  private String days() {
    List<Column> columns = columns(false);
    TextGrid grid = new TextGrid(2);
    grid.add(
        Stream.concat(Stream.of("Day"), columns.stream().map(Column::name)).toList(),
        List.of("Trips"));
    for (TurnView turn : plan.turnsByDay()) {
      Duty duty = new Duty(turn.duty(), List.of(turn.vehicle()));
      grid.add(
          Stream.concat(
                  Stream.of(escape(turn.slot())),
                  columns.stream().map(column -> column.cell.apply(duty)))
              .toList(),
          items(turn.duty().getTrips(), n -> " x" + n));
    }
    return grid.toString();
  }

  private String assumptions() {
    String all =
        plan.assumptions().stream()
            .map(ResultProblem::getMessage)
            .filter(told::add)
            .map(message -> "  " + escape(message) + "\n")
            .collect(Collectors.joining());
    return all.isEmpty() ? "" : "Assumptions that could change the plan:\n" + all;
  }

  /** Empty if it has been told. */
  public static String reading(Reading reading, Set<String> told) {
    TextGrid grid = new TextGrid(3);
    grid.add(List.of("Column", "Read as", "Unit"), List.of());
    reading
        .columns()
        .forEach(
            column ->
                grid.add(
                    List.of(
                        escape(column.header()), escape(column.meaning()), escape(column.unit())),
                    List.of()));
    return reading.columns().isEmpty() || !told.add(grid.toString()) ? "" : grid.toString();
  }

  private List<Column> columns(boolean hasRepeats) {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("Vehicle", duty -> cell(names(duty.vehicles()))));
    if (hasRepeats) {
      columns.add(new Column("Number", duty -> Integer.toString(duty.vehicles().size())));
    }
    // A feed's fleet seldom has a limit on its hours.
    if (day != null && plan.day().setting != null) {
      columns.add(of("Time", one -> figures.time(one.getUsedTime())));
    } else {
      columns.add(of("Time", figures::timeUsed));
      columns.add(
          of("Load", one -> Figures.percent(one.getUsedTime(), one.getAvailableTime()) + "%"));
    }
    if (plan.hasOvertime()) {
      columns.add(
          of("Overtime", one -> one.getOvertime() == 0 ? "" : figures.time(one.getOvertime())));
    }
    for (String resource : plan.resources()) {
      columns.add(
          of(escape(resource), one -> figures.number(one.getUses().getOrDefault(resource, 0.0))));
    }
    if (!plan.isCostAssumed()) {
      columns.add(of(hasRepeats ? "Cost each" : "Cost", one -> figures.cost(one.getCost())));
    }
    if (Summary.hasTimeSavings(result)) {
      columns.add(
          of(
              "Saving*",
              one ->
                  one.getEstimatedTimeSaving() == null
                      ? ""
                      : Numbers.roughly(one.getEstimatedTimeSaving())));
    }
    return columns;
  }

  private static Column of(String name, Function<VehicleSchedule, String> cell) {
    return new Column(name, duty -> cell.apply(duty.schedule()));
  }

  private static List<String> names(List<String> vehicles) {
    return Names.runs(vehicles).stream().map(Text::escape).toList();
  }

  private static boolean fitsCell(List<String> names) {
    return names.size() == 1 || String.join(", ", names).length() <= WIDEST_NAMES;
  }

  private static String cell(List<String> names) {
    return fitsCell(names) ? String.join(", ", names) : names.get(0);
  }

  private String demand() {
    List<LineView> lines = result.getSchedule().isEmpty() ? List.of() : plan.lines();
    TextGrid grid = new TextGrid(1);
    grid.add(List.of("Line", "Trips", "Demand", "Capacity"), List.of());
    for (LineView line : lines) {
      if (line.demand() != null) {
        grid.add(
            List.of(
                escape(line.id()),
                Long.toString(line.trips()),
                figures.load(line.demand()),
                figures.load(line.capacity())),
            List.of());
      }
    }
    return lines.stream().anyMatch(line -> line.demand() != null) ? grid.toString() : "";
  }

  private String use(LimitView limit) {
    String use = escape(limit.name()) + " " + figures.of(limit, limit.used());
    return limit.bound() == null
        ? use
        : use
            + (limit.isFloor() ? " (at least %s)" : " of %s")
                .formatted(figures.of(limit, limit.bound()));
  }

  private String changes() {
    if (result.getChanges().isEmpty()) {
      return "";
    }
    TextGrid grid = new TextGrid(2);
    grid.add(List.of("Changed", "Line", "Before", "After"), List.of());
    for (ChangeView change : ChangeView.of(result)) {
      for (String run : names(change.vehicles())) {
        grid.add(
            List.of(
                run,
                escape(change.line()),
                Integer.toString(change.before()),
                Integer.toString(change.after())),
            List.of());
      }
    }
    return grid.toString();
  }

  private String estimates() {
    List<String> costs =
        items(result.getEstimatedTripCosts(), cost -> " ~" + figures.estimate(cost));
    String saving =
        Summary.hasTimeSavings(result)
            ? "* Estimated saving from one more " + figures.timeUnit() + " of the vehicle's time."
            : "";
    String heading =
        (saving + (costs.isEmpty() ? "" : " Estimated cost of one more trip:")).strip();
    return heading.isEmpty()
        ? ""
        : heading
            + "\n"
            + list("  ", costs)
            + (costs.isEmpty() || !plan.hasDemand() ? "" : Summary.TRIP_FOR_DEMAND + "\n");
  }

  private String problems(List<ResultProblem> problems) {
    String unit = figures.unitOfReasons(plan);
    return problems.stream()
            .filter(problem -> !LoadedRequest.isNotice(problem) || told.add(problem.getMessage()))
            .map(ResultTable::problem)
            .collect(Collectors.joining())
        + (unit.isEmpty() ? "" : unit + "\n");
  }

  private static String problem(ResultProblem problem) {
    String place = problem.getPath().isEmpty() ? "" : " at " + problem.getPath();
    return escape(problem.getCode() + place) + "\n  " + escape(problem.getMessage()) + "\n";
  }

  private static String list(String start, List<String> items) {
    return items.isEmpty() ? "" : TextGrid.wrap(start, items);
  }

  private static <V> List<String> items(Map<String, V> byLine, Function<V, String> figure) {
    return NaturalOrder.sorted(byLine).entrySet().stream()
        .map(entry -> escape(entry.getKey()) + figure.apply(entry.getValue()))
        .toList();
  }
}
