package io.fleetplan.planning;

import io.fleetplan.StopReason;
import io.fleetplan.solver.engine.StopRule;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Ends one solve at its time limit, its expiry or its cancellation, and remembers which it was. */
final class Deadline implements StopRule {
  private final long startNanos = System.nanoTime();
  private final long spentMillis;
  private final long nanosFromLimitToExpiry;
  private final BooleanSupplier cancelled;
  private final StopReason clockReason;
  private volatile long allowedNanos;
  private volatile long graceNanos;
  private volatile @Nullable StopReason reason;

  /**
   * Starts the clock.
   *
   * @param spentMillis what earlier attempts have used of the limit
   */
  Deadline(
      long limitMillis, long spentMillis, @Nullable Instant expiresAt, BooleanSupplier cancelled) {
    this.spentMillis = spentMillis;
    long timeLimitMillis =
        Math.max(0, limitMillis) - Math.min(spentMillis, Math.max(0, limitMillis));
    long now = System.currentTimeMillis();
    long untilExpiry =
        expiresAt == null ? Long.MAX_VALUE : Math.max(expiresAt.toEpochMilli(), now) - now;
    this.nanosFromLimitToExpiry =
        TimeUnit.MILLISECONDS.toNanos(Math.max(0, untilExpiry - timeLimitMillis));
    this.cancelled = cancelled;
    this.clockReason = untilExpiry <= timeLimitMillis ? StopReason.EXPIRED : StopReason.TIME_LIMIT;
    this.allowedNanos = TimeUnit.MILLISECONDS.toNanos(Math.min(timeLimitMillis, untilExpiry));
  }

  @Override
  public boolean shouldStop() {
    if (reason == null) {
      if (cancelled.getAsBoolean()) {
        reason = StopReason.CANCELLED;
      } else if (System.nanoTime() - startNanos - graceNanos >= allowedNanos) {
        reason = clockReason;
      }
    }
    return reason != null;
  }

  /** Whether the request was cancelled or had expired before any work began. */
  boolean isCalledOff() {
    boolean expired = clockReason == StopReason.EXPIRED && allowedNanos == 0;
    return (expired || cancelled.getAsBoolean()) && shouldStop();
  }

  /** Stops this much sooner, which leaves time for the work that follows the search. */
  synchronized void reserve(long nanos) {
    allowedNanos -= nanos;
  }

  /** Lets the time limit, but no expiry, be overrun by this much. Zero takes that back. */
  void grace(long nanos) {
    graceNanos = Math.min(nanos, nanosFromLimitToExpiry);
  }

  /** Ends the search for a reason other than the clock, unless it has one already. */
  void stopFor(StopReason other) {
    if (!shouldStop()) {
      reason = other;
    }
  }

  long remainingNanos() {
    return Math.max(0, allowedNanos - (System.nanoTime() - startNanos));
  }

  StopReason reason() {
    StopReason known = reason;
    return known == null ? clockReason : known;
  }

  long elapsedMillis() {
    return spentMillis + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
  }
}
