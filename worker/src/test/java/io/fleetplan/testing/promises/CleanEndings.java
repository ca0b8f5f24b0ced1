package io.fleetplan.testing.promises;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.testing.RunningWorker.Ending;

/** A worker lasts until it is told to stop, and then exits with 0. None prints a stack trace. */
final class CleanEndings implements Promise {
  @Override
  public void check(History history) {
    for (Ending ending : history.endings()) {
      if (!ending.forced()) {
        assertThat(ending.status()).as("exit status after:%n%s", ending.log()).isZero();
      }
      assertThat(ending.log()).doesNotContainPattern("(?m)^\\s+at \\S+\\(");
    }
  }
}
