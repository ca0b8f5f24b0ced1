package io.fleetplan.problems.timetable;

import io.fleetplan.Departure;
import io.fleetplan.EmptyRun;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.check.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Timetables of up to eight trips with a random mix of all rules. Many have no plan. */
public final class SmallTimetables {
  private static final List<String> PLACES = List.of("A", "B", "C", "Yard");

  private final SplittableRandom random;

  /** Tenths are not exact in binary, which tries the tolerances. */
  private final double unit;

  private SmallTimetables(long seed) {
    random = new SplittableRandom(seed);
    unit = sometimes() ? 0.1 : 1;
  }

  public static PlanningRequest of(long seed) {
    return new SmallTimetables(seed).request("small-" + seed);
  }

  private boolean sometimes() {
    return random.nextInt(4) == 0;
  }

  private double upTo(int most) {
    return random.nextInt(most + 1);
  }

  private double time(double steps) {
    return unit == 1 ? steps : steps / 10;
  }

  private String place() {
    return PLACES.get(random.nextInt(sometimes() ? 4 : 3));
  }

  private PlanningRequest request(String name) {
    List<Line> lines = List.of(line("L"), line("M"));
    List<EmptyRun> runs = new ArrayList<>();
    int sparseness = random.nextInt(4);
    for (String from : PLACES) {
      for (String to : PLACES) {
        if (!from.equals(to) && random.nextInt(12) >= sparseness) {
          runs.add(new EmptyRun(from, to, time(upTo(12)), upTo(6)));
        }
      }
    }
    PlanningRequest request =
        PlanningRequest.newBuilder()
            .setRequestId(name)
            .setLines(lines)
            .setEmptyRuns(runs)
            .setVehicles(
                IntStream.rangeClosed(0, random.nextInt(3)).mapToObj(this::vehicle).toList())
            .build();
    if (sometimes()) {
      request.setSharedLimits(Map.of("fuel", 20 + upTo(60)));
    }
    if (random.nextInt(3) == 0) {
      replan(request);
    }
    return request;
  }

  private Line line(String id) {
    List<Departure> trips = new ArrayList<>();
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      double leaves = 15 + upTo(150);
      trips.add(
          new Departure(
              id + left,
              place(),
              place(),
              time(leaves),
              time(leaves + 1 + upTo(25)),
              upTo(12),
              sometimes() ? time(upTo(8)) : 0,
              sometimes() ? upTo(60) : null));
    }
    return new Line(
        id,
        0,
        random.nextInt(3) == 0 ? upTo(150) : null,
        null,
        random.nextBoolean() ? upTo(20) / 10 : null,
        trips,
        0.0,
        null);
  }

  private Vehicle vehicle(int number) {
    Map<String, Rate> rates = new TreeMap<>();
    for (String line : List.of("L", "M")) {
      Rate rate = new Rate(0.0, upTo(20) - (sometimes() ? 25 : 0), 0, null, 0);
      rate.setUses(sometimes() ? Map.of("fuel", upTo(5)) : Map.of());
      rates.put(line, rate);
    }
    if (sometimes()) {
      rates.remove(random.nextBoolean() ? "L" : "M");
    }
    Vehicle bus =
        new Vehicle(
            "bus" + number,
            time(sometimes() ? 40 + upTo(80) : 500),
            rates,
            sometimes() ? 0 : upTo(100));
    bus.setCount(random.nextBoolean() ? 2 : null);
    bus.setDepot(sometimes() ? null : sometimes() ? place() : "Yard");
    bus.setCapacity(30 + upTo(50));
    bus.setCostPerDistance(upTo(20) / 10);
    bus.setCostPerTime(upTo(10) / 10);
    bus.setTurnTime(sometimes() ? time(upTo(10)) : 0);
    bus.setAvailableFrom(sometimes() ? time(upTo(50)) : null);
    bus.setAvailableUntil(sometimes() ? time(130 + upTo(80)) : null);
    bus.setUses(sometimes() ? Map.of("fuel", upTo(5)) : Map.of());
    bus.setUsesPerDistance(Map.of("fuel", 1.0, "kWh", 1 + upTo(5) / 10));
    Map<String, Double> limits = new TreeMap<>();
    for (String resource : List.of("fuel", "kWh")) {
      if (sometimes()) {
        limits.put(resource, 15 + upTo(35));
        bus.setRefills(
            random.nextBoolean() ? Map.of(resource, upTo(10) / 10 / unit) : bus.getRefills());
      }
    }
    bus.setLimits(limits);
    return bus;
  }

  /** The optimum comes into force, and then the day changes. */
  private void replan(PlanningRequest request) {
    Verdict plan = BlockBruteForce.optimum(request);
    if (plan == null) {
      return;
    }
    request.setCurrentSchedule(plan.schedule());
    request.setChangeCost(sometimes() ? 0 : upTo(30));
    request.setNow(sometimes() ? null : time(upTo(150)));
    if (random.nextBoolean()) {
      request.setOutOfService(
          List.of(plan.schedule().get(random.nextInt(plan.schedule().size())).getVehicle()));
    }
    Departure late = request.getLines().get(0).getDepartures().get(0);
    late.setArrival(late.getArrival() + (sometimes() ? time(upTo(20)) : 0));
    request.getVehicles().get(0).setCostPerDistance(upTo(40) / 10);
  }
}
