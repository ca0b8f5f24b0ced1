package io.fleetplan.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solver's tests are only as good as their judges. */
class JudgeTest {
  private static final Problem BASIC_RULES =
      new Problem(
          List.of(new Line("A", 5, 10.0)),
          List.of(new VehicleType("near", 0.3, 0), new VehicleType("far", 9, 7)),
          List.of(new Rate(0, 0, 0.1, 1, 1, Rate.NO_CAP, 0), new Rate(1, 0, 1, 2, 0, 2, 4)),
          0.5);

  @ParameterizedTest
  @CsvSource({"3, 2, 15", "3, 0, 25", "1, 1, 41.5"})
  void pricesTheBasicRules(int near, int far, double cost) {
    assertThat(Judge.cost(BASIC_RULES, plan(near, far))).isEqualTo(cost);
  }

  @ParameterizedTest
  @CsvSource({"4, 1, load", "2, 3, 3 trips", "0, 2, 0 trips"})
  void findsTheirFaults(int near, int far, String fault) {
    Judge.Verdict verdict = Judge.verdict(BASIC_RULES, plan(near, far));
    assertThat(verdict.faults()).singleElement().asString().contains(fault);
    assertThat(verdict.strictlyValid()).isFalse();
  }

  @Test
  void bruteForceFindsTheCheapest() {
    assertThat(BruteForce.leastCost(BASIC_RULES)).hasValue(15);
  }

  @ParameterizedTest
  @CsvSource({
    // Trips 3, set-ups 4, 1 of overtime at 3, and a longest time of 11 at 0.5.
    "2 0, 0 1, 0 0, 15.5",
    // Trips 2, set-ups 4, 10 left behind at 2, a longest time of 6, and one change at 7.
    "1 0, 0 1, 0 0, 36",
    // Trips 3, set-ups 6, and a longest time of 6; the change is charged to the vehicle that loses.
    "1 0, 1 0, 0 1, 19"
  })
  void pricesTheOtherRules(String first, String second, String third, double cost) {
    Draft draft = otherRules();
    draft.sharedLimits.clear();
    assertThat(Judge.cost(draft.problem(), plan(first, second, third))).isEqualTo(cost);
  }

  @ParameterizedTest
  @CsvSource({
    "1 0, 1 0, 0 1, the fleet uses 3.0 drivers",
    "1 1, 0 0, 0 0, V1#1 runs 2 lines",
    "3 0, 0 1, 0 0, a load of 16.0 on V1#1",
    "2 0, 0 2, 0 0, V1#2 uses 0.4 km",
    "2 0, 0 0, 0 0, carried",
    "0 0, 0 1, 0 0, 1 unserved",
    "2 0, 0 1, 0 0 1, V1#3 has no rate"
  })
  void findsTheOtherRulesFaults(String first, String second, String third, String fault) {
    assertThat(Judge.verdict(otherRules().problem(), plan(first, second, third)).faults())
        .singleElement()
        .asString()
        .contains(fault);
  }

  @Test
  void bruteForceKnowsTheOtherRules() {
    assertThat(BruteForce.leastCost(otherRules().problem())).hasValue(15.5);
  }

  @Test
  void aCentShowsBesideBillions() {
    assertThat(Judge.exceeds(3e9 + 0.01, 3e9)).isTrue();
    assertThat(Judge.exceeds(0.1 + 0.2, 0.3)).isFalse();
  }

  private static Draft otherRules() {
    Draft draft = new Draft();
    Draft.TypeDraft type = draft.addType(3, 10);
    for (int trips : new int[] {1, 0}) {
      int line = draft.addLine(trips);
      draft.lines.get(line).demand = line == 0 ? 50.0 : 40.0;
      Draft.Terms terms = type.allow(line, 5, 1);
      terms.capacity = 40;
      terms.setupTime = 1;
      terms.setupCost = 2;
    }
    draft.lines.get(0).unservedDemandCost = 2.0;
    type.rates.get(1).uses.put("km", 0.2);
    type.limits.put("km", 0.3);
    type.uses.put("drivers", 1.0);
    type.maxLines = 1;
    type.maxOvertime = 2;
    type.overtimeCost = 3;
    draft.sharedLimits.put("drivers", 2.0);
    draft.longestTimeCost = 0.5;
    draft.changeCost = 7;
    draft.currentSchedule = plan("2 0", "0 0", "0 0");
    return draft;
  }

  private static Plan plan(String... tripsByLine) {
    return new Plan(
        Arrays.stream(tripsByLine)
            .map(duty -> Arrays.stream(duty.split(" ")).mapToInt(Integer::parseInt).toArray())
            .map(Duty::of)
            .toArray(Duty[]::new));
  }

  private static Plan plan(int near, int far) {
    return new Plan(Duty.of(near), Duty.of(far));
  }
}
