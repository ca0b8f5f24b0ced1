package io.fleetplan.files.display;

import io.fleetplan.files.plan.PlanView;
import io.fleetplan.files.plan.TurnView;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The report's tables of each day and of each vehicle. A table's name is in its header, which print
 * repeats on every page.
 */
final class WeekSections {
  private WeekSections() {}

  static String of(PlanView plan, Figures figures) {
    return "<section class=\"days\">\n"
        + Html.section(
            "By day", tables(plan, plan.turnsByDay(), TurnView::slot, TurnView::vehicle, figures))
        + "</section>\n<section class=\"weeks\">\n"
        + Html.section(
            "By vehicle", tables(plan, plan.turns(), TurnView::vehicle, TurnView::slot, figures))
        + "</section>\n";
  }

  private static String tables(
      PlanView plan,
      List<TurnView> turns,
      Function<TurnView, String> group,
      Function<TurnView, String> row,
      Figures figures) {
    Map<String, List<TurnView>> groups =
        turns.stream()
            .collect(Collectors.groupingBy(group, LinkedHashMap::new, Collectors.toList()));
    groups.values().removeIf(own -> own.stream().noneMatch(TurnView::runs));
    List<String> resources = plan.resources();
    return Html.each(
        groups.entrySet(),
        own -> {
          Html.Table<TurnView> table =
              new Html.Table<>(own.getValue())
                  .add(
                      "name",
                      "<b>" + Html.id(own.getKey()) + "</b>",
                      turn -> Html.id(row.apply(turn)))
                  .add(
                      "trips",
                      "Trips <small>(" + Html.id(plan.result().getRequestId()) + ")</small>",
                      turn -> PlanSections.trips(turn.duty()))
                  .add(
                      "load",
                      "",
                      turn ->
                          Html.barAndPercent(
                              turn.duty().getUsedTime(), turn.duty().getAvailableTime()))
                  .figure("Time", turn -> figures.timeUsed(turn.duty()));
          for (String resource : resources) {
            table.figure(
                Html.id(resource),
                turn -> figures.number(turn.duty().getUses().getOrDefault(resource, 0.0)));
          }
          return "<div class=\"group\">"
              + table.figure("Cost", turn -> figures.cost(turn.duty().getCost()))
              + Html.note(
                  "In all %s, for %s."
                      .formatted(
                          figures.time(
                              own.getValue().stream()
                                  .mapToDouble(turn -> turn.duty().getUsedTime())
                                  .sum()),
                          figures.money(
                              own.getValue().stream()
                                  .mapToDouble(turn -> turn.duty().getCost())
                                  .sum())))
              + "</div>\n";
        });
  }
}
