package io.fleetplan.planning;

import io.fleetplan.StopReason;
import io.fleetplan.solver.search.StopRule;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Ends one solve at its time limit, its expiry or its cancellation, and remembers which it was. */
final class Deadline implements StopRule {
  /** How far a time limit may be overrun, where the search has had no fair chance of a plan. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** A search asks so often that only a paused process finds itself this late. */
  private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final LongSupplier nanoTime;
  private final long startNanos;
  private final long spentMillis;
  private final long nanosFromLimitToExpiry;
  private final BooleanSupplier cancelled;
  private final StopReason clockReason;
  private volatile long allowedNanos;
  private volatile long graceNanos;
  private volatile boolean forgivesPause = true;
  private volatile @Nullable StopReason reason;

  /**
   * Starts the clock.
   *
   * @param spentMillis what earlier attempts have used of the limit
   */
  Deadline(
      long limitMillis,
      long spentMillis,
      @Nullable Instant expiresAt,
      BooleanSupplier cancelled,
      LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    this.startNanos = nanoTime.getAsLong();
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
      } else if (isOverdue()) {
        reason = clockReason;
      }
    }
    return reason != null;
  }

  private boolean isOverdue() {
    long elapsed = elapsedNanos();
    if (forgivesPause && elapsed - graceNanos - PAUSE_NANOS >= Math.max(0, allowedNanos)) {
      forgivesPause = false;
      graceNanos = Math.min(elapsed - allowedNanos + GRACE_NANOS, nanosFromLimitToExpiry);
    }
    return elapsed - graceNanos >= allowedNanos;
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

  /** Lets the time limit, but no expiry, be overrun a little until {@link #planFound}. */
  void grantGrace() {
    graceNanos = Math.min(GRACE_NANOS, nanosFromLimitToExpiry);
  }

  void planFound() {
    forgivesPause = false;
    graceNanos = 0;
  }

  /** Ends the search for a reason other than the clock, unless it has one already. */
  void stopFor(StopReason other) {
    if (!shouldStop()) {
      reason = other;
    }
  }

  long remainingNanos() {
    return Math.max(0, allowedNanos - elapsedNanos());
  }

  StopReason reason() {
    StopReason known = reason;
    return known == null ? clockReason : known;
  }

  long elapsedMillis() {
    return spentMillis + TimeUnit.NANOSECONDS.toMillis(elapsedNanos());
  }

  private long elapsedNanos() {
    return nanoTime.getAsLong() - startNanos;
  }
}
