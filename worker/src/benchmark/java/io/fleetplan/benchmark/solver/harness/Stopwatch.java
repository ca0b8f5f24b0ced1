package io.fleetplan.benchmark.solver.harness;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** The time since its start: on the wall, or on the processor for the thread that started it. */
final class Stopwatch {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final boolean onProcessor;
  private final long thread = Thread.currentThread().getId();
  private final long processorStart = THREADS.getThreadCpuTime(thread);
  private final long wallStart = System.nanoTime();

  /** How far the processor's time was behind the wall's when it was last read. */
  private volatile double lag;

  Stopwatch(boolean onProcessor) {
    this.onProcessor = onProcessor;
  }

  double seconds() {
    double wall = wallSeconds();
    if (!onProcessor) {
      return wall;
    }
    double used = (THREADS.getThreadCpuTime(thread) - processorStart) / 1e9;
    lag = wall - used;
    return used;
  }

  /** Reads the processor's clock, which is slow to read, only when the limit may have passed. */
  boolean hasPassed(double limit) {
    return wallSeconds() - lag >= limit && seconds() >= limit;
  }

  private double wallSeconds() {
    return (System.nanoTime() - wallStart) / 1e9;
  }
}
