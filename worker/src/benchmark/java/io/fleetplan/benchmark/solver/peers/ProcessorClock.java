package io.fleetplan.benchmark.solver.peers;

import java.time.Duration;

/**
 * The processor time that a process has used since this clock was made, on all its threads. Peers
 * are limited by it, so that other work on the machine takes nothing from them.
 */
final class ProcessorClock {
  /** How often it is worth reading: the system counts in ticks of about 10 ms. */
  static final long POLL_MILLIS = 50;

  private final ProcessHandle process;
  private final Duration start;

  ProcessorClock(ProcessHandle process) {
    this.process = process;
    start = process.info().totalCpuDuration().orElse(Duration.ZERO);
  }

  /** 0 once the process has ended. */
  double seconds() {
    return process.info().totalCpuDuration().orElse(start).minus(start).toNanos() / 1e9;
  }
}
