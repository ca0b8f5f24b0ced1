package io.fleetplan.files.plan;

import io.fleetplan.PlanningResult;
import io.fleetplan.Status;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.input.Units;
import io.fleetplan.files.words.Unit;
import io.fleetplan.files.words.Words;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What results are compared by.
 *
 * @param cost null without a plan, and where it is no money
 * @param demandLeft in the unit of its loads
 */
public record Scenario(
    String id,
    Status status,
    @Nullable Double cost,
    @Nullable Double gap,
    long vehicles,
    long trips,
    long tripsLeft,
    double demandLeft,
    Units units) {
  public static Scenario of(PlanView plan) {
    PlanningResult result = plan.result();
    List<VehicleSchedule> running =
        result.getSchedule().stream().filter(duty -> !duty.getTrips().isEmpty()).toList();
    return new Scenario(
        result.getRequestId(),
        result.getStatus(),
        plan.isCostAssumed() ? null : result.getTotalCost(),
        result.getGap(),
        plan.turns().isEmpty()
            ? running.size()
            : plan.turns().stream()
                .filter(TurnView::runs)
                .map(TurnView::vehicle)
                .distinct()
                .count(),
        running.stream()
            .flatMap(duty -> duty.getTrips().values().stream())
            .mapToLong(trips -> trips)
            .sum(),
        result.getUnserved().values().stream().mapToLong(trips -> trips).sum(),
        result.getUnservedDemand().values().stream().mapToDouble(left -> left).sum(),
        plan.units());
  }

  /**
   * A header, and a row for each with texts and numbers. A column that no row fills is left out.
   */
  public static List<List<Object>> table(List<Scenario> all) {
    Scenario base = all.stream().filter(one -> one.cost != null).findFirst().orElse(all.get(0));
    Map<String, Function<Scenario, @Nullable Object>> columns = new LinkedHashMap<>();
    columns.put("Request", one -> Text.escape(one.id));
    columns.put("Status", one -> one.status.name());
    columns.put("Cost", Scenario::cost);
    columns.put("Currency", one -> one.cost == null ? "" : Text.escape(one.units.currency()));
    columns.put("Above " + Text.escape(base.id), one -> one.above(base));
    columns.put(
        "Gap",
        one -> one.gap == null || one.status != Status.FEASIBLE ? "" : Numbers.percent(one.gap));
    columns.put("Vehicles", one -> one.hasPlan() ? one.vehicles : "");
    columns.put("Trips", one -> one.hasPlan() ? one.trips : "");
    columns.put("Trips left out", one -> one.tripsLeft == 0 ? "" : one.tripsLeft);
    columns.put("Demand left behind", one -> one.demandLeft == 0 ? "" : one.demandLeft);
    columns
        .values()
        .removeIf(
            cell -> all.stream().map(cell).allMatch(value -> value == null || value.equals("")));
    return Stream.concat(
            Stream.of(List.<Object>copyOf(columns.keySet())),
            all.stream()
                .map(
                    one ->
                        columns.values().stream()
                            .<Object>map(cell -> Objects.requireNonNullElse(cell.apply(one), ""))
                            .toList()))
        .toList();
  }

  private boolean hasPlan() {
    return status == Status.OPTIMAL || status == Status.FEASIBLE;
  }

  /** Costs in two currencies have no difference. */
  private @Nullable Double above(Scenario base) {
    return cost == null || base.cost == null || this.equals(base) || !sameCurrency(base)
        ? null
        : Numbers.sum(cost, -base.cost);
  }

  private boolean sameCurrency(Scenario other) {
    Unit own = Words.unit(units.currency());
    Unit others = Words.unit(other.units.currency());
    return own == null || others == null || own.convertsTo(others);
  }
}
