package io.fleetplan.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Prices;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.VehicleType;
import io.fleetplan.problems.BruteForce;
import io.fleetplan.solver.compile.InstanceCompiler;
import io.fleetplan.solver.engine.SearchState;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.explain.Estimates;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the estimates to the true cost of solving again. */
class EstimatesTest {

  @Test
  void aLargeCountedFleetGetsItsFiguresFromThePlanAlone() {
    // The cheap vehicles are full, so one more trip of B pushes two of A on to a dear one.
    Problem problem =
        new Problem(
            List.of(new Line("A", 9000, null), new Line("B", 1000, null)),
            List.of(type("cheap", 1000, 10), type("dear", 1000, 10)),
            List.of(Rate.plain(0, 0, 1, 4), Rate.plain(0, 1, 2, 5), Rate.plain(1, 0, 1, 7)),
            0);
    Duty[] duties = new Duty[2000];
    Arrays.setAll(duties, vehicle -> vehicle < 1000 ? Duty.of(8, 1) : Duty.of(1));
    SearchState state = new SearchState(InstanceCompiler.compile(problem, StopRule.NEVER).instance);
    state.offer(duties);
    state.declareExhausted();

    Prices prices =
        Estimates.of(problem, new Plan(duties), state, (variant, work) -> 0, () -> true);

    assertThat(prices.tripCosts()).containsExactly(7.0, 5.0 + 2 * (7 - 4));
    assertThat(prices.timeSavings().subList(0, 1000)).containsOnly(7.0 - 4);
    assertThat(prices.timeSavings().subList(1000, 2000)).containsOnly(0.0);
  }

  @Test
  void oneMoreTripThanThePlanInForceGetsNoDiscountForBeingKept() {
    Problem problem =
        new Problem(
            List.of(new Line("A", 3, null)),
            List.of(new VehicleType("bus", 100, 0)),
            List.of(new Rate(0, 0, 1, 55, 0, Rate.NO_CAP, 3)),
            15);

    assertThat(solve(problem).prices().tripCosts()).containsExactly(55.0);
  }

  private static VehicleType type(String id, int count, double time) {
    return new VehicleType(id, time, 0).renamed(id, count);
  }

  private static Solution solve(Problem problem) {
    return Solves.solve(problem, Solves.generations(300));
  }

  private static double leastCost(Problem problem) {
    return BruteForce.leastCost(problem).orElse(Double.POSITIVE_INFINITY);
  }

  static Problem withOneMoreTrip(Problem problem, int index) {
    List<Line> lines = new ArrayList<>(problem.lines());
    Line line = lines.get(index);
    lines.set(index, new Line(line.id(), line.trips() + 1, line.unservedCost()));
    return new Problem(
        lines,
        problem.types(),
        problem.rates(),
        List.of(),
        problem.changeCost(),
        0,
        problem.currentSchedule());
  }

  static Problem withMoreTime(Problem problem, int changed) {
    List<VehicleType> vehicles = new ArrayList<>();
    List<Rate> rates = new ArrayList<>();
    for (int index = 0; index < problem.types().size(); index++) {
      VehicleType type = problem.types().get(index);
      for (int copy = 0; copy < type.size(); copy++) {
        for (Rate rate : problem.rates()) {
          if (rate.type() == index) {
            rates.add(
                new Rate(
                    vehicles.size(),
                    rate.line(),
                    rate.time(),
                    rate.cost(),
                    rate.minTrips(),
                    rate.maxTrips(),
                    rate.currentTrips()));
          }
        }
        BigDecimal more = BigDecimal.valueOf(vehicles.size() == changed ? 1 : 0);
        vehicles.add(
            new VehicleType(
                "",
                more.add(BigDecimal.valueOf(type.availableTime())).doubleValue(),
                type.fixedCost()));
      }
    }
    return new Problem(
        problem.lines(),
        vehicles,
        RateTable.of(rates),
        List.of(),
        problem.changeCost(),
        0,
        problem.currentSchedule());
  }
}
