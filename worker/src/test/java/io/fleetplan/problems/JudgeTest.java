package io.fleetplan.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solver's tests are only as good as their judges. */
class JudgeTest {
  private static final Problem ALL_RULES =
      new Problem(
          List.of(new Line("A", 5, 10.0)),
          List.of(new VehicleType("near", 0.3, 0), new VehicleType("far", 9, 7)),
          List.of(new Rate(0, 0, 0.1, 1, 1, Rate.NO_CAP, 0), new Rate(1, 0, 1, 2, 0, 2, 4)),
          0.5);

  @ParameterizedTest
  @CsvSource({"3, 2, 15", "3, 0, 25", "1, 1, 41.5"})
  void pricesEveryRule(int near, int far, double cost) {
    assertThat(Judge.cost(ALL_RULES, plan(near, far))).isEqualTo(cost);
  }

  @ParameterizedTest
  @CsvSource({"4, 1, load", "2, 3, 3 trips", "0, 2, 0 trips"})
  void findsEveryFault(int near, int far, String fault) {
    Judge.Verdict verdict = Judge.verdict(ALL_RULES, plan(near, far));
    assertThat(verdict.faults()).singleElement().asString().contains(fault);
    assertThat(verdict.strictlyValid()).isFalse();
  }

  @Test
  void bruteForceFindsTheCheapest() {
    assertThat(BruteForce.leastCost(ALL_RULES)).hasValue(15);
  }

  @Test
  void aCentShowsBesideBillions() {
    assertThat(Judge.exceeds(3e9 + 0.01, 3e9)).isTrue();
    assertThat(Judge.exceeds(0.1 + 0.2, 0.3)).isFalse();
  }

  private static Plan plan(int near, int far) {
    return new Plan(Duty.of(near), Duty.of(far));
  }
}
