package io.fleetplan.solver.hybrid;

import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Runs a search's jobs on its threads, of which the caller's is one. Their reports are taken in the
 * jobs' order on that thread, so the course of a search does not depend on which one is faster. It
 * is its jobs' stop rule.
 */
public final class OrderedExecutor implements StopRule, AutoCloseable {
  private final @Nullable ExecutorService helpers;
  private final int mostUnderWay;
  private final StopRule stop;
  private final Queue<FutureTask<Runnable>> underWay = new ArrayDeque<>();
  private volatile boolean closed;

  public OrderedExecutor(int threads, int mostUnderWay, StopRule stop) {
    this.mostUnderWay = mostUnderWay;
    this.stop = stop;
    helpers =
        threads == 1 ? null : Executors.newFixedThreadPool(threads - 1, OrderedExecutor::newThread);
  }

  private static Thread newThread(Runnable task) {
    Thread thread = new Thread(task, "fleetplan-search");
    thread.setDaemon(true);
    return thread;
  }

  /** Returns once there is room for the next job. Throws {@link Stopped}. */
  public void start(Job job) {
    FutureTask<Runnable> task = new FutureTask<>(() -> shouldStop() ? () -> {} : job.run());
    underWay.add(task);
    if (helpers != null) {
      helpers.execute(task);
    }
    takeReports(mostUnderWay - 1);
  }

  /** Runs short tasks that share nothing, and returns when all are done. Idle helpers join in. */
  public void runAll(List<Runnable> tasks) {
    List<FutureTask<Runnable>> futures =
        tasks.stream().map(task -> new FutureTask<>(task, task)).toList();
    for (int index = futures.size() - 1; helpers != null && index > 0; index--) {
      helpers.execute(futures.get(index));
    }
    futures.forEach(FutureTask::run);
    futures.forEach(OrderedExecutor::outcome);
  }

  /** Takes the reports of all that is under way. Throws {@link Stopped}. */
  public void finish() {
    takeReports(0);
  }

  /** When time is up no job starts, but those that other threads have finished still report. */
  private void takeReports(int mostLeft) {
    while (underWay.size() > mostLeft || (!underWay.isEmpty() && shouldStop())) {
      oldestReport().run();
    }
    Stopped.throwIf(this);
  }

  /** Meanwhile this thread runs the jobs that no other has begun. */
  private Runnable oldestReport() {
    FutureTask<Runnable> oldest = underWay.element();
    underWay.stream().takeWhile(task -> !oldest.isDone()).forEach(FutureTask::run);
    return outcome(underWay.remove());
  }

  private static Runnable outcome(FutureTask<Runnable> task) {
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

  @Override
  public boolean shouldStop() {
    return closed || stop.shouldStop();
  }

  /** Waits for the jobs under way. Their outcomes no longer matter, but a failure is thrown. */
  @Override
  public void close() {
    closed = true;
    if (helpers != null) {
      helpers.shutdown();
    }
    while (!underWay.isEmpty()) {
      try {
        oldestReport();
      } catch (Stopped asAsked) {
        // That is how a job ends early.
      }
    }
  }
}
