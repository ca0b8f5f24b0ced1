package io.fleetplan.planning;

import io.fleetplan.PlanningOptions;
import io.fleetplan.solver.MemoryNeed;
import io.fleetplan.wire.ReceivedRequest;

/** The heap that planning a request may take, known before the request is built. */
public final class HeapNeed {
  // The decoded request, and the result; the solver counts its own. The load benchmark's part
  // "heap" holds the sum against what solves really take.
  private static final long BYTES_FOR_RATE = 150;
  private static final long BYTES_FOR_LINE_OR_VEHICLE = 500;
  private static final long BYTES_FOR_RESOURCE_AMOUNT = 250;
  private static final long BYTES_FOR_CURRENT_PAIR = 150;

  private HeapNeed() {}

  /** For a request without problems, which gets at most {@code maxThreads}. */
  public static long bytes(ReceivedRequest request, int maxThreads) {
    PlanningOptions options = request.options();
    int threads = Math.max(1, Math.min(options.getThreads(), maxThreads));
    return ofSearch(request).bytes(options.getRefine(), options.getPopulationSize(), threads)
        + BYTES_FOR_RATE * request.rateCount()
        + BYTES_FOR_LINE_OR_VEHICLE * (request.lineCount() + request.vehicleCount())
        + BYTES_FOR_RESOURCE_AMOUNT * request.resourceAmountCount()
        + BYTES_FOR_CURRENT_PAIR * request.currentPairCount();
  }

  /** The part of {@link #bytes} that is seldom used. */
  public static long spareBytes(ReceivedRequest request) {
    PlanningOptions options = request.options();
    return ofSearch(request).spareBytes(options.getRefine(), options.getPopulationSize());
  }

  private static MemoryNeed ofSearch(ReceivedRequest request) {
    return new MemoryNeed(
        request.vehicleCount(),
        request.typeCount(),
        request.lineCount(),
        request.rateCount(),
        request.expandedRateCount(),
        request.usesNewRules());
  }
}
