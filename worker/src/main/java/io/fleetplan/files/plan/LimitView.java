package io.fleetplan.files.plan;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.words.Field;
import io.fleetplan.text.NaturalOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How much of one limit is used.
 *
 * @param type null for the whole fleet
 * @param name of the resource, or of whatever else is limited
 * @param used by the fleet, or by the type's vehicle that uses most
 * @param most null for a resource that the fleet may use freely, or that is refilled
 */
public record LimitView(
    @Nullable TypeView type, Field field, String name, double used, @Nullable Double most) {
  /** The fleet's first. */
  static List<LimitView> of(
      PlanningResult result, @Nullable PlanningRequest request, List<TypeView> types) {
    Map<String, Double> shared = request == null ? Map.of() : request.getSharedLimits();
    Map<String, Double> uses = NaturalOrder.sorted(result.getUses());
    shared.keySet().forEach(resource -> uses.putIfAbsent(resource, 0.0));
    List<LimitView> limits = new ArrayList<>();
    uses.forEach(
        (resource, used) ->
            limits.add(
                new LimitView(null, Field.SHARED_LIMIT, resource, used, shared.get(resource))));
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
