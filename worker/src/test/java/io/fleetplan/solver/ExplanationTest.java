package io.fleetplan.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.model.Prices;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.Shortage;
import io.fleetplan.model.VehicleType;
import io.fleetplan.solver.engine.StopRule;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExplanationTest {

  @Test
  void pricesAreInTheCallersUnits() {
    // The cheap vehicle is full. Half a unit of its time moves a trip of A from 7 to 4.
    Problem problem =
        new Problem(
            List.of(new Line("A", 8, null), new Line("B", 4, null), new Line("idle", 0, null)),
            List.of(new VehicleType("cheap", 4, 0), new VehicleType("dear", 100, 0)),
            List.of(
                Rate.plain(0, 0, 0.5, 4),
                Rate.plain(0, 1, 0.25, 1),
                Rate.plain(1, 0, 1, 7),
                Rate.plain(1, 1, 1, 9)),
            0);

    Prices prices = solve(problem).prices();

    assertThat(prices.timeSavings().get(0)).isCloseTo(6, within(1e-9));
    assertThat(prices.timeSavings().get(1)).isZero();
    assertThat(prices.tripCosts().get(0)).isCloseTo(7, within(1e-9));
    assertThat(prices.tripCosts().get(1)).isCloseTo(1 + 0.25 * 6, within(1e-9));
    assertThat(prices.tripCosts().get(2)).isNaN();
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

  @Test
  void aShortageNamesOnlyTheLinesAndVehiclesConcerned() {
    Problem problem =
        new Problem(
            List.of(new Line("A", 4, null), new Line("B", 4, null), new Line("elsewhere", 1, null)),
            List.of(new VehicleType("tram", 10, 0), new VehicleType("bus", 100, 0)),
            List.of(Rate.plain(0, 0, 2.5, 1), Rate.plain(0, 1, 0.5, 1), Rate.plain(1, 2, 1, 1)),
            0);

    Shortage shortage = solve(problem).shortage();

    assertThat(shortage.lines()).containsExactly(0, 1);
    assertThat(shortage.vehicles()).containsExactly(0);
    assertThat(shortage.missingTime()).isCloseTo(2, within(1e-6));
  }

  private static Solution solve(Problem problem) {
    return Solver.solve(
        problem, SolverSettings.untilProved(0), StopRule.NEVER, SolverListener.NONE);
  }
}
