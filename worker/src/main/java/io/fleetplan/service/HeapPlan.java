package io.fleetplan.service;

import io.fleetplan.PlanningOptions;
import io.fleetplan.wire.ReceivedRequest;

/**
 * How a worker divides its heap, and what a request is expected to take of it. docs/sizing.md says
 * how the figures are measured.
 *
 * @param heapBytes the JVM's maximum
 * @param maxThreads the most threads that one solve gets
 */
public record HeapPlan(long heapBytes, int maxThreads) {
  private static final long MIB = 1 << 20;

  // The rest is for waiting records, cancellations and the garbage collector.
  private static final double SHARE_FOR_SOLVES = 0.7;
  // The Kafka clients and the JVM's own objects, and one largest record in transit.
  private static final long FIXED_BYTES = 64 * MIB;

  private static final long BYTES_PER_SOLVE = 4 * MIB;
  private static final long BYTES_PER_RATE = 400;
  private static final long BYTES_PER_LINE_OR_VEHICLE = 1_000;

  /** For all running solves together. */
  long solveBytes() {
    return Math.max(heapBytes / 8, (long) (SHARE_FOR_SOLVES * heapBytes) - FIXED_BYTES);
  }

  /** For requests that wait for a slot and answers that wait for a commit. */
  long waitingBytes() {
    return heapBytes / 16;
  }

  long cancellationBytes() {
    return heapBytes / 32;
  }

  /** The heap to set aside while this request is solved. */
  public long needOf(ReceivedRequest request, long recordBytes) {
    PlanningOptions options = request.options();
    int threads = Math.max(1, Math.min(options.getThreads(), maxThreads));
    // The record itself stays, and its ids are built as strings.
    return 2 * recordBytes
        + threads * BYTES_PER_SOLVE
        + BYTES_PER_RATE * request.rateCount()
        + BYTES_PER_LINE_OR_VEHICLE * (request.lineCount() + request.vehicleCount());
  }

  /** Tells the caller of a request that can never fit how large a heap would do. */
  String refusal(long need) {
    // Some collectors report a maximum that is a few percent below -Xmx.
    long enough = (long) Math.ceil(1.05 * (need + FIXED_BYTES) / SHARE_FOR_SOLVES / MIB);
    return ("The request needs a worker with a heap of %s MiB, and this one has %s MiB. Start the"
            + " workers with -Xmx%sm or more, or send a smaller request.")
        .formatted(enough, heapBytes / MIB, enough);
  }
}
