package io.fleetplan.files.display;

import io.fleetplan.PlanningResult;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.plan.ChangeView;
import io.fleetplan.files.plan.LimitView;
import io.fleetplan.files.plan.LineView;
import io.fleetplan.files.plan.Names;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.files.plan.TypeView;
import io.fleetplan.files.plan.TypeView.Duty;
import io.fleetplan.text.NaturalOrder;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.util.List;
import java.util.Map;

/** The report's tables of a plan. */
final class PlanSections {
  /** Up to this many duties stand in one table, with no summary of the types above it. */
  private static final int FEW_VEHICLES = 12;

  /** More rows than fit half a page are printed in two columns. */
  private static final int MANY_ROWS = 40;

  private final PlanView plan;
  private final PlanningResult result;
  private final Figures figures;
  private final List<String> resources;
  private final boolean isByType;
  private final boolean showsSavings;

  PlanSections(PlanView plan, Figures figures) {
    this.plan = plan;
    this.result = plan.result();
    this.figures = figures;
    resources = plan.resources();
    int vehicles = result.getSchedule().size();
    isByType = vehicles > FEW_VEHICLES && 2 * plan.types().size() <= vehicles;
    showsSavings = !isByType && Summary.hasTimeSavings(result);
  }

  /** What a manager asks first comes first: a large fleet's duties follow its summaries. */
  String all() {
    // A timetable's duties and changes have their own sections, unless the request is not at hand.
    String changes =
        plan.isTimetabled() && plan.request() != null
            ? ""
            : Html.section("Changes to the plan in force", changes());
    String summaries =
        Html.section("By line", lines())
            + Html.section(
                "Trips left out",
                result.getUnservedTrips().isEmpty()
                    ? ""
                    : "<p>" + Html.ids(result.getUnservedTrips()) + "</p>\n")
            + Html.section("Limits", limits());
    if (plan.isTimetabled()) {
      return Html.section("By type", types()) + summaries + changes;
    }
    if (!plan.turns().isEmpty()) {
      return summaries + changes + WeekSections.of(plan, figures);
    }
    return isByType
        ? Html.section("By type", types()) + summaries + changes + Html.section("Duties", duties())
        : Html.section("By vehicle", duties()) + changes + summaries;
  }

  private String types() {
    return new Html.Table<>(plan.types())
        .add("name", "Type", type -> Html.id(type.name()))
        .figure(
            "In use",
            type ->
                Numbers.grouped(type.inUse())
                    + (plan.isCostAssumed()
                        ? ""
                        : " <small>of " + Numbers.grouped(type.vehicles().size()) + "</small>"))
        .figure("Trips", type -> Numbers.grouped(type.trips()))
        .add(
            "load",
            "Share of its time used",
            type ->
                plan.isTimetabled()
                    ? ""
                    : Html.barAndPercent(
                        type.sum(VehicleSchedule::getUsedTime),
                        type.sum(VehicleSchedule::getAvailableTime)))
        .figure("Overtime", type -> overtime(type.sum(VehicleSchedule::getOvertime)))
        .figure(
            "Cost",
            type -> plan.isCostAssumed() ? "" : figures.cost(type.sum(VehicleSchedule::getCost)))
        .toString();
  }

  private String duties() {
    String note =
        showsSavings
            ? Html.note(
                "* Estimated saving from one more "
                    + figures.timeUnit()
                    + " of the vehicle's time.")
            : "";
    List<Duty> all = plan.types().stream().flatMap(type -> type.duties().stream()).toList();
    if (!isByType) {
      return narrow(all.size(), duties(all, "")) + note;
    }
    return Html.note(
            "Vehicles with the same duty share a row. Time and cost are those of each one.")
        + narrow(
            all.size(),
            Html.each(
                plan.types(),
                type ->
                    "<h3>%s <small>%s</small></h3>\n%s"
                        .formatted(
                            Html.id(type.name()),
                            Text.count(type.vehicles().size(), "vehicle"),
                            duties(type.duties(), type.name()))));
  }

  private String duties(List<Duty> duties, String type) {
    boolean hasRepeats = isByType || duties.stream().anyMatch(duty -> duty.vehicles().size() > 1);
    Html.Table<Duty> table =
        new Html.Table<>(duties)
            .add("name", hasRepeats ? "Vehicles" : "Vehicle", duty -> names(duty.vehicles(), type))
            .figure("Number", duty -> hasRepeats ? Numbers.grouped(duty.vehicles().size()) : "")
            .add("trips", "Trips", duty -> trips(duty.schedule()))
            .add(
                "load",
                "",
                duty ->
                    Html.barAndPercent(
                        duty.schedule().getUsedTime(), duty.schedule().getAvailableTime()))
            .figure("Time", duty -> figures.timeUsed(duty.schedule()))
            .figure("Overtime", duty -> overtime(duty.schedule().getOvertime()));
    for (String resource : resources) {
      table.figure(
          Html.id(resource),
          duty ->
              duty.schedule().getUses().containsKey(resource)
                  ? figures.number(duty.schedule().getUses().get(resource))
                  : "");
    }
    return table
        .figure(
            hasRepeats && !isByType ? "Cost each" : "Cost",
            duty -> figures.cost(duty.schedule().getCost()))
        .figure(
            "Saving*",
            duty ->
                !showsSavings || duty.schedule().getEstimatedTimeSaving() == null
                    ? ""
                    : figures.estimate(duty.schedule().getEstimatedTimeSaving()))
        .toString();
  }

