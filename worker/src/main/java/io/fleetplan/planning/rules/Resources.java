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
import java.util.function.ObjDoubleConsumer;

/** What uses a resource, and its limits and minimums. */
final class Resources implements Rule {
  private final Set<String> named = new HashSet<>();
  private final Set<String> used = new HashSet<>();

  /** Each limit or minimum, such as {@code limits.km}, with the first place that sets it. */
  private final Map<String, Place> limited = new TreeMap<>();

  @Override
  public void checkVehicle(Place place, Vehicle vehicle) {
    checkUses(place, "uses", vehicle.getUses());
    checkUses(place, "usesPerDistance", vehicle.getUsesPerDistance());
    int limits = vehicle.getLimits().size() + vehicle.getMinimums().size();
    if (limits > Limits.MAX_VEHICLE_LIMITS) {
      String remedy = "Leave out those that can never be reached.";
      String field = vehicle.getLimits().isEmpty() ? "minimums" : "limits";
      place.overLimit(field, limits, "limits and minimums", Limits.MAX_VEHICLE_LIMITS, remedy);
    } else if (limits > 0) {
      checkLimits(place, "limits", vehicle.getLimits(), place::notNegative);
      checkLimits(place, "minimums", vehicle.getMinimums(), place::amount);
    }
  }

  @Override
  public void checkRate(Place place, Vehicle vehicle, Line line, Rate rate) {
    checkUses(place, "uses", rate.getUses());
    checkUses(place, "setupUses", rate.getSetupUses());
  }

  @Override
  public void checkRequest(Place place, PlanningRequest request) {
    checkLimits(place, "sharedLimits", request.getSharedLimits(), place::notNegative);
    checkLimits(place, "sharedMinimums", request.getSharedMinimums(), place::amount);
    if (named.size() > Limits.MAX_RESOURCES) {
      String remedy = "Leave out those that nothing limits, and check their spelling.";
      String field =
          used.size() > Limits.MAX_RESOURCES || request.getSharedLimits().isEmpty()
              ? "vehicles"
              : "sharedLimits";
      place.overLimit(field, named.size(), "resources in all", Limits.MAX_RESOURCES, remedy);
      return;
    }
    limited.forEach(this::noteIfUnused);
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

  private void checkLimits(
      Place place, String field, Map<String, Double> limits, ObjDoubleConsumer<String> check) {
    checkNames(place, field, limits);
    limits.keySet().forEach(name -> limited.putIfAbsent(field + "." + name, place));
    for (String name : Faults.keysWhere(limits, most -> !Faults.isAmount(most))) {
      check.accept(field + "." + Limits.shortId(name), limits.getOrDefault(name, 0.0));
    }
  }

  private void checkNames(Place place, String field, Map<String, Double> amounts) {
    for (String name : new TreeSet<>(amounts.keySet())) {
      if (named.add(name)) {
        place.id(field + "." + Limits.shortId(name), name);
      }
    }
  }

  private void noteIfUnused(String field, Place place) {
    if (!used.contains(field.substring(field.indexOf('.') + 1))) {
      place.notice(
          "RESOURCE_NOT_USED",
          field,
          "names a resource that nothing uses. "
              + (used.isEmpty()
                  ? "Name it in the uses of the rates or vehicles that need it."
                  : "Check its spelling against those in use: "
                      + Text.quoteAll(List.copyOf(new TreeSet<>(used)))
                      + "."));
    }
  }
}
