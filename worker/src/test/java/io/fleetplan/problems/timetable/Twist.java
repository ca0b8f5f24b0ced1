package io.fleetplan.problems.timetable;

import io.fleetplan.Departure;
import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.planning.Planner;
import io.fleetplan.planning.PlannerLimits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A change that gives any timetable of buses another shape. */
public enum Twist {
  /** No fixed costs. */
  FREE,
  /** Fixed costs that dwarf all else. */
  DEAR,
  /** Nothing but fixed costs. */
  BARE,
  /** As few vehicles as a quick search needs. */
  TIGHT,
  /** No depots. */
  HOMELESS,
  /** Hours in place of minutes. */
  HOURS,
  /** No vehicle is away for more than ten hours. */
  SHIFTS,
  /** Each vehicle has hours and a range of its own. */
  UNLIKE,
  /** Too few vehicles, and a price for each trip left out. */
  SHORT,
  /** The dearer kilometres are the cleaner, and the fleet's exhaust is limited. */
  CAPPED,
  /** As an airline's day: no empty runs or depots, turn times, and seats against passengers. */
  AIRLINE,
  /** Three vehicles drop out of a plan at 11:00, and each trip that moves has a price. */
  BREAKDOWN;

  public static final double BREAKDOWN_TIME = 660;

  /** Changes the request by each twist in a text such as {@code +free+hours}. */
  public static PlanningRequest applied(PlanningRequest request, String twists) {
    Pattern.compile("\\w+")
        .matcher(twists)
        .results()
        .forEach(
            twist -> valueOf(twist.group().toUpperCase(Locale.ROOT)).apply(request, new Random(1)));
    return request;
  }

  private void apply(PlanningRequest request, Random random) {
    List<Vehicle> buses = request.getVehicles();
    switch (this) {
      case FREE -> buses.forEach(bus -> bus.setFixedCost(0));
      case DEAR -> buses.forEach(bus -> bus.setFixedCost(4000 * bus.getFixedCost()));
      case BARE ->
          buses.forEach(
              bus -> {
                bus.setCostPerDistance(0);
                bus.setCostPerTime(0);
              });
      case TIGHT -> tighten(request);
      case HOMELESS ->
          buses.forEach(
              bus -> {
                bus.setDepot(null);
                bus.setRefills(Map.of());
              });
      case HOURS -> inHours(request);
      case SHIFTS ->
          buses.forEach(
              bus -> {
                bus.setAvailableTime(600);
                bus.setCount(2 * bus.getCount());
              });
      case UNLIKE -> request.setVehicles(unlike(buses, random));
      case SHORT -> {
        buses.forEach(bus -> bus.setCount((bus.getCount() + 1) / 2));
        request.getLines().forEach(line -> line.setUnservedCost(60.0 + random.nextInt(120)));
      }
      case CAPPED -> {
        buses.forEach(
            bus ->
                bus.setUsesPerDistance(
                    with(
                        bus.getUsesPerDistance(),
                        "exhaust",
                        bus.getCostPerDistance() > 1 ? 0.5 : 2)));
        request.setSharedLimits(
            Map.of("exhaust", 0.8 * trips(request).mapToDouble(Departure::getDistance).sum()));
      }
      case AIRLINE -> asAirline(request, random);
      case BREAKDOWN -> breakDown(request, random);
    }
  }

  private static void tighten(PlanningRequest request) {
    List<VehicleSchedule> plan =
        quickPlan(applied(PlanningRequest.newBuilder(request).build(), "dear"));
    for (Vehicle bus : request.getVehicles()) {
      bus.setCount(
          (int)
              plan.stream()
                  .filter(
                      entry ->
                          entry.getVehicle().startsWith(bus.getId()) && !entry.getBlock().isEmpty())
                  .count());
    }
    request.getVehicles().removeIf(bus -> bus.getCount() == 0);
  }

