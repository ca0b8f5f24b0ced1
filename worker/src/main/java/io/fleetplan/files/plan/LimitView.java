package io.fleetplan.files.plan;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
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
 * @param used by the fleet, or by the type's vehicle that uses most
 * @param most null for a resource that the fleet may use freely
 */
public record LimitView(
    @Nullable TypeView type, Kind kind, String resource, double used, @Nullable Double most) {
  /** What is limited. Only a resource has a name. */
  public enum Kind {
    RESOURCE,
    OVERTIME,
    LINES
  }

  /** The fleet's first. */
  static List<LimitView> of(
      PlanningResult result, @Nullable PlanningRequest request, List<TypeView> types) {
    Map<String, Double> shared = request == null ? Map.of() : request.getSharedLimits();
    Map<String, Double> uses = NaturalOrder.sorted(result.getUses());
    shared.keySet().forEach(resource -> uses.putIfAbsent(resource, 0.0));
    List<LimitView> limits = new ArrayList<>();
    uses.forEach(
        (resource, used) ->
            limits.add(new LimitView(null, Kind.RESOURCE, resource, used, shared.get(resource))));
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
                          Kind.RESOURCE,
                          resource,
                          vehicle -> vehicle.getUses().getOrDefault(resource, 0.0),
                          most)));
      if (terms.getMaxOvertime() > 0) {
        limits.add(
            of(type, Kind.OVERTIME, "", VehicleSchedule::getOvertime, terms.getMaxOvertime()));
      }
      if (terms.getMaxLines() != null) {
        limits.add(
            of(type, Kind.LINES, "", vehicle -> vehicle.getTrips().size(), terms.getMaxLines()));
      }
    }
    return limits;
  }

  private static LimitView of(
      TypeView type,
      Kind kind,
      String resource,
      ToDoubleFunction<VehicleSchedule> use,
      double most) {
    return new LimitView(
        type, kind, resource, type.vehicles().stream().mapToDouble(use).max().orElse(0), most);
  }
}
