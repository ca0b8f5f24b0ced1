package io.fleetplan.problems;

import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * Seeded problems with awkward numbers and random mixes of the {@link Rule}s. Budgets and rules are
 * drawn around a hidden plan, some with no slack and some too tight for any plan.
 */
public final class RandomProblems {
  private static final int MOST_PLANS_WHEN_TINY = 4000;

  private final NamedRandom random;
  private final DoubleSupplier time;
  private final DoubleSupplier cost;
  private final List<Demand> demands = new ArrayList<>();
  private final int vehicleCount;

  /** By vehicle: the first vehicle that it is identical to, which may be itself. */
  private final int[] original;

  private final int[][] hiddenPlan;

  /** Small enough for {@link BruteForce}. */
  public static Problem tiny(long seed) {
    NamedRandom random = new NamedRandom("tiny-" + seed);
    int vehicles = random.between(1, 4);
    int[] trips = fewTrips(random, vehicles, MOST_PLANS_WHEN_TINY);
    return new RandomProblems(random, vehicles, trips).problem();
  }

  /** Up to 10 vehicles and 14 lines, some with 100,000 trips on a line. */
  public static Problem small(long seed) {
    NamedRandom random = new NamedRandom("small-" + seed);
    int mostTrips = random.oneOf(List.of(1, 1, 3, 8, 30));
    int[] trips = draw(random.between(2, 14), () -> random.between(1, mostTrips));
    if (random.chance(0.1)) {
      trips[0] = 100_000;
    }
    int vehicles = random.between(2, random.chance(0.2) ? 10 : 5);
    return new RandomProblems(random, vehicles, trips).problem();
  }

  private RandomProblems(NamedRandom random, int vehicleCount, int[] trips) {
    this.random = random;
    this.vehicleCount = vehicleCount;
    time = AwkwardNumbers.times(random);
    cost = AwkwardNumbers.costs(random);
    original = new int[vehicleCount];
    double alike = random.oneOf(List.of(0.0, 0.0, 0.4, 0.9));
    for (int vehicle = 1; vehicle < vehicleCount; vehicle++) {
      original[vehicle] = random.chance(alike) ? original[vehicle - 1] : vehicle;
    }
    hiddenPlan = new int[vehicleCount][trips.length];
    double forbidden = random.oneOf(List.of(0.0, 0.0, 0.1, 0.3));
    for (int line = 0; line < trips.length; line++) {
      demands.add(demand(trips[line], forbidden));
      planLine(line);
    }
  }

  private Demand demand(int trips, double forbidden) {
    Demand demand = new Demand(vehicleCount);
    demand.trips = trips;
    for (int vehicle = 0; vehicle < vehicleCount; vehicle++) {
      if (original[vehicle] != vehicle) {
        demand.allow(vehicle, demand.times[original[vehicle]], demand.costs[original[vehicle]]);
      } else if (!random.chance(forbidden)) {
        demand.allow(vehicle, time.getAsDouble(), cost.getAsDouble());
      }
    }
    return demand;
  }

  /** Favours the faster vehicles, so that budgets fitted to the hidden plan are tight. */
  private void planLine(int line) {
    Demand demand = demands.get(line);
    List<Integer> able = IntStream.range(0, vehicleCount).filter(demand::allows).boxed().toList();
    int remaining = able.isEmpty() ? 0 : demand.trips;
    while (remaining > 0) {
      int one = random.oneOf(able);
      int other = random.oneOf(able);
      int count = random.between(1, (remaining + 1) / 2);
      hiddenPlan[demand.times[one] <= demand.times[other] ? one : other][line] += count;
      remaining -= count;
    }
  }

  private Problem problem() {
    boolean replans = random.chance(0.35);
    double changeCost = replans && random.chance(0.85) ? Math.abs(cost.getAsDouble()) : 0;
    return new Problem(lines(), vehicles(), rates(replans), changeCost);
  }

