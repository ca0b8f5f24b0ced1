package io.fleetplan.solver.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VolumeAlgorithmTest {
  /** The function is {@code -sum |dual - peak|}, and two of the peaks lie outside the ranges. */
  @Test
  void climbsToTheBestDualsWithinTheirRanges() {
    double[] peak = {3, -2, 70, 5};
    VolumeAlgorithm volume = new VolumeAlgorithm(new double[] {0, 1, 0, 1});
    Arrays.fill(volume.floor, 0);
    volume.ceiling[2] = 40;
    volume.start(VolumeAlgorithm.Patience.FROM_AFAR, row -> row == 3 ? 0 : 1);
    double best = Double.NEGATIVE_INFINITY;

    for (int round = 0; round < 300; round++) {
      double[] slope =
          IntStream.range(0, 4)
              .mapToDouble(row -> Math.signum(peak[row] - volume.trial[row]))
              .toArray();
      double value =
          -IntStream.range(0, 4).mapToDouble(row -> Math.abs(peak[row] - volume.trial[row])).sum();
      volume.advance(slope, value > best, 20);
      best = Math.max(best, value);
    }

    assertThat(volume.best).containsExactly(new double[] {3, 0, 40, 1}, within(0.01));
  }
}
