package io.fleetplan.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchStateTest {
  /** A plan is its own cost, in whole units. */
  static final Objective<Integer> COSTS =
      new Objective<>() {
        @Override
        public double cost(Integer plan) {
          return plan;
        }

        @Override
        public Integer copy(Integer plan) {
          return plan;
        }

        @Override
        public double costStep() {
          return 1;
        }

        @Override
        public double roundUp(double bound) {
          return Math.ceil(bound);
        }

        @Override
        public double mostGains() {
          return 0;
        }
      };

  private final SearchState<Integer> state = new SearchState<>(COSTS, 0, 0, () -> {});

  @Test
  void aBoundThatRoundsUpToThePlanProvesIt() {
    state.offer(10);
    state.raiseBound(9);
    assertThat(state.isProved()).isFalse();

    state.raiseBound(9.1);
    assertThat(state.isProved()).isTrue();
    assertThat(state.bound()).isEqualTo(10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {11, Double.POSITIVE_INFINITY})
  void aPlanBelowTheBoundFailsLoudly(double bound) {
    state.raiseBound(bound);

    assertThatThrownBy(() -> state.offer(10))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("below the lower bound");
  }

  @Test
  void soDoesABoundAboveThePlan() {
    state.offer(10);

    assertThatThrownBy(() -> state.raiseBound(11)).isInstanceOf(AssertionError.class);
  }

  @Test
  void soDoesAPlanThatBeatsAProof() {
    state.offer(10);
    state.declareExhausted();

    assertThatThrownBy(() -> state.offer(9)).isInstanceOf(AssertionError.class);
  }

  @Test
  void aBoundOnBetterPlansMayPassTheBest() {
    state.offer(10);
    state.raiseBoundOnBetterPlans(15);

    assertThat(state.isProved()).isTrue();
    assertThat(state.bound()).isEqualTo(10);
  }
}
