package io.fleetplan.service.warmup;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * A made-up request for trips without times.
 *
 * @param count the vehicles of each type
 * @param trips the most that a line has
 */
record Untimed(int types, int count, int lines, int trips, Set<Extra> extras) implements Shape {
  /** What a request may have beyond its budgets. */
  enum Extra {
    FIXED_COSTS,
    DEMAND,
    RESOURCES,
    SETUPS,
    MAX_LINES,
    OVERTIME,
    EVEN_WORK
  }

  private static final double MEAN_TIME = 55;
  private static final double MEAN_COST = 65;

  /** Tight enough to keep the search busy. */
  @Override
  public void fill(PlanningRequest request, Random random) {
    List<Line> all = new ArrayList<>();
    double work = 0;
    for (int i = 0; i < lines; i++) {
      Line line = new Line("line-" + i, 1 + random.nextInt(trips), null);
      work += MEAN_TIME * line.getTrips();
      if (has(Extra.DEMAND) && i % 5 == 0) {
        line.setDemand(60.0 * line.getTrips());
      } else if (has(Extra.DEMAND) && i % 5 == 1) {
        line.setUnservedCost(3 * MEAN_COST);
      }
      all.add(line);
    }
    // Quick trips are dear, so below the mean the budgets bind; the extras need slack.
    double budget = (extras.isEmpty() ? 0.8 : 1.2) * work / types / count;
    List<Vehicle> fleet = new ArrayList<>();
    for (int type = 0; type < types; type++) {
      fleet.add(vehicle("type-" + type, Math.rint(budget), all, random));
    }
    request.setLines(all);
    request.setVehicles(fleet);
    if (has(Extra.RESOURCES)) {
      request.setSharedLimits(Map.of("km", 0.6 * work));
    }
    if (has(Extra.EVEN_WORK)) {
      request.setLongestTimeCost(0.3 * types * count);
    }
  }

  private Vehicle vehicle(String id, double budget, List<Line> all, Random random) {
    Map<String, Rate> rates = new LinkedHashMap<>();
    for (Line line : all) {
      double time = 10 + random.nextInt(91);
      Rate rate = new Rate(time, 110 - time + random.nextInt(21), 0, null, 0);
      if (has(Extra.RESOURCES)) {
        rate.setUses(Map.of("km", 10.0 + random.nextInt(41)));
      }
      if (has(Extra.SETUPS)) {
        rate.setSetupTime(random.nextInt(6));
        rate.setSetupCost(random.nextInt(11));
      }
      rates.put(line.getId(), rate);
    }
    double fixedCost =
        has(Extra.FIXED_COSTS) ? Math.rint(budget * (0.3 + 0.4 * random.nextDouble())) : 0;
    Vehicle vehicle = new Vehicle(id, budget, rates, fixedCost);
    if (count > 1) {
      vehicle.setCount(count);
    }
    if (has(Extra.DEMAND)) {
      vehicle.setCapacity(60.0 + 10 * random.nextInt(4));
    }
    if (has(Extra.RESOURCES)) {
      vehicle.setLimits(Map.of("km", Math.rint(0.6 * budget)));
    }
    if (has(Extra.MAX_LINES)) {
      vehicle.setMaxLines(2 + 2 * lines / types / count);
    }
    if (has(Extra.OVERTIME)) {
      vehicle.setMaxOvertime(Math.rint(0.1 * budget));
      vehicle.setOvertimeCost(2);
    }
    return vehicle;
  }

  private boolean has(Extra extra) {
    return extras.contains(extra);
  }
}