  private static void inHours(PlanningRequest request) {
    trips(request)
        .forEach(
            trip -> {
              trip.setDeparture(trip.getDeparture() / 60);
              trip.setArrival(trip.getArrival() / 60);
              trip.setLayover(trip.getLayover() / 60);
            });
    request.getEmptyRuns().forEach(run -> run.setTime(run.getTime() / 60));
    for (Vehicle bus : request.getVehicles()) {
      bus.setAvailableTime(bus.getAvailableTime() / 60);
      bus.setCostPerTime(bus.getCostPerTime() * 60);
      bus.getRefills()
          .forEach((resource, rate) -> bus.setRefills(with(bus.getRefills(), resource, 60 * rate)));
    }
  }

  private static List<Vehicle> unlike(List<Vehicle> types, Random random) {
    List<Vehicle> buses = new ArrayList<>();
    for (Vehicle type : types) {
      for (int number = 0; number < type.getCount(); number++) {
        Vehicle bus =
            Vehicle.newBuilder(type).setId(type.getId() + "-" + number).setCount(null).build();
        bus.setAvailableFrom(random.nextBoolean() ? 0.0 : 240 + random.nextInt(180));
        bus.setAvailableUntil(1140.0 + random.nextInt(600));
        bus.setAvailableTime(780 + random.nextInt(480));
        bus.setUsesPerDistance(with(bus.getUsesPerDistance(), "km", 1));
        bus.setLimits(with(bus.getLimits(), "km", 220 + random.nextInt(250)));
        buses.add(bus);
      }
    }
    return buses;
  }

  private static void asAirline(PlanningRequest request, Random random) {
    request.setEmptyRuns(List.of());
    trips(request).forEach(trip -> trip.setPassengers(40.0 + random.nextInt(160)));
    request.getLines().forEach(line -> line.setUnservedDemandCost(0.2 + random.nextInt(4) / 10.0));
    for (Vehicle plane : request.getVehicles()) {
      plane.setDepot(null);
      plane.setRefills(Map.of());
      plane.setCount(3 * plane.getCount());
      plane.setCapacity(Math.rint(130 * plane.getCostPerDistance()));
      plane.setTurnTime(Math.rint(12 * plane.getCostPerDistance()));
    }
  }

  private static void breakDown(PlanningRequest request, Random random) {
    List<VehicleSchedule> plan = quickPlan(request);
    List<String> busy =
        plan.stream()
            .filter(
                entry ->
                    entry.getBlock().stream()
                            .anyMatch(
                                leg ->
                                    leg.getDeparture() < BREAKDOWN_TIME
                                        && leg.getDeparture() > BREAKDOWN_TIME - 60)
                        && entry.getBlock().stream()
                                .filter(leg -> leg.getDeparture() > BREAKDOWN_TIME)
                                .count()
                            > 3)
            .map(VehicleSchedule::getVehicle)
            .collect(Collectors.toList());
    Collections.shuffle(busy, random);
    request.setCurrentSchedule(plan);
    request.setOutOfService(List.copyOf(busy.subList(0, 3)));
    request.setNow(BREAKDOWN_TIME);
    request.setChangeCost(20);
    request.getLines().forEach(line -> line.setUnservedCost(1000.0));
  }

  /** Ends by its generations, and so is the same on any machine. */
  private static List<VehicleSchedule> quickPlan(PlanningRequest request) {
    PlanningRequest brief =
        PlanningRequest.newBuilder(request)
            .setOptions(
                PlanningOptions.newBuilder().setMaxIterations(1L).setTimeLimitMs(600_000L).build())
            .build();
    return new Planner(PlannerLimits.defaults())
        .plan(brief, () -> false, progress -> {})
        .getSchedule();
  }

  private static Stream<Departure> trips(PlanningRequest request) {
    return request.getLines().stream().flatMap(line -> line.getDepartures().stream());
  }

  private static Map<String, Double> with(
      Map<String, Double> amounts, String resource, double amount) {
    Map<String, Double> more = new TreeMap<>(amounts);
    more.put(resource, amount);
    return more;
  }
}
