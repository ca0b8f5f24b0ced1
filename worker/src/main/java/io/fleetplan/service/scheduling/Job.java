package io.fleetplan.service.scheduling;

import io.fleetplan.service.checkpoint.Resumption;
import io.fleetplan.service.delivery.InboundRecord;
import io.fleetplan.service.delivery.Origin;
import io.fleetplan.service.delivery.OwnedPartition;
import io.fleetplan.wire.ReceivedRequest;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A request that waits for a slot or runs in one. */
final class Job {
  private final Origin origin;
  private final ReceivedRequest request;
  private final byte[] value;
  private final @Nullable Resumption resumption;
  private final long recordBytes;
  private final long heapBytes;
  private final @Nullable Instant expiresAt;
  private volatile boolean cancelled;

  Job(
      InboundRecord inbound,
      ReceivedRequest request,
      long heapBytes,
      @Nullable Resumption resumption) {
    this.origin = inbound.origin();
    this.value = inbound.record().value();
    this.resumption = resumption;
    this.request = request;
    this.recordBytes = inbound.bytes();
    this.heapBytes = heapBytes;
    this.expiresAt = request.expiresAt();
    partition().addWaitingBytes(recordBytes);
  }

  Origin origin() {
    return origin;
  }

  OwnedPartition partition() {
    return origin.partition();
  }

  ReceivedRequest request() {
    return request;
  }

  byte[] value() {
    return value;
  }

  /** Null unless an earlier owner had begun it. */
  @Nullable Resumption resumption() {
    return resumption;
  }

  boolean hasSavedPlan() {
    return resumption != null && resumption.hasPlan();
  }

  /** Whether it is to be answered from its saved plan, without waiting for a slot. */
  boolean isOverdue(Instant now) {
    return resumption != null
        && resumption.hasPlan()
        && (cancelled || hasExpired(now) || resumption.isDue(now.toEpochMilli()));
  }

  /** The heap that solving it may take. */
  long heapBytes() {
    return heapBytes;
  }

  /** Frees its share of the memory for waiting. */
  void leaveQueue() {
    partition().addWaitingBytes(-recordBytes);
  }

  boolean hasExpired(Instant now) {
    return expiresAt != null && !now.isBefore(expiresAt);
  }

  void cancel() {
    cancelled = true;
  }

  boolean isCancelled() {
    return cancelled;
  }

  boolean shouldStop() {
    return cancelled || partition().hasEnded();
  }
}
