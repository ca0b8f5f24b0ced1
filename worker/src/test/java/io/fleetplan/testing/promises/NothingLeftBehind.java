package io.fleetplan.testing.promises;

import static org.assertj.core.api.Assertions.assertThat;

/** The committed offsets reach the ends of the partitions, so no restart answers anything again. */
final class NothingLeftBehind implements Promise {
  @Override
  public void check(History history) {
    assertThat(history.lag()).as("the group's lag").isZero();
  }
}
