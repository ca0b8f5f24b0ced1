package io.fleetplan.files.display;

import static io.fleetplan.text.Text.escape;

import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.TripChange;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.text.NaturalOrder;
import io.fleetplan.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A result as text for a terminal. */
public final class ResultTable {
  private ResultTable() {}

  public static String of(PlanningResult result) {
    String heading =
        escape(result.getRequestId())
            + ": "
            + result.getStatus()
            + (result.getTotalCost() == null ? "" : ", " + cost(result));
    String ending = Summary.ending(result);
    return heading
        + "\n"
        + Summary.verdict(result)
        + (ending.isEmpty() ? "" : "\n" + ending)
        + "\n"
        + details(result);
  }

  /** The total cost, with its parts if there are several. */
  public static String cost(PlanningResult result) {
    String parts =
        Summary.costParts(result).entrySet().stream()
            .map(part -> part.getKey() + " " + Numbers.rounded(part.getValue()))
            .collect(Collectors.joining(" + "));
    return "cost "
        + Numbers.rounded(result.getTotalCost())
        + (parts.isEmpty() ? "" : " (" + parts + ")");
  }

  /** All that stands below the heading, each section after an empty line. */
  public static String details(PlanningResult result) {
    List<String> sections = new ArrayList<>();
    if (!result.getSchedule().isEmpty()) {
      sections.add(schedule(result));
    }
    if (!result.getUnserved().isEmpty()) {
      sections.add(TextGrid.wrap("Unserved: ", items(result.getUnserved(), n -> " x" + n)));
    }
    if (!result.getChanges().isEmpty()) {
      sections.add(changes(result.getChanges()));
    }
    if (Summary.hasTimeSavings(result)) {
      sections.add(estimates(result));
    }
    if (!result.getProblems().isEmpty()) {
      sections.add(
          result.getProblems().stream().map(ResultTable::problem).collect(Collectors.joining()));
    }
    return sections.stream().map(section -> "\n" + section).collect(Collectors.joining());
  }

  private static String schedule(PlanningResult result) {
    int columns = Summary.hasTimeSavings(result) ? 5 : 4;
    DoubleFunction<String> cost = Summary.costColumn(result);
    TextGrid grid = new TextGrid(1);
    grid.add(
        List.of("Vehicle", "Time", "Load", "Cost", "Saving*").subList(0, columns),
        List.of("Trips"));
    for (VehicleSchedule vehicle : result.getSchedule()) {
      List<String> cells =
          List.of(
              escape(vehicle.getVehicle()),
              Summary.timeUsed(vehicle),
              Summary.loadPercent(vehicle) + "%",
              cost.apply(vehicle.getCost()),
              Summary.timeSaving(vehicle));
      List<String> trips = items(vehicle.getTrips(), n -> " x" + n);
      grid.add(cells.subList(0, columns), trips.isEmpty() ? List.of("(idle)") : trips);
    }
    return grid.toString();
  }

  private static String changes(List<TripChange> changes) {
    TextGrid grid = new TextGrid(2);
    grid.add(List.of("Changed", "Line", "Before", "After"), List.of());
    for (TripChange change : changes) {
      grid.add(
          List.of(
              escape(change.getVehicle()),
              escape(change.getLine()),
              Integer.toString(change.getBefore()),
              Integer.toString(change.getAfter())),
          List.of());
    }
    return grid.toString();
  }

  private static String estimates(PlanningResult result) {
    String note = "* Estimated saving from one more unit of the vehicle's time.";
    List<String> costs =
        items(result.getEstimatedTripCosts(), cost -> " ~" + Numbers.roughly(cost));
    return costs.isEmpty()
        ? note + "\n"
        : note + " Estimated cost of one more trip:\n" + TextGrid.wrap("  ", costs);
  }

  private static String problem(ResultProblem problem) {
    String place = problem.getPath().isEmpty() ? "" : " at " + problem.getPath();
    return escape(problem.getCode() + place) + "\n  " + escape(problem.getMessage()) + "\n";
  }

  private static <V> List<String> items(Map<String, V> byLine, Function<V, String> figure) {
    return NaturalOrder.sorted(byLine).entrySet().stream()
        .map(entry -> escape(entry.getKey()) + figure.apply(entry.getValue()))
        .toList();
  }
}
