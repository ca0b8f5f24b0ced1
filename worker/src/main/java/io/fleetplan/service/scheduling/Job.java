package io.fleetplan.service.scheduling;

import io.fleetplan.service.delivery.Origin;
import io.fleetplan.service.delivery.OwnedPartition;
import io.fleetplan.wire.ReceivedRequest;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A request that waits for a slot or runs in one. */
public final class Job {
  private final Origin origin;
  private final ReceivedRequest request;
  private final long recordBytes;
  private final long heapBytes;
  private final @Nullable Instant expiresAt;
  private volatile boolean cancelled;

  Job(Origin origin, ReceivedRequest request, long recordBytes, long heapBytes) {
    this.origin = origin;
    this.request = request;
    this.recordBytes = recordBytes;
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
