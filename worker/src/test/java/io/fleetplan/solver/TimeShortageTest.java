package io.fleetplan.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.Shortage;
import io.fleetplan.model.VehicleType;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.SolverListener;
import io.fleetplan.solver.search.StopRule;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeShortageTest {

  @Test
  void aShortageNamesOnlyTheLinesConcerned() {
    Problem problem =
        new Problem(
            List.of(new Line("A", 4, null), new Line("B", 4, null), new Line("elsewhere", 1, null)),
            List.of(new VehicleType("tram", 10, 0), new VehicleType("bus", 100, 0)),
            List.of(Rate.plain(0, 0, 2.5, 1), Rate.plain(0, 1, 0.5, 1), Rate.plain(1, 2, 1, 1)),
            0);

    Shortage shortage = solve(problem).shortage();

    assertThat(shortage.lines()).containsExactly(0, 1);
    assertThat(shortage.missingTime()).isCloseTo(2, within(1e-6));
  }

  /** Every time is a multiple of 6, so only 96 of each budget can be used. */
  @ParameterizedTest
  @CsvSource({"5, 1", "1, 5"})
  void theShortfallIsCountedFromTheBudgetsAsWritten(int types, int count) {
    List<VehicleType> holds = new ArrayList<>();
    List<Rate> rates = new ArrayList<>();
    for (int type = 0; type < types; type++) {
      holds.add(new VehicleType("hold", 100, 0).renamed("hold" + type, count));
      rates.addAll(List.of(Rate.plain(type, 0, 48, 1), Rate.plain(type, 1, 30, 1)));
    }
    Problem problem =
        new Problem(List.of(new Line("A", 6, null), new Line("B", 9, null)), holds, rates, 0);

    assertThat(solve(problem).shortage().missingTime())
        .isCloseTo(6 * 48 + 9 * 30 - 500, within(1e-5));
  }

  @Test
  void pinsTakeTheirTimeAndOptionalTripsNone() {
    Problem problem =
        new Problem(
            List.of(new Line("A", 3, null), new Line("optional", 9, 5.0)),
            List.of(new VehicleType("bus", 10, 0)),
            List.of(Rate.plain(0, 0, 3, 1), new Rate(0, 1, 2, 1, 2, Rate.NO_CAP, 0)),
            0);

    assertThat(solve(problem).shortage().missingTime()).isCloseTo(3, within(1e-6));
  }

  private static Solution<Plan> solve(Problem problem) {
    return Solver.solve(
        problem, SolverSettings.untilProved(0), StopRule.NEVER, SolverListener.NONE);
  }
}
