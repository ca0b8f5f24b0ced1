package io.fleetplan.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a search's jobs on its threads. Their reports are taken in the jobs' order on the calling
 * thread, so the course of a search does not depend on how many threads it has or which is faster.
 */
final class Crew implements AutoCloseable {
  /** Works on any thread, and returns what is then to be done with its outcome. */
  interface Job extends Supplier<Runnable> {}

  private final @Nullable ExecutorService threads;
  private final List<CompletableFuture<Runnable>> running = new ArrayList<>();
  private volatile boolean dismissed;

  Crew(int size) {
    threads = size == 1 ? null : Executors.newFixedThreadPool(size, Crew::newThread);
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "fleetplan-search");
    thread.setDaemon(true);
    return thread;
  }

  /** A report may throw to end the search. */
  void run(List<Job> jobs) {
    if (threads == null) {
      jobs.forEach(job -> job.get().run());
      return;
    }
    running.clear();
    jobs.forEach(job -> running.add(CompletableFuture.supplyAsync(job, threads)));
    running.forEach(job -> reportOf(job).run());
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
