package io.fleetplan.solver;

import static io.fleetplan.model.Problem.Rate.plain;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import io.fleetplan.problems.BruteForce;
import io.fleetplan.problems.Judge;
import io.fleetplan.solver.search.Solution;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SolverEdgeCasesTest {
  @Test
  void threeTenthsFitExactly() {
    assertOptimum(3, trips(3), budgets(0.3, 9), plain(0, 0, 0.1, 1), plain(1, 0, 1, 5));
  }

  @Test
  void threeThirdsFitOne() {
    assertOptimum(3, trips(3), budgets(1, 9), plain(0, 0, 1 / 3.0, 1), plain(1, 0, 1, 5));
  }

  @Test
  void aHundredMillionthTooMuchDoesNotFit() {
    assertOptimum(7, trips(3), budgets(1, 9), plain(0, 0, 0.33333334, 1), plain(1, 0, 1, 5));
  }

  @Test
  void oneSecondInAMonthCounts() {
    assertOptimum(7, trips(3), budgets(2_591_999, 9), plain(0, 0, 864_000, 1), plain(1, 0, 1, 5));
  }

  @Test
  void aCentCountsBesideABillion() {
    assertOptimum(
        1_000_000_000.02,
        trips(1, 1),
        budgets(1, 1),
        plain(0, 0, 1, 1e9),
        plain(0, 1, 1, 0.03),
        plain(1, 0, 1, 1e9),
        plain(1, 1, 1, 0.02));
  }

  @Test
  void aForbiddenPairIsNotUsed() {
    assertOptimum(
        20, trips(2, 2), budgets(9, 9), plain(0, 0, 1, 1), plain(1, 0, 1, 9), plain(1, 1, 1, 9));
  }

  @Test
  void aLineWithoutTripsNeedsNoVehicle() {
    assertOptimum(4, trips(0, 2, 0), budgets(2), plain(0, 1, 1, 2), plain(0, 2, 99, -5));
  }

  @Test
  void tripsThatTakeNoTimeFitAnEmptyBudget() {
    assertOptimum(7, trips(7), budgets(0, 9), plain(0, 0, 0, 1), plain(1, 0, 1, 2));
  }

  @Test
  void negativeCostsRunNoExtraTrips() {
    assertOptimum(-11, trips(3), budgets(2, 9), plain(0, 0, 1, -5), plain(1, 0, 1, -1));
  }

  @Test
  void oneVehicleRunsEverything() {
    assertOptimum(13.5, trips(2, 3), budgets(8), plain(0, 0, 1, 3), plain(0, 1, 2, 2.5));
  }

  @Test
  void budgetsWithNoSlackAreFilledExactly() {
    // Only 7 + 7 + 5 makes 19, which leaves 7 + 5 + 5 for 17.
    assertOptimum(
        17,
        trips(3, 3),
        budgets(19, 17),
        plain(0, 0, 7, 5),
        plain(0, 1, 5, 1),
        plain(1, 0, 7, 2),
        plain(1, 1, 5, 2));
  }

  @Test
  void aHundredThousandTripsAreSharedToTheLastOne() {
    assertOptimum(
        33_333 + 2 * 66_667,
        trips(100_000),
        budgets(100_000, 1e6),
        plain(0, 0, 3, 1),
        plain(1, 0, 7, 2));
  }

  @Test
  void noLinesCostNothing() {
    assertOptimum(0, trips(), budgets(5));
    assertOptimum(0, trips(), budgets());
  }

  @Test
  void withoutVehiclesEveryTripIsLeftOut() {
    assertOptimum(7.5, List.of(new Line("A", 3, 2.5)), budgets());
    assertInfeasible(trips(3), budgets());
  }

  @Test
  void aLineThatNoVehicleMayRunIsInfeasible() {
    assertInfeasible(trips(1, 1), budgets(9), plain(0, 0, 1, 1));
  }

  @Test
  void tooLittleTimeIsProvedBeforeAnySearch() {
    Solution<Plan> solution =
        assertInfeasible(trips(2, 2), budgets(7), plain(0, 0, 2, 1), plain(0, 1, 2, 1));

    assertThat(solution.iterations()).isZero();
    assertThat(solution.shortage().lines()).containsExactlyInAnyOrder(0, 1);
  }

  @Test
  void enoughTimeOnlyForSplitTripsIsInfeasible() {
    assertInfeasible(
        trips(3, 2),
        budgets(5, 5),
        plain(0, 0, 2, 1),
        plain(0, 1, 2, 1),
        plain(1, 0, 2, 1),
        plain(1, 1, 2, 1));
  }

  private static void assertOptimum(
      double cost, List<Line> lines, List<VehicleType> vehicles, Rate... rates) {
    Problem problem = new Problem(lines, vehicles, List.of(rates), 0);

    Solution<Plan> solution = Solves.prove(problem);

    Solves.assertHonest(problem, solution, OptionalDouble.of(cost));
    assertThat(Judge.cost(problem, solution.plan())).isEqualTo(cost);
  }

  private static Solution<Plan> assertInfeasible(
      List<Line> lines, List<VehicleType> vehicles, Rate... rates) {
    Problem problem = new Problem(lines, vehicles, List.of(rates), 0);
    assertThat(BruteForce.leastCost(problem)).isEmpty();

    Solution<Plan> solution = Solves.prove(problem);

    assertThat(solution.plan()).isNull();
    return solution;
  }

  private static List<Line> trips(int... trips) {
    return IntStream.range(0, trips.length)
        .mapToObj(line -> new Line("L" + line, trips[line], null))
        .toList();
  }

  private static List<VehicleType> budgets(double... budgets) {
    return IntStream.range(0, budgets.length)
        .mapToObj(vehicle -> new VehicleType("V" + vehicle, budgets[vehicle], 0))
        .toList();
  }
}
