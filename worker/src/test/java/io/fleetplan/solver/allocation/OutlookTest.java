package io.fleetplan.solver.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.solver.Instances;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.search.Prover;
import org.junit.jupiter.api.Test;

class OutlookTest {
  private final AllocationState state = Instances.firstFit(Instances.named("bus-10x50-s1"));

  @Test
  void aGapOfAFewDoublingsIsPromisingAndOneOfManyIsNot() {
    assertThat(shareWithGap(40, 30)).isGreaterThanOrEqualTo(0.5);
    assertThat(shareWithGap(200, 30)).isLessThan(0.1);
  }

  @Test
  void aBoundThatHasLongStoodStillIsNotPromising() {
    assertThat(shareWithGap(1, 24)).isLessThan(0.1);
  }

  /** Each step doubles the work, up to 2^30, and so many of them raise the bound by ten. */
  private double shareWithGap(double gap, int risingSteps) {
    Prover prover =
        new Prover() {
          private int steps;

          @Override
          public void step() {
            steps++;
          }

          @Override
          public double bound() {
            return state.cost() - gap - 10 * Math.max(0, risingSteps - steps);
          }

          @Override
          public long work() {
            return 1L << steps;
          }

          @Override
          public boolean isFinished() {
            return false;
          }
        };
    Outlook outlook = new Outlook(state, () -> prover);
    outlook.advance(1L << 30);
    return outlook.share();
  }
}
