package io.fleetplan.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.StopReason;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class DeadlineTest {
  private static final long HOUR = TimeUnit.HOURS.toNanos(1);

  @Test
  void aGraceHoldsOffTheTimeLimitUntilItIsTakenBack() {
    Deadline deadline = new Deadline(200, 200, null, () -> false);

    deadline.grace(HOUR);
    assertThat(deadline.shouldStop()).isFalse();
    deadline.grace(0);
    assertThat(deadline.shouldStop()).isTrue();
    assertThat(deadline.reason()).isEqualTo(StopReason.TIME_LIMIT);
  }

  @Test
  void aGraceHoldsOffNeitherAnExpiryNorACancellation() {
    Deadline expired = new Deadline(200, 0, Instant.EPOCH, () -> false);
    Deadline cancelled = new Deadline(200, 0, null, () -> true);

    expired.grace(HOUR);
    cancelled.grace(HOUR);

    assertThat(expired.shouldStop()).isTrue();
    assertThat(cancelled.shouldStop()).isTrue();
  }
}
