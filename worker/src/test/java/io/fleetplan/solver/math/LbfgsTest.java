package io.fleetplan.solver.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LbfgsTest {
  /** Plain gradient steps would need thousands for slopes that differ so. */
  @Test
  void aNarrowRidgeIsClimbedInAFewSteps() {
    double[] steepness = {1, 30, 1000};
    double[] last = new double[3];
    new Lbfgs(3)
        .climb(
            new Lbfgs.Hill() {
              @Override
              public double at(double[] point, double[] gradient) {
                System.arraycopy(point, 0, last, 0, 3);
                Arrays.setAll(gradient, axis -> steepness[axis] * (2 - point[axis]));
                return IntStream.range(0, 3)
                    .mapToDouble(axis -> -gradient[axis] * (2 - point[axis]) / 2)
                    .sum();
              }

              @Override
              public boolean isEnough() {
                return false;
              }
            },
            40);

    assertThat(last).containsExactly(new double[] {2, 2, 2}, within(1e-4));
  }
}
