package io.fleetplan.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.Algorithm;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.files.input.Requests;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Seeded runs, held to their cost, bound and plan. A refactoring leaves them as they are. A change
 * of method rewrites them, in a commit that gives its benchmark figures.
 */
class PinnedRunsTest {
  private static final Planner PLANNER =
      new Planner(new PlannerLimits(Duration.ofMinutes(10), Duration.ofMinutes(10), 4));

  enum Shape {
    PLAIN,
    ONE_TRIP_LINES,
    INEXACT_NUMBERS,
    PINS,
    CAPS,
    PLAN_IN_FORCE,
    UNSERVED,
    FIXED_COSTS,
    TWINS
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          PLAIN,            8, 40, HYBRID,     true,  1, 14, 31569.63 31558.69 14 88e4d5c1
          PLAIN,            8, 40, HYBRID,     true,  2, 14, 31569.63 31558.69 14 88e4d5c1
          PLAIN,            8, 40, HYBRID,     true,  4,  8, 31571.12 31558.69 8 d829689f
          PLAIN,           12, 60, GENETIC,    true,  1,  4, 50132.83 50106.15 4 d18d5f3f
          PLAIN,           12, 60, SWARM,      true,  1,  4, 50133.19 50106.15 4 cf1894e3
          PLAIN,            8, 40, SEQUENTIAL, true,  1,  8, 31565.71 31558.69 8 fad31b2e
          PLAIN,            3,  8, HYBRID,     true,  1, 50, 9200.12 9200.12 0 8d9b250f
          PLAIN,            4, 10, HYBRID,     false, 1, 60, 10808.04 9951.31 60 8fc8bf75
          ONE_TRIP_LINES,   5, 80, HYBRID,     true,  1, 30, 5542.63 5542.63 12 c02aba35
          INEXACT_NUMBERS,  6, 30, HYBRID,     true,  1,  3, 27117.3793005 27090.5089192 3 f0d208f5
          PINS,             8, 40, HYBRID,     true,  1,  3, 32530.69 32519.89 3 b615ac0b
          CAPS,             8, 40, HYBRID,     true,  1,  3, 32297.48 32288.57 3 0f4d6d10
          PLAN_IN_FORCE,    8, 40, HYBRID,     true,  1,  3, 34023.62 34017.69 3 47c97bb7
          UNSERVED,         8, 40, HYBRID,     true,  1,  3, 52393.1 52380.92 3 99368d29
          FIXED_COSTS,     10, 40, HYBRID,     true,  1, 12, 45391.21 45376.02 12 e3991942
          TWINS,            8, 40, HYBRID,     true,  1,  4, 30914.76 30900.46 4 1795f8c0
          """)
  void aSeededRunKeepsItsOutcome(
      Shape shape,
      int vehicles,
      int lines,
      Algorithm algorithm,
      boolean refine,
      int threads,
      long generations,
      String outcome) {
    PlanningRequest request = request(shape, vehicles, lines);
    request.getOptions().setAlgorithm(algorithm);
    request.getOptions().setRefine(refine);
    request.getOptions().setThreads(threads);
    request.getOptions().setMaxIterations(generations);
    request.getOptions().setGapTolerance(0);
    request.getOptions().setSeed(7);

    PlanningResult result = PLANNER.plan(request, () -> false, progress -> {});

    assertThat(summary(result)).isEqualTo(outcome);
  }

  /** The cost, the bound, the generations and a hash of the plan. */
  private static String summary(PlanningResult result) {
    List<String> duties =
        result.getSchedule().stream()
            .map(duty -> new TreeMap<>(duty.getTrips()).toString())
            .toList();
    return "%s %s %s %08x"
        .formatted(
            twelveDigits(result.getTotalCost()),
            twelveDigits(result.getLowerBound()),
            result.getStats().getIterations(),
            duties.hashCode());
  }

  private static String twelveDigits(double value) {
    return new BigDecimal(value, new MathContext(12)).stripTrailingZeros().toPlainString();
  }

  /** Budgets and rules are fitted around a plan that gives each line to a vehicle in turn. */
  private static PlanningRequest request(Shape shape, int vehicleCount, int lineCount) {
    Random random = new Random(31L * vehicleCount + lineCount);
    List<Line> lines = new ArrayList<>();
    for (int line = 0; line < lineCount; line++) {
      int trips = shape == Shape.ONE_TRIP_LINES ? 1 : 4 + random.nextInt(20);
      Double unservedCost = shape == Shape.UNSERVED ? 130.0 + random.nextInt(60) : null;
      lines.add(new Line("L" + line, trips, unservedCost));
    }
    List<Vehicle> vehicles = new ArrayList<>();
    for (int vehicle = 0; vehicle < vehicleCount; vehicle++) {
      Map<String, Rate> rates = new LinkedHashMap<>();
      double load = 0;
      for (int line = 0; line < lineCount; line++) {
        int planned = line % vehicleCount == vehicle ? lines.get(line).getTrips() : 0;
        Rate rate = rate(shape, planned, random);
        rates.put(lines.get(line).getId(), rate);
        load += planned * rate.getTime();
      }
      double budget = Math.ceil(load * (shape == Shape.UNSERVED ? 0.3 : 0.9));
      double fixedCost = shape == Shape.FIXED_COSTS ? 900 + random.nextInt(900) : 0;
      boolean isTwin = shape == Shape.TWINS && vehicle % 2 == 1;
      vehicles.add(
          new Vehicle(
              "V" + vehicle,
              isTwin ? vehicles.get(vehicle - 1).getAvailableTime() : budget,
              isTwin ? vehicles.get(vehicle - 1).getRates() : rates,
              fixedCost));
    }
    PlanningRequest request = Requests.unnamed(lines, vehicles);
    request.setRequestId("pinned");
    request.setChangeCost(shape == Shape.PLAN_IN_FORCE ? 6 : 0);
    return request;
  }

  /** The quicker, the dearer. */
  private static Rate rate(Shape shape, int planned, Random random) {
    double time = 10 + random.nextInt(90);
    double cost = 111 - time + random.nextInt(2000) / 100.0;
    boolean inexact = shape == Shape.INEXACT_NUMBERS;
    return new Rate(
        inexact ? time + random.nextDouble() : time,
        inexact ? cost + random.nextDouble() : Math.rint(100 * cost) / 100,
        shape == Shape.PINS ? planned / 4 : 0,
        shape == Shape.CAPS ? Integer.valueOf(3 + random.nextInt(6)) : null,
        shape == Shape.PLAN_IN_FORCE ? planned : 0);
  }
}
