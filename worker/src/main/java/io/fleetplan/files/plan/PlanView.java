package io.fleetplan.files.plan;

import io.fleetplan.CostBreakdown;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.files.day.Setting;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.Units;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A result, and its request where that is at hand: seats, limits and types are only there. */
public final class PlanView {

  private final PlanningResult result;
  private final @Nullable PlanningRequest request;
  private final Units units;
  private final @Nullable Setting setting;
  private @Nullable List<TypeView> types;
  private @Nullable DayView day;

  public PlanView(PlanningResult result, @Nullable LoadedRequest loaded) {
    this.result = result;
    this.request = loaded == null ? null : loaded.request();
    this.units = loaded == null ? Units.NONE : loaded.units();
    this.setting = loaded == null ? null : loaded.setting();
  }

  public PlanningResult result() {
    return result;
  }

  public @Nullable PlanningRequest request() {
    return request;
  }

  public Units units() {
    return units;
  }

  /** In the order of their first vehicles. */
  public List<TypeView> types() {
    if (types == null) {
      types = TypeView.of(result, request);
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
    return result.getTotalCost() == null ? List.of() : LimitView.of(result, request, types());
  }

  /** The resources that any vehicle uses. */
  public List<String> resources() {
    return result.getSchedule().stream()
        .flatMap(vehicle -> vehicle.getUses().keySet().stream())
        .distinct()
        .sorted()
        .toList();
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
    boolean isTimetabled = isTimetabled(result);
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
    parts
        .entrySet()
        .removeIf(part -> part.getValue() == 0 && (isTimetabled || !part.getKey().equals("trips")));
    return parts.size() > 1 ? parts : Map.of();
  }
}
