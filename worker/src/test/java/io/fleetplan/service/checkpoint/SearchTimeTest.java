package io.fleetplan.service.checkpoint;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SearchTimeTest {
  @Test
  void countsOnFromEarlierAttemptsAndLeavesOutMostOfAFreeze() {
    SearchTime time = new SearchTime(8_000, 0);

    time.advanceTo(MILLISECONDS.toNanos(100));
    assertThat(time.millis()).isEqualTo(8_100);
    time.advanceTo(MILLISECONDS.toNanos(60_100));
    time.advanceTo(MILLISECONDS.toNanos(60_200));
    assertThat(time.millis()).isEqualTo(10_200);
  }
}