  private List<Line> lines() {
    double optional = random.oneOf(List.of(0.0, 0.0, 0.0, 0.5, 1.0));
    List<Line> lines = new ArrayList<>();
    for (Demand demand : demands) {
      Double unservedCost = random.chance(optional) ? 4 * cost.getAsDouble() : null;
      lines.add(new Line("L" + (lines.size() + 1), demand.trips, unservedCost));
    }
    return lines;
  }

  private List<VehicleType> vehicles() {
    double charged = random.oneOf(List.of(0.0, 0.0, 0.0, 0.5, 1.0));
    BigDecimal slack = new BigDecimal(random.oneOf(List.of("0.8", "0.95", "1", "1", "1.1", "2")));
    List<VehicleType> vehicles = new ArrayList<>();
    for (int vehicle = 0; vehicle < vehicleCount; vehicle++) {
      String id = "V" + (vehicle + 1);
      if (original[vehicle] == vehicle) {
        double fixedCost = random.chance(charged) ? 8 * Math.abs(cost.getAsDouble()) : 0;
        vehicles.add(
            new VehicleType(id, greatestLoad(vehicle).multiply(slack).doubleValue(), fixedCost));
      } else {
        VehicleType first = vehicles.get(original[vehicle]);
        vehicles.add(new VehicleType(id, first.availableTime(), first.fixedCost()));
      }
    }
    return vehicles;
  }

  /** In the hidden plan, among the vehicles identical to this one. */
  private BigDecimal greatestLoad(int first) {
    BigDecimal greatest = BigDecimal.ZERO;
    for (int vehicle = first; vehicle < vehicleCount && original[vehicle] == first; vehicle++) {
      BigDecimal load = BigDecimal.ZERO;
      for (int line = 0; line < demands.size(); line++) {
        if (hiddenPlan[vehicle][line] > 0) {
          load =
              load.add(Judge.product(hiddenPlan[vehicle][line], demands.get(line).times[vehicle]));
        }
      }
      greatest = greatest.max(load);
    }
    return greatest;
  }

  private List<Rate> rates(boolean replans) {
    double limited = random.oneOf(List.of(0.0, 0.0, 0.0, 0.15, 0.4));
    double stray = random.oneOf(List.of(0.0, 0.0, 0.2));
    List<Rate> rates = new ArrayList<>();
    for (int vehicle = 0; vehicle < vehicleCount; vehicle++) {
      for (int line = 0; line < demands.size(); line++) {
        Demand demand = demands.get(line);
        if (demand.allows(vehicle)) {
          int around =
              random.chance(stray) ? random.between(0, demand.trips) : hiddenPlan[vehicle][line];
          int least = random.chance(limited) ? random.between(0, around) : 0;
          int most = random.chance(limited) ? around + random.between(0, 1) : Rate.NO_CAP;
          int current = replans ? around + (random.chance(stray) ? 2 : 0) : 0;
          rates.add(
              new Rate(
                  vehicle,
                  line,
                  demand.times[vehicle],
                  demand.costs[vehicle],
                  least,
                  most,
                  current));
        }
      }
    }
    return rates;
  }

  /** Trips by line that these vehicles can share in at most so many ways. */
  static int[] fewTrips(NamedRandom random, int vehicles, int mostPlans) {
    int[] trips = draw(random.between(1, 6), () -> random.between(0, 5));
    while (plansAtMost(vehicles, trips) > mostPlans) {
      int line = random.between(0, trips.length - 1);
      trips[line] = Math.max(0, trips[line] - 1);
    }
    return trips;
  }

  static int[] draw(int count, IntSupplier source) {
    return IntStream.generate(source).limit(count).toArray();
  }

  /** The ways to share each line's trips among the vehicles, multiplied. */
  private static double plansAtMost(int vehicles, int[] trips) {
    return Arrays.stream(trips)
        .flatMap(count -> IntStream.rangeClosed(1, count))
        .mapToDouble(trip -> (vehicles - 1.0 + trip) / trip)
        .reduce(1, (product, factor) -> product * factor);
  }
}
