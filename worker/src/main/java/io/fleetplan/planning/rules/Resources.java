package io.fleetplan.planning.rules;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.planning.rules.Faults.Place;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** {@code uses}, {@code limits} and {@code sharedLimits}. */
final class Resources implements Rule {
  private final Set<String> named = new HashSet<>();
  private final Set<String> used = new HashSet<>();

  /** Each resource that a vehicle limits, with the first such vehicle. */
  private final Map<String, Place> limited = new TreeMap<>();

  @Override
  public void checkVehicle(Place place, Vehicle vehicle) {
    checkUses(place, "uses", vehicle.getUses());
    checkUses(place, "usesPerDistance", vehicle.getUsesPerDistance());
    Map<String, Double> limits = vehicle.getLimits();
    if (limits.size() > Limits.MAX_VEHICLE_LIMITS) {
      String remedy = "Leave out those that can never be reached.";
      place.overLimit("limits", limits.size(), "limits", Limits.MAX_VEHICLE_LIMITS, remedy);
    } else if (!limits.isEmpty()) {
      checkLimits(place, "limits", limits);
      limits.keySet().forEach(name -> limited.putIfAbsent(name, place));
    }
  }

  @Override
  public void checkRate(Place place, Vehicle vehicle, Line line, Rate rate) {
    checkUses(place, "uses", rate.getUses());
  }

  @Override
  public void checkRequest(Place place, PlanningRequest request) {
    checkLimits(place, "sharedLimits", request.getSharedLimits());
    if (named.size() > Limits.MAX_RESOURCES) {
      String remedy = "Leave out those that nothing limits, and check their spelling.";
      String field =
          used.size() > Limits.MAX_RESOURCES || request.getSharedLimits().isEmpty()
              ? "vehicles"
              : "sharedLimits";
      place.overLimit(field, named.size(), "resources in all", Limits.MAX_RESOURCES, remedy);
      return;
    }
    limited.forEach((name, vehicle) -> noteIfUnused(vehicle, "limits", name));
    for (String name : new TreeSet<>(request.getSharedLimits().keySet())) {
      noteIfUnused(place, "sharedLimits", name);
    }
  }

  private void checkUses(Place place, String field, Map<String, Double> uses) {
    if (uses.isEmpty()) {
      return;
    }
    if (!used.containsAll(uses.keySet())) {
      used.addAll(uses.keySet());
      checkNames(place, field, uses);
    }
    for (String name : Faults.keysWhere(uses, amount -> !Faults.isAmount(amount))) {
      place.amount(field + "." + Limits.shortId(name), uses.getOrDefault(name, 0.0));
    }
  }

  private void checkLimits(Place place, String field, Map<String, Double> limits) {
    checkNames(place, field, limits);
    for (String name : Faults.keysWhere(limits, most -> !Faults.isAmount(most))) {
      place.notNegative(field + "." + Limits.shortId(name), limits.getOrDefault(name, 0.0));
    }
  }

  private void checkNames(Place place, String field, Map<String, Double> amounts) {
    for (String name : new TreeSet<>(amounts.keySet())) {
      if (named.add(name)) {
        place.id(field + "." + Limits.shortId(name), name);
      }
    }
  }

  private void noteIfUnused(Place place, String field, String name) {
    if (!used.contains(name)) {
      place.notice(
          "RESOURCE_NOT_USED",
          field + "." + name,
          "limits a resource that nothing uses. "
              + (used.isEmpty()
                  ? "Name it in the uses of the rates or vehicles that need it."
                  : "Check its spelling against those in use: "
                      + Text.quoteAll(List.copyOf(new TreeSet<>(used)))
                      + "."));
    }
  }
}
