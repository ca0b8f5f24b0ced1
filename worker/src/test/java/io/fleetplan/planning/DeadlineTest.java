package io.fleetplan.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.StopReason;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A time limit of 200 ms, on a clock that the test sets. */
class DeadlineTest {
  private long nowMillis;

  /** What another thread does while the next caller reads the clock. */
  private Runnable meanwhile = () -> {};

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

  @Test
  void aReserveReplacesTheLastAndLeavesTheSearchHalfItsTime() {
    Deadline deadline = deadline(null, false);

    deadline.reserve(Long.MAX_VALUE);
    assertThat(stopsAt(99, deadline)).isFalse();
    deadline.reserve(TimeUnit.MILLISECONDS.toNanos(30));
    assertThat(stopsAt(169, deadline)).isFalse();
    assertThat(stopsAt(170, deadline)).isTrue();
  }

  @Test
  void theFirstReasonStands() {
    Deadline deadline = deadline(null, false);
    meanwhile =
        () -> {
          deadline.stopFor(StopReason.GAP_REACHED);
          nowMillis = 200;
        };

    assertThat(stopsAt(199, deadline)).isTrue();
    assertThat(deadline.reason()).isEqualTo(StopReason.GAP_REACHED);
  }

  @Test
  void threadsThatWakeTogetherAllGetTheGrace() {
    for (int round = 0; round < 2_000; round++) {
      nowMillis = 0;
      Deadline deadline = deadline(null, false);
      nowMillis = 8_000;

      assertThat(IntStream.range(0, 8).parallel().anyMatch(each -> deadline.shouldStop()))
          .isFalse();
    }
  }

  private Deadline deadline(Instant expiresAt, boolean cancelled) {
    return new Deadline(200, 0, expiresAt, () -> cancelled, this::readClock);
  }

  private long readClock() {
    Runnable other = meanwhile;
    meanwhile = () -> {};
    other.run();
    return TimeUnit.MILLISECONDS.toNanos(nowMillis);
  }

  private boolean stopsAt(long millis, Deadline deadline) {
    nowMillis = millis;
    return deadline.shouldStop();
  }
}
