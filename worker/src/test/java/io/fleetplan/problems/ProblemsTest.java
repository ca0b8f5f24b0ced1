package io.fleetplan.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A solver that finds no plan for these problems is at fault, so each must have one. */
class ProblemsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "typed-60x20-t3-k1-p0.5-s1",
        "typed-40x30-t40-k8-p5-s2",
        "typed-12x25-t1-k200-p100-s3"
      })
  void aTypedFleetHasItsHiddenPlan(String name) {
    TypedFleets fleet = typed(name);
    assertThat(Judge.verdict(Problems.named(name), fleet.hiddenPlan()).strictlyValid()).isTrue();
    assertThat(Judge.cost(Problems.named(name + "+listed"), fleet.hiddenPlan()))
        .isEqualTo(Judge.cost(fleet.problem(), fleet.hiddenPlan()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "typed-60x20-t3-k5-p5-s1+aged+fixed",
        "typed-60x20-t3-k5-p5-s1+demand+range+shared+setup+lines+overtime+even",
        "typed-60x20-t3-k5-p5-s1+fixed+mintime+mustrun+minimum+quota+ranged+rivals+fewvehicles",
        "air-10x50-s1+demand+range+shared+setup+lines+overtime+even"
      })
  void aVariationHasItsFirstFitPlan(String name) {
    Draft draft = Draft.of(Problems.named(Problems.plainName(name)));
    Plan plan = Variation.apply(Problems.variations(name), draft, new NamedRandom(name));
    assertThat(Judge.verdict(Problems.named(name), plan).faults()).isEmpty();
  }

  @Test
  void everyDrawHasItsFirstFitPlan() {
    for (int seed = 0; seed < 40; seed++) {
      String name = Draws.describe(seed);
      if (name.contains("+")) {
        aVariationHasItsFirstFitPlan(name);
      }
    }
    assertThat(Problems.named("draw-1").rates())
        .isEqualTo(Problems.named(Draws.describe(1)).rates());
  }

  @ParameterizedTest
  @EnumSource(Packing.Kind.class)
  void noPackingBeatsItsPooledBound(Packing.Kind kind) {
    String name = kind.problemName(kind == Packing.Kind.SIZES ? 3 : 6, 1);
    assertThat(BruteForce.leastCost(Problems.named(name)).orElseThrow())
        .isGreaterThanOrEqualTo(Packing.pooledBound(name));
  }

  @Test
  void breakdownsLeaveTheOtherDutiesInForce() {
    TypedFleets fleet = typed("typed-60x20-t3-k5-p5-s1");
    Problem broken = Breakdowns.of(fleet.problem(), fleet.hiddenPlan(), 3);
    assertThat(broken.vehicleCount()).isEqualTo(57);
    assertThat(Judge.verdict(broken, broken.currentSchedule()).faults())
        .isNotEmpty()
        .allMatch(fault -> fault.contains("unserved"));
  }

  private static TypedFleets typed(String name) {
    Matcher parts = TypedFleets.NAME.matcher(name);
    assertThat(parts.matches()).isTrue();
    return new TypedFleets(parts);
  }
}
