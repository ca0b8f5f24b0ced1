package io.fleetplan.service.scheduling;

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

  // The rest is for waiting records, cancellations, checkpoints and the garbage collector.
  private static final double SHARE_FOR_SOLVES = 0.7;
  // The Kafka clients and the JVM's own objects, and one largest record in transit.
  private static final long FIXED_BYTES = 64 * MIB;

  private static final long BYTES_PER_RATE = 300;
  private static final long BYTES_PER_LINE_OR_VEHICLE = 1_000;
  // Each search thread has tables of its own, which stop growing with the problem.
  private static final long BYTES_PER_THREAD = 4 * MIB;
  private static final long TABLE_BYTES_PER_RATE = 300;
  private static final long MOST_TABLE_RATES = 100_000;
  // A position has a gene for each rate, and the solver caps the genes of a population.
  private static final long BYTES_PER_GENE = 20;
  private static final long MOST_GENES = 2_000_000;
  private static final int UNREFINED_POPULATION = 120;

  /** For all running solves together. */
  public long solveBytes() {
    return Math.max(heapBytes / 8, (long) (SHARE_FOR_SOLVES * heapBytes) - FIXED_BYTES);
  }

  /** For requests that wait for a slot and answers that wait for a commit. */
  public long waitingBytes() {
    return heapBytes / 16;
  }

  public long cancellationBytes() {
    return heapBytes / 32;
  }

  /** For the checkpoints of solves that this worker has taken over. */
  public long checkpointBytes() {
    return heapBytes / 32;
  }

  /** The heap to set aside while this request is solved. */
  public long needOf(ReceivedRequest request, long recordBytes) {
    PlanningOptions options = request.options();
    int threads = Math.max(1, Math.min(options.getThreads(), maxThreads));
    long rates = request.rateCount();
    // The record itself stays, and its ids are built as strings.
    return 2 * recordBytes
        + BYTES_PER_RATE * rates
        + BYTES_PER_LINE_OR_VEHICLE * (request.lineCount() + request.vehicleCount())
        + threads * (BYTES_PER_THREAD + TABLE_BYTES_PER_RATE * Math.min(rates, MOST_TABLE_RATES))
        + BYTES_PER_GENE * Math.min(rates * population(options), MOST_GENES);
  }

  /** Tells the caller of a request that can never fit how large a heap would do. */
  public String refusal(long need) {
    // Some collectors report a maximum that is a few percent below -Xmx.
    long enough = (long) Math.ceil(1.05 * (need + FIXED_BYTES) / SHARE_FOR_SOLVES / MIB);
    return ("The request needs a worker with a heap of %s MiB, and this one has %s MiB. Start the"
            + " workers with -Xmx%sm or more, or send a smaller request.")
        .formatted(enough, heapBytes / MIB, enough);
  }

  // The default search's own population is small, and counted with the rates.
  private static int population(PlanningOptions options) {
    Integer asked = options.getPopulationSize();
    if (asked != null) {
      return Math.max(0, asked);
    }
    return options.getRefine() ? 0 : UNREFINED_POPULATION;
  }
}
