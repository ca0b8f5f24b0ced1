package io.fleetplan.solver;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a search's jobs on its threads. Their reports are taken in the jobs' order on the calling
 * thread, so the course of a search does not depend on which thread is faster.
 */
final class Crew implements AutoCloseable {
  /** Works on any thread, and returns what is then to be done with its outcome. */
  interface Job extends Supplier<Runnable> {}

  final int size;

  private final @Nullable ExecutorService threads;

  /** Without threads, a job waits here until its report is wanted. */
  private final Queue<Job> waiting = new ArrayDeque<>();

  private final Queue<CompletableFuture<Runnable>> running = new ArrayDeque<>();
  private volatile boolean dismissed;

  Crew(int size) {
    this.size = size;
    threads = size == 1 ? null : Executors.newFixedThreadPool(size, Crew::newThread);
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "fleetplan-search");
    thread.setDaemon(true);
    return thread;
  }

  void start(Job job) {
    if (threads == null) {
      waiting.add(job);
    } else {
      running.add(CompletableFuture.supplyAsync(job, threads));
    }
  }

  /** Waits for the oldest job and runs its report, which may throw to end the search. */
  void takeReport() {
    Runnable report = threads == null ? waiting.remove().get() : reportOf(running.remove());
    report.run();
  }

  void takeAllReports() {
    while (!waiting.isEmpty() || !running.isEmpty()) {
      takeReport();
    }
  }

  private static Runnable reportOf(CompletableFuture<Runnable> job) {
    try {
      return job.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Jobs must include this in their stop rule. */
  boolean isDismissed() {
    return dismissed;
  }

  /** Waits for the jobs under way, whose outcomes no longer matter. */
  @Override
  public void close() {
    dismissed = true;
    if (threads != null) {
      running.forEach(job -> job.exceptionally(unheard -> () -> {}).join());
      threads.shutdown();
    }
  }
}
