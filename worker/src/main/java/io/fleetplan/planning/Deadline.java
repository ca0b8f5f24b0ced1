package io.fleetplan.planning;

import io.fleetplan.StopReason;
import io.fleetplan.solver.search.StopRule;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Ends one solve at its time limit, its expiry or its cancellation, and remembers which it was. */
final class Deadline implements StopRule {
  /** How far a time limit may be overrun, where the search has had no fair chance of a plan. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** A search asks so often that only a paused process finds itself this late. */
  private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** Search threads share it, so it is only ever replaced as a whole. */
  private record Allowance(long nanos, long graceNanos, boolean forgivesPause) {
    boolean isUsedUp(long elapsed) {
      return elapsed - graceNanos >= nanos;
    }
  }

  private final LongSupplier nanoTime;
  private final long startNanos;
  private final long spentMillis;
  private final long nanosFromLimitToExpiry;
  private final BooleanSupplier cancelled;
  private final StopReason clockReason;
  private final long limitNanos;
  private final AtomicReference<Allowance> allowance;

  /** The first one stands. */
  private final AtomicReference<@Nullable StopReason> reason = new AtomicReference<>();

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
    this.limitNanos = TimeUnit.MILLISECONDS.toNanos(Math.min(timeLimitMillis, untilExpiry));
    this.allowance = new AtomicReference<>(new Allowance(limitNanos, 0, true));
  }

  @Override
  public boolean shouldStop() {
    if (reason.get() == null) {
      if (cancelled.getAsBoolean()) {
        reason.compareAndSet(null, StopReason.CANCELLED);
      } else if (isOverdue(elapsedNanos())) {
        reason.compareAndSet(null, clockReason);
      }
    }
    return reason.get() != null;
  }

  private boolean isOverdue(long elapsed) {
    // Threads that are in time only read, and so never contend.
    return allowed().isUsedUp(elapsed)
        && allowance.updateAndGet(old -> afterAnyPause(old, elapsed)).isUsedUp(elapsed);
  }

  private Allowance afterAnyPause(Allowance old, long elapsed) {
    return old.forgivesPause && old.isUsedUp(elapsed - PAUSE_NANOS)
        ? new Allowance(old.nanos, grace(elapsed - old.nanos), false)
        : old;
  }

  private long grace(long lateNanos) {
    return Math.min(lateNanos + GRACE_NANOS, nanosFromLimitToExpiry);
  }

  /** Whether the request was cancelled or had expired before any work began. */
  boolean isCalledOff() {
    boolean expired = clockReason == StopReason.EXPIRED && limitNanos == 0;
    return (expired || cancelled.getAsBoolean()) && shouldStop();
  }

  /**
   * Leaves this much of the limit, in place of any earlier reserve, for the work that follows the
   * search. It is only an estimate, so the search keeps at least half.
   */
  void reserve(long nanos) {
    long left = limitNanos - Math.min(nanos, limitNanos / 2);
    allowance.updateAndGet(old -> new Allowance(left, old.graceNanos, old.forgivesPause));
  }

  /** Lets the time limit, but no expiry, be overrun a little until {@link #planFound}. */
  void grantGrace() {
    allowance.updateAndGet(old -> new Allowance(old.nanos, grace(0), old.forgivesPause));
  }

  void planFound() {
    allowance.updateAndGet(old -> new Allowance(old.nanos, 0, false));
  }

  /** Ends the search for a reason other than the clock, unless it has one already. */
  void stopFor(StopReason other) {
    if (!shouldStop()) {
      reason.compareAndSet(null, other);
    }
  }

  long remainingNanos() {
    return Math.max(0, allowed().nanos - elapsedNanos());
  }

  /** Only for a solve that it has ended. */
  StopReason reason() {
    return Objects.requireNonNull(reason.get(), "The search stopped without a reason");
  }

  long elapsedMillis() {
    return spentMillis + TimeUnit.NANOSECONDS.toMillis(elapsedNanos());
  }

  private Allowance allowed() {
    return Objects.requireNonNull(allowance.get());
  }

  private long elapsedNanos() {
    return nanoTime.getAsLong() - startNanos;
  }
}
