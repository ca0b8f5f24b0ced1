package io.fleetplan.problems;

import io.fleetplan.Line;
import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.model.Amounts;
import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Resource;
import io.fleetplan.model.VehicleType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Between the model, which generators and judges use, and the messages, which the planner does. */
public final class Requests {
  private Requests() {}

  public static PlanningRequest of(String name, Problem problem) {
    List<Line> lines = new ArrayList<>();
    for (Problem.Line l : problem.lines()) {
      lines.add(new Line(l.id(), l.trips(), l.unservedCost(), l.demand(), l.unservedDemandCost()));
      lines.get(lines.size() - 1).setMaxTrips(l.maxTrips());
    }
    List<Vehicle> vehicles = new ArrayList<>();
    problem.types().forEach(type -> vehicles.add(vehicle(problem, type)));
    for (Problem.Rate rate : problem.rates()) {
      vehicles.get(rate.type()).getRates().put(lines.get(rate.line()).getId(), rate(problem, rate));
    }
    Plan inForce = problem.currentSchedule();
    return PlanningRequest.newBuilder()
        .setRequestId(name)
        .setLines(lines)
        .setVehicles(vehicles)
        .setChangeCost(problem.changeCost())
        .setCurrentSchedule(inForce == null ? null : schedule(problem, inForce))
        .setSharedLimits(sharedLimits(problem))
        .setSharedMinimums(sharedMinimums(problem))
        .setLongestTimeCost(problem.longestTimeCost())
        .setOptions(PlanningOptions.newBuilder().build())
        .build();
  }

  /** From a result's schedule, which must name each vehicle in order. */
  public static Plan plan(Problem problem, List<VehicleSchedule> schedule) {
    if (!schedule.stream().map(VehicleSchedule::getVehicle).toList().equals(ids(problem))) {
      throw new AssertionError("The schedule does not list the request's vehicles in order");
    }
    Map<String, Integer> lineIndexes = new HashMap<>();
    problem.lines().forEach(line -> lineIndexes.put(line.id(), lineIndexes.size()));
    Duty[] duties = new Duty[schedule.size()];
    Duty.Builder duty = new Duty.Builder();
    for (int vehicle = 0; vehicle < duties.length; vehicle++) {
      schedule.get(vehicle).getTrips().forEach((id, trips) -> duty.add(lineIndexes.get(id), trips));
      duties[vehicle] = duty.build();
    }
    return new Plan(duties);
  }

  private static Vehicle vehicle(Problem problem, VehicleType type) {
    Vehicle vehicle =
        new Vehicle(type.id(), type.availableTime(), new LinkedHashMap<>(), type.fixedCost());
    vehicle.setCount(type.count());
    vehicle.setUses(byName(problem, type.uses()));
    vehicle.setLimits(byName(problem, TypeFields.limits(type)));
    vehicle.setMinimums(byName(problem, TypeFields.minimums(type)));
    vehicle.setMinTime(TypeFields.minTime(type));
    vehicle.setMustRun(TypeFields.mustRun(type));
    int maxLines = TypeFields.maxLines(type);
    vehicle.setMaxLines(maxLines == TypeFields.ANY_LINES ? null : maxLines);
    vehicle.setMaxOvertime(type.maxOvertime());
    vehicle.setOvertimeCost(type.overtimeCost());
    return vehicle;
  }

  private static Rate rate(Problem problem, Problem.Rate terms) {
    Integer cap = terms.maxTrips() == Problem.Rate.NO_CAP ? null : terms.maxTrips();
    Rate rate = new Rate(terms.time(), terms.cost(), terms.minTrips(), cap, terms.currentTrips());
    rate.setCapacity(problem.lines().get(terms.line()).demand() == null ? null : terms.capacity());
    rate.setUses(byName(problem, terms.uses()));
    rate.setSetupUses(byName(problem, terms.setupUses()));
    rate.setSetupTime(terms.setupTime());
    rate.setSetupCost(terms.setupCost());
    return rate;
  }

  private static List<VehicleSchedule> schedule(Problem problem, Plan plan) {
    List<VehicleSchedule> schedule = new ArrayList<>();
    for (String id : ids(problem)) {
      Duty duty = plan.duty(schedule.size());
      Map<String, Integer> trips = new LinkedHashMap<>();
      for (int index = 0; index < duty.size(); index++) {
        trips.put(problem.lines().get(duty.line(index)).id(), duty.trips(index));
      }
      schedule.add(new VehicleSchedule(id, trips, 0.0, 0.0, 0.0, null));
    }
    return schedule;
  }

  private static List<String> ids(Problem problem) {
    List<String> ids = new ArrayList<>();
    for (VehicleType type : problem.types()) {
      for (int member = 0; member < type.size(); member++) {
        ids.add(type.vehicleId(member));
      }
    }
    return ids;
  }

  static Map<String, Double> sharedLimits(Problem problem) {
    Map<String, Double> sharedLimits = new LinkedHashMap<>();
    problem.resources().stream()
        .filter(resource -> resource.sharedLimit() != null)
        .forEach(resource -> sharedLimits.put(resource.name(), resource.sharedLimit()));
    return sharedLimits;
  }

  static Map<String, Double> sharedMinimums(Problem problem) {
    return problem.resources().stream()
        .filter(resource -> resource.sharedMinimum() > 0)
        .collect(Collectors.toMap(Resource::name, Resource::sharedMinimum));
  }

  static Map<String, Double> byName(Problem problem, Amounts amounts) {
    if (amounts.size() == 0) {
      return Map.of();
    }
    Map<String, Double> byName = new LinkedHashMap<>();
    for (int index = 0; index < amounts.size(); index++) {
      byName.put(problem.resources().get(amounts.resource(index)).name(), amounts.amount(index));
    }
    return byName;
  }
}
