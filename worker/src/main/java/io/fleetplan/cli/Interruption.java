package io.fleetplan.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a cancellation, and holds the exit until the best plan so far is printed. */
final class Interruption implements AutoCloseable {
  private final Duration patience;
  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook = new Thread(this::cancelAndWait, "fleetplan-interruption");
  private volatile boolean happened;

  Interruption() {
    this(Duration.ofSeconds(3));
  }

  /** The exit is held until {@link #close}, but for no longer than this. */
  Interruption(Duration patience) {
    this.patience = patience;
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      happened = true;
    }
  }

  boolean hasHappened() {
    return happened;
  }

  @Override
  public void close() {
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and has just been released.
    }
  }

  private void cancelAndWait() {
    happened = true;
    try {
      finished.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
