package io.fleetplan.solver.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.Instances;
import io.fleetplan.solver.allocation.instance.Instance;
import org.junit.jupiter.api.Test;

class OddsTest {
  @Test
  void longDutiesLowerThem() {
    Instance instance = withLongDuties(700);

    assertThat(Odds.forDuties(instance)).isLessThan(fromCounts(instance) / 2);
  }

  @Test
  void theyComeToCertaintyWithoutAStep() {
    Instance nearlyCertain = withLongDuties(1780);

    assertThat(fromCounts(nearlyCertain)).isBetween(0.9 * Odds.CERTAIN, Odds.CERTAIN);
    assertThat(Odds.forDuties(nearlyCertain)).isGreaterThan(0.6 * Odds.CERTAIN);
  }

  private static Instance withLongDuties(int vehicles) {
    return Instances.named("typed-" + vehicles + "x55-t2-k100-p10-s1");
  }

  private static double fromCounts(Instance instance) {
    return Odds.forDuties(instance.vehicleCount(), 2, instance.lineCount(), instance.pairCount());
  }
}
