package io.fleetplan.problems;

import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds feasible multi-trip problems from names such as bus-15x100-s1 or air-40x300-s2-fixed. */
public final class Fleets {
  static final Pattern NAME =
      Pattern.compile(
          "(?<plain>(?<family>bus|air|uniform|inverse)-(?<vehicles>\\d+)x(?<lines>\\d+)-s\\d+)"
              + "(?:-(?<rule>unserved|pins|replan|fixed))?");

  private final NamedRandom random;
  private final List<Demand> demands;
  private final GreedyPlan greedy;
  private final double[] budgets;
  private final double[] fixedCosts;
  private final Double[] unservedCosts;
  private final List<Rate> rates = new ArrayList<>();
  private double changeCost;

  public static Problem named(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException(name + " does not match " + NAME);
    }
    Fleets fleet =
        new Fleets(
            new NamedRandom(parts.group("plain")),
            Family.valueOf(parts.group("family").toUpperCase(Locale.ROOT)),
            Integer.parseInt(parts.group("vehicles")),
            Integer.parseInt(parts.group("lines")));
    if (parts.group("rule") != null) {
      switch (Rule.valueOf(parts.group("rule").toUpperCase(Locale.ROOT))) {
        case UNSERVED -> fleet.runShort();
        case PINS -> fleet.rates.replaceAll(fleet::pinnedOrCapped);
        case REPLAN -> fleet.breakDown();
        case FIXED -> fleet.chargeForVehicles();
      }
    }
    return fleet.problem();
  }

  private Fleets(NamedRandom random, Family family, int vehicles, int lines) {
    this.random = random;
    demands = family.demands(random, vehicles, lines);
    greedy = new GreedyPlan(demands, vehicles);
    budgets = new double[vehicles];
    fixedCosts = new double[vehicles];
    unservedCosts = new Double[lines];
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      double timeForAll = 0;
      for (int line = 0; line < lines; line++) {
        Demand demand = demands.get(line);
        if (demand.allows(vehicle)) {
          rates.add(Rate.plain(vehicle, line, demand.times[vehicle], demand.costs[vehicle]));
          timeForAll += demand.trips * demand.times[vehicle];
        }
      }
      double budget =
          switch (family) {
            case BUS, AIR -> greedy.load(vehicle) * 1.03;
            case UNIFORM, INVERSE -> Math.max(0.8 * timeForAll / vehicles, greedy.load(vehicle));
          };
      budgets[vehicle] = Math.ceil(budget);
    }
  }

  /** Leaves 90% of the time that the trips would take if each went to its fastest vehicle. */
  private void runShort() {
    double needed = demands.stream().mapToDouble(line -> line.trips * line.leastTime()).sum();
    double share = 0.9 * needed / Arrays.stream(budgets).sum();
    Arrays.setAll(budgets, vehicle -> Math.floor(share * budgets[vehicle]));
    Arrays.setAll(
        unservedCosts,
        line -> Math.rint(demands.get(line).greatestCost() * random.uniform(1.5, 3)));
  }

  private Rate pinnedOrCapped(Rate rate) {
    int planned = greedy.trips(rate.type(), rate.line());
    if (planned > 0 && random.chance(0.1)) {
      return withTrips(rate, planned, planned, 0);
    }
    int least = random.chance(0.1) ? (planned + 1) / 2 : 0;
    int cap = Math.max(planned, (demands.get(rate.line()).trips + 2) / 3);
    return withTrips(rate, least, random.chance(0.5) ? cap : Rate.NO_CAP, 0);
  }

  /** The other vehicles get just the overtime that a greedy repair needs. */
  private void breakDown() {
    greedy.cheapen(budgets);
    rates.replaceAll(
        rate -> withTrips(rate, 0, Rate.NO_CAP, greedy.trips(rate.type(), rate.line())));
    int trips = demands.stream().mapToInt(line -> line.trips).sum();
    changeCost = Math.ceil(0.15 * greedy.cost() / trips);
    int broken = budgets.length - 1;
    greedy.relieve(broken);
    Arrays.setAll(budgets, vehicle -> Math.max(budgets[vehicle], Math.ceil(greedy.load(vehicle))));
    budgets[broken] = 0;
  }

  private void chargeForVehicles() {
    double costOfAVehiclesTrips = greedy.cost() / budgets.length;
    Arrays.setAll(budgets, vehicle -> Math.ceil(1.5 * budgets[vehicle]));
    Arrays.setAll(
        fixedCosts, vehicle -> Math.rint(costOfAVehiclesTrips * random.uniform(0.3, 0.7)));
  }

  private static Rate withTrips(Rate rate, int least, int most, int current) {
    return new Rate(rate.type(), rate.line(), rate.time(), rate.cost(), least, most, current);
  }

  private Problem problem() {
    List<Line> lines = new ArrayList<>();
    for (int line = 0; line < demands.size(); line++) {
      lines.add(new Line("L" + (line + 1), demands.get(line).trips, unservedCosts[line]));
    }
    List<VehicleType> vehicles = new ArrayList<>();
    for (int vehicle = 0; vehicle < budgets.length; vehicle++) {
      vehicles.add(new VehicleType("V" + (vehicle + 1), budgets[vehicle], fixedCosts[vehicle]));
    }
    return new Problem(lines, vehicles, rates, changeCost);
  }
}
