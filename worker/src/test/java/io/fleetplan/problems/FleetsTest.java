package io.fleetplan.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FleetsTest {
  /** Published figures refer to problems by name, so a name must keep its numbers. */
  @ParameterizedTest
  @CsvSource({
    "bus-15x100-s1, 336038945",
    "air-15x100-s1, 739224137",
    "uniform-15x100-s1, 539785554",
    "inverse-15x100-s1, 319853946"
  })
  void aNameKeepsItsProblem(String name, long checksum) {
    Problem problem = Fleets.named(name);
    long sum = 0;
    for (Line line : problem.lines()) {
      sum = fold(sum, line.trips());
    }
    for (VehicleType vehicle : problem.types()) {
      sum = fold(sum, Math.round(vehicle.availableTime()));
    }
    for (Rate rate : problem.rates()) {
      long terms = 7 * Math.round(100 * rate.time()) + 13 * Math.round(100 * rate.cost());
      sum = fold(sum, rate.line() + terms);
    }
    assertThat(sum).isEqualTo(checksum);
  }

  private static long fold(long sum, long value) {
    return (31 * sum + value) % 1_000_000_007;
  }
}
