package io.fleetplan.cli;

import java.time.Duration;

/** A span of waiting that starts when this is made. */
final class Countdown {
  private final long start = System.nanoTime();
  private final Duration length;

  Countdown(Duration length) {
    this.length = length;
  }

  boolean isOver() {
    return Duration.ofNanos(System.nanoTime() - start).compareTo(length) >= 0;
  }
}
