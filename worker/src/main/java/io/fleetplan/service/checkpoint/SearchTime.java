package io.fleetplan.service.checkpoint;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * How long a request has been searched. A worker that was frozen has not searched meanwhile, and
 * the checkpoint that it writes on waking must not take that time from the next owner.
 */
final class SearchTime {
  // It is looked at ten times a second, so a longer silence is a pause.
  private static final long LONGEST_STEP_NANOS = Duration.ofSeconds(2).toNanos();

  private long usedNanos;
  private long lastLookNanos;

  SearchTime(long earlierMillis, long nowNanos) {
    usedNanos = TimeUnit.MILLISECONDS.toNanos(earlierMillis);
    lastLookNanos = nowNanos;
  }

  void advanceTo(long nowNanos) {
    usedNanos += Math.min(nowNanos - lastLookNanos, LONGEST_STEP_NANOS);
    lastLookNanos = nowNanos;
  }

  long millis() {
    return TimeUnit.NANOSECONDS.toMillis(usedNanos);
  }
}
