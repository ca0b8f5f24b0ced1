package io.fleetplan.planning.rules;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.model.Amounts;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Resource;
import io.fleetplan.model.VehicleType;
import io.fleetplan.planning.rules.Faults.Place;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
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
    checkUses(place, vehicle.getUses());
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
    checkUses(place, rate.getUses());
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

  private void checkUses(Place place, Map<String, Double> uses) {
    if (uses.isEmpty()) {
      return;
    }
    if (!used.containsAll(uses.keySet())) {
      used.addAll(uses.keySet());
      checkNames(place, "uses", uses);
    }
    for (String name : Faults.keysWhere(uses, amount -> !Faults.isAmount(amount))) {
      place.amount("uses." + Limits.shortId(name), uses.getOrDefault(name, 0.0));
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

  @Override
  public List<Limit> limits(Problem problem) {
    BitSet own = new BitSet();
    for (VehicleType type : problem.types()) {
      for (int index = 0; index < type.limits().size(); index++) {
        own.set(type.limits().resource(index));
      }
    }
    List<Limit> limits = new ArrayList<>();
    for (int index = 0; index < problem.resources().size(); index++) {
      Double shared = problem.resources().get(index).sharedLimit();
      if (shared != null) {
        limits.add(new Shared(problem, index, shared));
      }
      if (own.get(index)) {
        limits.add(new Own(problem, index));
      }
    }
    return limits;
  }

  private abstract static class Use extends Limit {
    final int resource;

    Use(Problem problem, int resource, String field, String code) {
      super(problem, field + "." + problem.resources().get(resource).name(), code);
      this.resource = resource;
    }

    @Override
    public double perTrip(int rate) {
      return problem.rates().use(rate, resource);
    }

    @Override
    public double perVehicle(VehicleType type) {
      return type.uses().amountOf(resource);
    }
  }

  private static final class Own extends Use {
    Own(Problem problem, int resource) {
      super(problem, resource, "limits", "LIMIT_TOO_LOW");
    }

    @Override
    public double most(VehicleType type) {
      for (int index = 0; index < type.limits().size(); index++) {
        if (type.limits().resource(index) == resource) {
          return type.limits().amount(index);
        }
      }
      return NONE;
    }

    @Override
    public Problem raised(Problem variant, double by) {
      return Variants.withTypes(
          variant, type -> Variants.withLimits(type, raised(type.limits(), by), type.maxLines()));
    }

    private Amounts raised(Amounts limits, double by) {
      Map<Integer, Double> raised = new HashMap<>();
      for (int index = 0; index < limits.size(); index++) {
        double most = limits.amount(index) + (limits.resource(index) == resource ? by : 0);
        if (most != NONE) {
          raised.put(limits.resource(index), most);
        }
      }
      return Amounts.of(raised);
    }
  }

  private static final class Shared extends Use {
    private final double most;

    Shared(Problem problem, int resource, double most) {
      super(problem, resource, "sharedLimits", "SHARED_LIMIT_TOO_LOW");
      this.most = most;
    }

    @Override
    public double most(VehicleType type) {
      return NONE;
    }

    @Override
    public double mostOfFleet() {
      return most;
    }

    @Override
    public Problem raised(Problem variant, double by) {
      List<Resource> resources = new ArrayList<>(variant.resources());
      String name = resources.get(resource).name();
      resources.set(resource, new Resource(name, by == NONE ? null : most + by));
      return Variants.withResources(variant, resources);
    }

    @Override
    public Problem priced(Problem variant, double mostExcess) {
      return Variants.withCosts(raised(variant, NONE), this::perTrip, this::perVehicle);
    }
  }
}
