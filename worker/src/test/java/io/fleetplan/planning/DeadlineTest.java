package io.fleetplan.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.StopReason;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** A time limit of 200 ms, on a clock that the test sets. */
class DeadlineTest {
  private long nowMillis;

  @Test
  void theLimitEndsASearchWithoutAPlan() {
    Deadline deadline = deadline(null, false);

    assertThat(stopsAt(199, deadline)).isFalse();
    assertThat(stopsAt(200, deadline)).isTrue();
    assertThat(deadline.reason()).isEqualTo(StopReason.TIME_LIMIT);
  }

  @Test
  void aGraceLastsUntilTheFirstPlanOrForASecond() {
    Deadline lucky = deadline(null, false);
    Deadline unlucky = deadline(null, false);
    lucky.grantGrace();
    unlucky.grantGrace();

    assertThat(stopsAt(500, lucky)).isFalse();
    lucky.planFound();
    assertThat(stopsAt(500, lucky)).isTrue();
    assertThat(stopsAt(1_199, unlucky)).isFalse();
    assertThat(stopsAt(1_200, unlucky)).isTrue();
  }

  @Test
  void aSearchThatWakesLongAfterItsLimitGetsOneSecondForAFirstPlan() {
    Deadline withPlan = deadline(null, false);
    Deadline without = deadline(null, false);
    withPlan.planFound();

    assertThat(stopsAt(8_000, withPlan)).isTrue();
    assertThat(stopsAt(8_000, without)).isFalse();
    assertThat(stopsAt(8_999, without)).isFalse();
    assertThat(stopsAt(20_000, without)).isTrue();
  }

  @Test
  void nothingHoldsOffAnExpiryOrACancellation() {
    Deadline expired = deadline(Instant.EPOCH, false);
    Deadline cancelled = deadline(null, true);
    expired.grantGrace();
    cancelled.grantGrace();

    assertThat(stopsAt(0, cancelled)).isTrue();
    assertThat(stopsAt(8_000, expired)).isTrue();
  }

  private Deadline deadline(Instant expiresAt, boolean cancelled) {
    return new Deadline(
        200, 0, expiresAt, () -> cancelled, () -> TimeUnit.MILLISECONDS.toNanos(nowMillis));
  }

  private boolean stopsAt(long millis, Deadline deadline) {
    nowMillis = millis;
    return deadline.shouldStop();
  }
}
