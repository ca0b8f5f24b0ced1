package io.fleetplan.files.plan;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.words.Field;
import io.fleetplan.text.NaturalOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How much of one limit is used.
 *
 * @param type null for the whole fleet
 * @param name of the resource, or of whatever else is limited
 * @param used by the fleet, or by the type's vehicle that comes nearest to the bound
 * @param bound null for a resource that the fleet may use freely, or that is refilled
 */
public record LimitView(
    @Nullable TypeView type, Field field, String name, double used, @Nullable Double bound) {
  public boolean isFloor() {
    return field == Field.MIN_TIME || field == Field.MINIMUM || field == Field.SHARED_MINIMUM;
  }

  /** The fleet's first. */
  static List<LimitView> of(
      PlanningResult result, @Nullable PlanningRequest request, List<TypeView> types) {
    Map<String, Double> shared = request == null ? Map.of() : request.getSharedLimits();
    Map<String, Double> uses = NaturalOrder.sorted(result.getUses());
    Map<String, Double> floors = request == null ? Map.of() : request.getSharedMinimums();
    Set<String> stopped = new HashSet<>(request == null ? List.of() : request.getOutOfService());
    shared.keySet().forEach(resource -> uses.putIfAbsent(resource, 0.0));
    floors.keySet().forEach(resource -> uses.putIfAbsent(resource, 0.0));
    List<LimitView> limits = new ArrayList<>();
    uses.forEach(
        (resource, used) -> {
          if (shared.containsKey(resource) || !floors.containsKey(resource)) {
            limits.add(
                new LimitView(null, Field.SHARED_LIMIT, resource, used, shared.get(resource)));
          }
          if (floors.containsKey(resource)) {
            limits.add(
                new LimitView(null, Field.SHARED_MINIMUM, resource, used, floors.get(resource)));
          }
        });
    for (TypeView type : types) {
      Vehicle terms = type.terms();
      if (terms == null) {
        continue;
      }
      NaturalOrder.sorted(terms.getLimits())
          .forEach(
              (resource, most) ->
                  limits.add(
                      of(
                          type,
                          Field.LIMIT,
                          resource,
                          vehicle -> vehicle.getUses().getOrDefault(resource, 0.0),
                          terms.getRefills().containsKey(resource) ? null : most)));
      // A floor binds only those that run, and are in service.
      List<VehicleSchedule> held =
          type.vehicles().stream()
              .filter(one -> !one.getTrips().isEmpty() && !stopped.contains(one.getVehicle()))
              .toList();
      NaturalOrder.sorted(terms.getMinimums())
          .forEach(
              (resource, least) ->
                  held.stream()
                      .mapToDouble(one -> one.getUses().getOrDefault(resource, 0.0))
                      .min()
                      .ifPresent(
                          used ->
                              limits.add(
                                  new LimitView(type, Field.MINIMUM, resource, used, least))));
      if (terms.getMinTime() > 0) {
        held.stream()
            .mapToDouble(VehicleSchedule::getUsedTime)
            .min()
            .ifPresent(
                used ->
                    limits.add(
                        new LimitView(type, Field.MIN_TIME, "time", used, terms.getMinTime())));
      }
      if (terms.getMaxOvertime() > 0) {
        limits.add(
            of(
                type,
                Field.MAX_OVERTIME,
                "overtime",
                VehicleSchedule::getOvertime,
                terms.getMaxOvertime()));
      }
      if (terms.getMaxLines() != null) {
        limits.add(
            of(
                type,
                Field.MAX_LINES,
                "lines run",
                vehicle -> vehicle.getTrips().size(),
                terms.getMaxLines().doubleValue()));
      }
    }
    return limits;
  }

  private static LimitView of(
      TypeView type,
      Field field,
      String name,
      ToDoubleFunction<VehicleSchedule> use,
      @Nullable Double most) {
    return new LimitView(
        type, field, name, type.vehicles().stream().mapToDouble(use).max().orElse(0), most);
  }
}
