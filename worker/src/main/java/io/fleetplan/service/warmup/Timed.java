package io.fleetplan.service.warmup;

import io.fleetplan.Departure;
import io.fleetplan.EmptyRun;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A made-up timetable, whose places lie along one road.
 *
 * @param hasBattery whether the first type has one that is too small for a day
 */
record Timed(int types, int lines, boolean hasBattery) implements Shape {
  private static final int PLACES = 24;
  private static final int TRIPS_OF_A_LINE = 20;

  @Override
  public void fill(PlanningRequest request, Random random) {
    List<Line> all = new ArrayList<>();
    Map<String, Rate> rates = new HashMap<>();
    for (int line = 0; line < lines; line++) {
      all.add(line("line-" + line, random));
      rates.put("line-" + line, new Rate(0.0, 0.0, 0, null, 0));
    }
    List<EmptyRun> runs = new ArrayList<>();
    for (int from = 0; from < PLACES; from++) {
      for (int to = 0; to < PLACES; to++) {
        double km = 0.5 * Math.abs(from - to);
        runs.add(new EmptyRun("place-" + from, "place-" + to, 2 * km, km));
      }
    }
    List<Vehicle> fleet = new ArrayList<>();
    for (int type = 0; type < types; type++) {
      Vehicle bus = new Vehicle("type-" + type, 1440.0, rates, 250.0 - 20 * type);
      // The first is the cheapest to drive, so it must be scarce for the others to matter.
      bus.setCount(type == types - 1 ? 3 * lines : lines / 2);
      bus.setDepot("place-" + random.nextInt(PLACES));
      bus.setCostPerDistance(0.6 + 0.3 * type);
      bus.setCostPerTime(0.5);
      fleet.add(bus);
    }
    if (hasBattery) {
      fleet.get(0).setUsesPerDistance(Map.of("kWh", 1.3));
      fleet.get(0).setLimits(Map.of("kWh", 90.0));
      fleet.get(0).setRefills(Map.of("kWh", 1.5));
    }
    request.setLines(all);
    request.setEmptyRuns(runs);
    request.setVehicles(fleet);
  }

  private static Line line(String id, Random random) {
    String[] ends = {"place-" + random.nextInt(PLACES), "place-" + random.nextInt(PLACES)};
    double minutes = 20 + random.nextInt(30);
    double leaves = 300;
    List<Departure> trips = new ArrayList<>();
    for (int trip = 0; trip < TRIPS_OF_A_LINE; trip++) {
      leaves += 20 + random.nextInt(50);
      trips.add(
          new Departure(
              id + "/" + trip,
              ends[trip % 2],
              ends[1 - trip % 2],
              leaves,
              leaves + minutes,
              0.4 * minutes,
              4.0,
              null));
    }
    return new Line(id, 0, null, null, null, trips, 0.0, null);
  }
}
