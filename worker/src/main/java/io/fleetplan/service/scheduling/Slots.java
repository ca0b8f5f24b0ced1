package io.fleetplan.service.scheduling;

import io.fleetplan.PlanningResult;
import io.fleetplan.monitoring.Logging;
import io.fleetplan.monitoring.Meters;
import io.fleetplan.planning.Progress;
import io.fleetplan.planning.Results;
import io.fleetplan.service.cancellation.Cancellations;
import io.fleetplan.service.checkpoint.Checkpoints;
import io.fleetplan.service.checkpoint.Resumption;
import io.fleetplan.service.checkpoint.RunningSolve;
import io.fleetplan.service.delivery.Replies;
import io.fleetplan.service.progress.Attempt;
import io.fleetplan.service.progress.ProgressPublisher;
import io.fleetplan.text.Text;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** What each solver thread does. It takes its next job itself, so it never waits for a commit. */
public final class Slots {
  private static final Logger LOG = LoggerFactory.getLogger(Slots.class);
  private static final long OVERDUE_TICK_MILLIS = 100;

  private final Backlog backlog;
  private final Planning planning;
  private final Cancellations cancellations;
  private final ProgressPublisher progress;
  private final Checkpoints checkpoints;
  private final Replies replies;
  private final Meters meters;

  public Slots(
      Backlog backlog,
      Planning planning,
      Cancellations cancellations,
      ProgressPublisher progress,
      Checkpoints checkpoints,
      Replies replies,
      Meters meters) {
    this.backlog = backlog;
    this.planning = planning;
    this.cancellations = cancellations;
    this.progress = progress;
    this.checkpoints = checkpoints;
    this.replies = replies;
    this.meters = meters;
  }

  public void solveNext() throws InterruptedException {
    solve(backlog.take());
  }

  /** For a thread that is no slot: answers a request from its saved plan if it can wait no more. */
  public void answerOverdue() throws InterruptedException {
    Job job = backlog.takeOverdue(Instant.now());
    if (job == null) {
      Thread.sleep(OVERDUE_TICK_MILLIS);
    } else {
      solve(job);
    }
  }

  private void solve(Job job) {
    job.leaveQueue();
    MDC.put(Logging.REQUEST_ID, job.request().requestId());
    try {
      if (!job.partition().isLeaving()) {
        run(job);
      }
    } finally {
      MDC.remove(Logging.REQUEST_ID);
      backlog.finish(job);
    }
  }

  private void run(Job job) {
    if (cancellations.cover(job.request().requestId(), job.origin())) {
      job.cancel();
    }
    long timestamp = job.origin().timestamp();
    if (timestamp >= 0) {
      meters.started(Duration.ofMillis(System.currentTimeMillis() - timestamp));
    }
    LOG.debug("Started offset {} of {}", job.origin().offset(), job.partition().id());
    long startNanos = System.nanoTime();
    PlanningResult resumeFrom = resume(job);
    long earlierMillis = resumeFrom == null ? 0 : resumeFrom.getStats().getSolveMillis();
    RunningSolve solve = checkpoints.begin(job.origin(), job.value(), resumeFrom);
    Attempt attempt = progress.begin(job.origin(), job.request(), earlierMillis);
    PlanningResult result =
        answer(
            job,
            resumeFrom,
            state -> {
              // The checkpoint first, so that it is never behind the progress.
              solve.update(state);
              attempt.update(state);
            });
    checkpoints.end(solve, result);
    meters.solved(Duration.ofNanos(System.nanoTime() - startNanos));
    // An attempt that loses its partition is not the end of its request.
    progress.end(attempt, job.partition().isLeaving() ? null : Progress.of(result));
  }

  private @Nullable PlanningResult resume(Job job) {
    Resumption resumption = job.resumption();
    if (resumption == null) {
      return null;
    }
    PlanningResult from = resumption.startingAt(System.currentTimeMillis());
    meters.resumed();
    LOG.info("Carrying on from a checkpoint, after {} ms", from.getStats().getSolveMillis());
    return from;
  }

  private PlanningResult answer(
      Job job, @Nullable PlanningResult resumeFrom, Consumer<Progress> listener) {
    try {
      return reply(job, planning.plan(job.request().read(), resumeFrom, job::shouldStop, listener));
    } catch (RuntimeException | Error fault) {
      // Ending the worker would only pass this request to the next, for ever.
      LOG.error("The request could not be planned", fault);
      return reply(
          job,
          Results.failed(
              job.request().requestId(),
              "WORKER_FAULT",
              "The worker failed with %s. Send the request again, and report it if that fails too."
                  .formatted(Text.escape(fault.toString()))));
    }
  }

  private PlanningResult reply(Job job, PlanningResult result) {
    replies.result(job.origin(), job.request().replyFormat(), result);
    return result;
  }
}
