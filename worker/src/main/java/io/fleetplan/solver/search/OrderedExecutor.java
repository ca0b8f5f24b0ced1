package io.fleetplan.solver.search;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Runs a search's jobs on its threads. Their reports are taken in the jobs' order on the calling
 * thread, so the course of a search does not depend on which thread is faster.
 */
public final class OrderedExecutor implements AutoCloseable {
  private final @Nullable ExecutorService threads;

  /** Without threads, a job waits here until its report is wanted. */
  private final Queue<Job> waiting = new ArrayDeque<>();

  private final Queue<CompletableFuture<Runnable>> running = new ArrayDeque<>();
  private volatile boolean closed;

  public OrderedExecutor(int size) {
    threads = size == 1 ? null : Executors.newFixedThreadPool(size, OrderedExecutor::newThread);
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "fleetplan-search");
    thread.setDaemon(true);
    return thread;
  }

  public void start(Job job) {
    if (threads == null) {
      waiting.add(job);
    } else {
      running.add(CompletableFuture.supplyAsync(job::run, threads));
    }
  }

  /** Waits for the oldest job and runs its report, which may throw to end the search. */
  public void takeReport() {
    Runnable report = threads == null ? waiting.remove().run() : reportOf(running.remove());
    report.run();
  }

  public void takeAllReports() {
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
  public boolean isClosed() {
    return closed;
  }

  /** Waits for the jobs under way, whose outcomes no longer matter. */
  @Override
  public void close() {
    closed = true;
    if (threads != null) {
      running.forEach(job -> job.exceptionally(unheard -> () -> {}).join());
      threads.shutdown();
    }
  }
}
