package io.fleetplan.solver.hybrid;

import io.fleetplan.solver.search.Stopped;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Runs a search's jobs on its threads. Their reports are taken in the jobs' order on the calling
 * thread, so the course of a search does not depend on which thread is faster.
 */
public final class OrderedExecutor implements JobQueue, AutoCloseable {
  private final @Nullable ExecutorService threads;
  private final int mostUnderWay;
  private final Queue<FutureTask<Runnable>> underWay = new ArrayDeque<>();
  private volatile boolean closed;

  /** With one thread a job waits until its report is wanted, and then runs on the caller's. */
  public OrderedExecutor(int size, int mostUnderWay) {
    this.mostUnderWay = mostUnderWay;
    threads = size == 1 ? null : Executors.newFixedThreadPool(size, OrderedExecutor::newThread);
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "fleetplan-search");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void start(Job job) {
    FutureTask<Runnable> task = new FutureTask<>(() -> closed ? () -> {} : job.run());
    underWay.add(task);
    if (threads != null) {
      threads.execute(task);
    }
    while (underWay.size() >= mostUnderWay) {
      takeReport();
    }
  }

  /** Waits for the oldest job and runs its report, which may throw to end the search. */
  public void takeReport() {
    oldestReport().run();
  }

  @Override
  public void finish() {
    while (!underWay.isEmpty()) {
      takeReport();
    }
  }

  private Runnable oldestReport() {
    FutureTask<Runnable> task = underWay.remove();
    if (threads == null) {
      task.run();
    }
    try {
      return task.get();
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failed);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(interrupted);
    }
  }

  /** Jobs must include this in their stop rule. */
  public boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    closed = true;
    if (threads != null) {
      threads.shutdown();
    }
    while (!underWay.isEmpty()) {
      try {
        oldestReport();
      } catch (Stopped asAsked) {
        // Its outcome no longer matters, but any other failure does.
      }
    }
  }
}
