package io.fleetplan.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.Problem.Vehicle;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solver's tests are only as good as their judges. */
class JudgeTest {
  private static final Problem ALL_RULES =
      new Problem(
          List.of(new Line("A", 5, 10.0)),
          List.of(new Vehicle("near", 0.3, 0), new Vehicle("far", 9, 7)),
          List.of(new Rate(0, 0, 0.1, 1, 1, Rate.NO_CAP, 0), new Rate(1, 0, 1, 2, 0, 2, 4)),
          0.5);

  @ParameterizedTest
  @CsvSource({"3, 2, 0, 15", "3, 0, 2, 25", "1, 1, 3, 41.5"})
  void pricesEveryRule(int near, int far, int unserved, double cost) {
    assertThat(Judge.cost(ALL_RULES, plan(near, far, unserved))).isEqualTo(cost);
  }

  @ParameterizedTest
  @CsvSource({"4, 1, 0, load", "2, 3, 0, 3 trips", "0, 2, 3, 0 trips", "3, 1, 0, 4 served"})
  void findsEveryFault(int near, int far, int unserved, String fault) {
    Judge.Verdict verdict = Judge.verdict(ALL_RULES, plan(near, far, unserved));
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

  private static Plan plan(int near, int far, int unserved) {
    return new Plan(new int[] {near, far}, new int[] {unserved});
  }
}
