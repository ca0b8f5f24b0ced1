package io.fleetplan.service;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A worker's background threads. None may fail unnoticed. */
final class BackgroundThreads {
  /** One turn of a thread's work. */
  @FunctionalInterface
  interface Step {
    void run() throws InterruptedException;
  }

  private final Consumer<Throwable> onFailure;
  private final List<Thread> threads = new ArrayList<>();
  private volatile boolean dismissed;

  BackgroundThreads(Consumer<Throwable> onFailure) {
    this.onFailure = onFailure;
  }

  void repeat(String name, Step step) {
    once(
        name,
        () -> {
          while (!dismissed) {
            step.run();
          }
        });
  }

  void once(String name, Step step) {
    Thread thread = new Thread(() -> work(step), "fleetplan-" + name);
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
  }

  /** Interrupts all, and waits for them no longer than {@code patience}. */
  void dismiss(Duration patience) throws InterruptedException {
    dismissed = true;
    threads.forEach(Thread::interrupt);
    long deadline = System.nanoTime() + patience.toNanos();
    for (Thread thread : threads) {
      TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
    }
  }

  private void work(Step step) {
    try {
      step.run();
    } catch (InterruptedException | RuntimeException | Error failure) {
      if (!dismissed) {
        onFailure.accept(failure);
      }
    }
  }
}
