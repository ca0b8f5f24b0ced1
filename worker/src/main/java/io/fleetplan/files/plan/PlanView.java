package io.fleetplan.files.plan;

import io.fleetplan.CostBreakdown;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.files.day.Setting;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.Reading;
import io.fleetplan.files.input.Units;
import io.fleetplan.files.input.Week;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result, and its request where that is at hand: seats, limits and types are only there. */
public final class PlanView {

  private final PlanningResult result;
  private final @Nullable PlanningRequest request;
  private final Units units;
  private final @Nullable Setting setting;
  private final Reading reading;
  private final Week week;
  private @Nullable List<TypeView> types;
  private @Nullable DayView day;

  public PlanView(PlanningResult result, @Nullable LoadedRequest loaded) {
    this.result = result;
    this.request = loaded == null ? null : loaded.request();
    this.units = loaded == null ? Units.NONE : loaded.units();
    this.setting = loaded == null ? null : loaded.setting();
    this.reading = loaded == null ? Reading.NONE : loaded.reading();
    this.week = loaded == null ? Week.NONE : loaded.week();
  }

  public PlanningResult result() {
    return result;
  }

  public @Nullable PlanningRequest request() {
    return request;
  }

  public Reading reading() {
    return reading;
  }

  /** The notices that could change the plan. */
  public List<ResultProblem> assumptions() {
    return result.getProblems().stream().filter(reading::isAssumption).toList();
  }

  public List<ResultProblem> otherProblems() {
    return result.getProblems().stream().filter(problem -> !reading.isAssumption(problem)).toList();
  }

  /** Each vehicle's days or shifts in order, by vehicle; none without a week. */
  public List<TurnView> turns() {
    return result.getSchedule().stream()
        .flatMap(
            duty ->
                Stream.ofNullable(week.turns().get(duty.getVehicle()))
                    .map(turn -> new TurnView(turn.vehicle(), turn.slot(), duty)))
        .toList();
  }

  /** Those that run, by day or shift. */
  public List<TurnView> turnsByDay() {
    return turns().stream()
        .filter(TurnView::runs)
        .sorted(Comparator.comparingInt(turn -> week.slots().indexOf(turn.slot())))
        .toList();
  }

  public boolean hasDemand() {
    return request != null
        && request.getLines().stream().anyMatch(line -> line.getDemand() != null);
  }

  public Units units() {
    return units;
  }

  /** In the order of their first vehicles. */
  public List<TypeView> types() {
    if (types == null) {
      types = TypeView.of(result, request, week);
    }
    return types;
  }

  public boolean isTimetabled() {
    return isTimetabled(result) || (request != null && TimetableIndex.isTimetabled(request));
  }

  /** For a timetabled plan. */
  public DayView day() {
    if (day == null) {
      day = new DayView(this, setting);
    }
    return day;
  }

  /** Whether the costs are no money, and are better not shown. */
  public boolean isCostAssumed() {
    return setting != null && setting.isCostAssumed();
  }

  public List<LineView> lines() {
    return LineView.of(result, request, types());
  }

  public List<LimitView> limits() {
    return result.getTotalCost() == null
        ? List.of()
        : LimitView.of(result, request, types()).stream()
            .filter(
                limit ->
                    isOwnResource(limit.name())
                        || limit.field().isFigure()
                        || (limit.type() == null && limit.bound() != null))
            .toList();
  }

  /** The resources that any vehicle uses, but for those that only stand for a rule of its sheet. */
  public List<String> resources() {
    return result.getSchedule().stream()
        .flatMap(vehicle -> vehicle.getUses().keySet().stream())
        .distinct()
        .filter(this::isOwnResource)
        .sorted()
        .toList();
  }

  private boolean isOwnResource(String name) {
    return reading.columns().isEmpty() || setting != null || reading.resources().contains(name);
  }

  public static boolean isTimetabled(PlanningResult result) {
    return !result.getUnservedTrips().isEmpty()
        || result.getSchedule().stream().anyMatch(vehicle -> !vehicle.getBlock().isEmpty());
  }

  public boolean hasOvertime() {
    return result.getSchedule().stream().anyMatch(vehicle -> vehicle.getOvertime() > 0);
  }

  /** The parts of the cost that are not zero; none if the trips are all of it. */
  public Map<String, Double> costParts() {
    CostBreakdown costs = result.getCosts();
    if (costs == null || isCostAssumed()) {
      return Map.of();
    }

    Map<String, Double> parts = new LinkedHashMap<>();
    parts.put("trips", costs.getTrips());
    parts.put("distance", costs.getDistance());
    parts.put("time", costs.getTime());
    parts.put("fixed", costs.getFixed());
    parts.put("set-ups", costs.getSetups());
    parts.put("overtime", costs.getOvertime());
    parts.put("unserved", costs.getUnserved());
    parts.put("unserved demand", costs.getUnservedDemand());
    parts.put("changes", costs.getChanges());
    parts.put("longest time", costs.getLongestTime());
    parts.entrySet().removeIf(part -> part.getValue() == 0);
    return parts.keySet().equals(Set.of("trips")) ? Map.of() : parts;
  }
}
