package io.fleetplan.files.plan;

import io.fleetplan.PlanningResult;
import io.fleetplan.TripChange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One change to the plan in force, and all the vehicles that it applies to. */
public record ChangeView(List<String> vehicles, String line, int before, int after) {
  /** In the order in which each first occurs. */
  public static List<ChangeView> of(PlanningResult result) {
    Map<List<Object>, ChangeView> alike = new LinkedHashMap<>();
    for (TripChange change : result.getChanges()) {
      alike
          .computeIfAbsent(
              List.of(change.getLine(), change.getBefore(), change.getAfter()),
              first ->
                  new ChangeView(
                      new ArrayList<>(), change.getLine(), change.getBefore(), change.getAfter()))
          .vehicles
          .add(change.getVehicle());
    }
    return List.copyOf(alike.values());
  }

  /** The trips gained or lost, by vehicle and then by line. */
  public static Map<String, Map<String, Integer>> differences(PlanningResult result) {
    Map<String, Map<String, Integer>> changes = new HashMap<>();
    for (TripChange change : result.getChanges()) {
      changes
          .computeIfAbsent(change.getVehicle(), vehicle -> new HashMap<>())
          .put(change.getLine(), change.getAfter() - change.getBefore());
    }
    return changes;
  }
}
