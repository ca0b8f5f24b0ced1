package io.fleetplan.service.scheduling;

import io.fleetplan.PlanningResult;
import io.fleetplan.monitoring.Logging;
import io.fleetplan.monitoring.Meters;
import io.fleetplan.planning.Progress;
import io.fleetplan.planning.Results;
import io.fleetplan.service.cancellation.Cancellations;
import io.fleetplan.service.delivery.Replies;
import io.fleetplan.service.progress.Attempt;
import io.fleetplan.service.progress.ProgressPublisher;
import io.fleetplan.text.Text;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** What each solver thread does. It takes its next job itself, so it never waits for a commit. */
public final class Slots {
  private static final Logger LOG = LoggerFactory.getLogger(Slots.class);

  private final Backlog backlog;
  private final Planning planning;
  private final Cancellations cancellations;
  private final ProgressPublisher progress;
  private final Replies replies;
  private final Meters meters;

  public Slots(
      Backlog backlog,
      Planning planning,
      Cancellations cancellations,
      ProgressPublisher progress,
      Replies replies,
      Meters meters) {
    this.backlog = backlog;
    this.planning = planning;
    this.cancellations = cancellations;
    this.progress = progress;
    this.replies = replies;
    this.meters = meters;
  }

  public void solveNext() throws InterruptedException {
    Job job = backlog.take();
    job.leaveQueue();
    MDC.put(Logging.REQUEST_ID, job.request().requestId());
    try {
      if (!job.partition().hasEnded()) {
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
    Attempt attempt = progress.begin(job.origin(), job.request());
    PlanningResult result = answer(job, attempt);
    meters.solved(Duration.ofNanos(System.nanoTime() - startNanos));
    // An attempt that lost its partition is not the end of its request.
    progress.end(attempt, job.partition().hasEnded() ? null : Progress.of(result));
  }

  private PlanningResult answer(Job job, Attempt attempt) {
    try {
      return reply(job, planning.plan(job.request().read(), job::shouldStop, attempt::update));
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