  /** Under its type's heading, diesel#3 is #3. */
  private static String names(List<String> vehicles, String type) {
    return Html.ids(
        Names.runs(vehicles).stream()
            .map(
                run ->
                    !type.isEmpty() && run.startsWith(type + "#")
                        ? run.substring(type.length())
                        : run)
            .toList());
  }

  static String trips(VehicleSchedule vehicle) {
    Map<String, Integer> trips = vehicle.getTrips();

    return trips.isEmpty()
        ? "<span class=\"note\">idle</span>"
        : Html.chips(NaturalOrder.sorted(trips));
  }

  private String overtime(double time) {
    return time == 0 ? "" : "<span class=\"warn\">" + figures.time(time) + "</span>";
  }

  private String lines() {
    List<LineView> lines = plan.lines();
    Map<String, Double> estimates = result.getEstimatedTripCosts();
    String table =
        new Html.Table<>(lines)
            .add("name", "Line", line -> Html.id(line.id()))
            .figure("Trips", line -> Numbers.grouped(line.trips()))
            .figure("Allowed", LineView::range)
            .figure(
                "Left out",
                line ->
                    line.unserved() == 0
                        ? ""
                        : "<span class=\"fewer\">" + Numbers.grouped(line.unserved()) + "</span>")
            .add("trips", "Run by", line -> line.trips() == 0 ? "" : Html.chips(line.tripsByType()))
            .add(
                "load",
                "Filled",
                line ->
                    line.demand() == null
                        ? ""
                        : Html.barAndPercent(
                            line.demand() - line.unservedDemand(), line.capacity()))
            .figure("Demand", line -> line.demand() == null ? "" : figures.load(line.demand()))
            .figure("Capacity", line -> line.demand() == null ? "" : figures.load(line.capacity()))
            .figure(
                "Left behind",
                line ->
                    line.unservedDemand() == 0
                        ? ""
                        : "<span class=\"fewer\">"
                            + figures.load(line.unservedDemand())
                            + "</span>")
            .figure(
                "One more trip†",
                line ->
                    estimates.containsKey(line.id())
                        ? figures.estimate(estimates.get(line.id()))
                        : "")
            .toString();
    return narrow(lines.size(), table)
        + (estimates.isEmpty()
            ? ""
            : Html.note(
                "† An estimate of what it would add to the total cost."
                    + (plan.hasDemand() ? " " + Summary.TRIP_FOR_DEMAND : "")));
  }

  private String limits() {
    List<LimitView> limits = plan.limits();
    return narrow(
        limits.size(),
        new Html.Table<>(limits)
            .add(
                "name",
                "Limit on",
                limit -> limit.field().isFigure() ? limit.name() : Html.id(limit.name()))
            .add("trips", "Of", PlanSections::whose)
            .add(
                "load",
                "",
                limit ->
                    limit.bound() == null || limit.isFloor()
                        ? ""
                        : Html.barAndPercent(limit.used(), limit.bound()))
            .figure("Used", limit -> figures.of(limit, limit.used()))
            .figure("Allowed", this::allowed)
            .toString());
  }

  private String allowed(LimitView limit) {
    if (limit.bound() != null) {
      return (limit.isFloor() ? "at least " : "") + figures.of(limit, limit.bound());
    }
    Vehicle terms = limit.type() == null ? null : limit.type().terms();
    return terms == null
        ? "any"
        : figures.of(limit, terms.getLimits().getOrDefault(limit.name(), 0.0))
            + " <small>and refills</small>";
  }

  private static String whose(LimitView limit) {
    TypeView type = limit.type();
    String which = " <small>the one that uses " + (limit.isFloor() ? "least" : "most") + "</small>";
    return type == null
        ? "the whole fleet"
        : Html.id(type.name()) + (type.vehicles().size() > 1 ? which : "");
  }

  private String changes() {
    List<ChangeView> changes = ChangeView.of(result);
    return narrow(
        changes.size(),
        new Html.Table<>(changes)
            .add("trips", "Vehicles", change -> names(change.vehicles(), ""))
            .add("name", "Line", change -> Html.id(change.line()))
            .figure("Before", change -> Integer.toString(change.before()))
            .figure("After", change -> Integer.toString(change.after()))
            .figure("Change", change -> difference(change.after() - change.before()))
            .toString());
  }

  private static String difference(int trips) {
    return trips > 0
        ? "<span class=\"more\">+" + trips + "</span>"
        : "<span class=\"fewer\">−" + -trips + "</span>";
  }

  private static String narrow(int rows, String tables) {
    return rows > MANY_ROWS ? "<div class=\"long\">\n" + tables + "</div>\n" : tables;
  }
}
