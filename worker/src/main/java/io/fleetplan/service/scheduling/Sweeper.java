package io.fleetplan.service.scheduling;

import io.fleetplan.StopReason;
import io.fleetplan.planning.Results;
import io.fleetplan.service.cancellation.Cancellations;
import io.fleetplan.service.delivery.Replies;
import java.time.Instant;

/**
 * Stops cancelled solves, and answers cancelled and expired requests without giving them a slot.
 */
public record Sweeper(Backlog backlog, Cancellations cancellations, Replies replies) {
  public void sweep() {
    for (Job job : backlog.withdraw(this::isUnwanted)) {
      job.leaveQueue();
      StopReason reason = job.isCancelled() ? StopReason.CANCELLED : StopReason.EXPIRED;
      if (!job.partition().hasEnded()) {
        replies.result(
            job.origin(),
            job.request().replyFormat(),
            Results.unsolved(job.request().requestId(), reason));
      }
    }
    backlog.running().forEach(this::applyCancellations);
  }

  private boolean isUnwanted(Job job) {
    applyCancellations(job);
    // A saved plan is a better answer than none, and the slots see to that.
    return job.hasSavedPlan()
        ? job.partition().hasEnded()
        : job.shouldStop() || job.hasExpired(Instant.now());
  }

  private void applyCancellations(Job job) {
    if (cancellations.cover(job.request().requestId(), job.origin())) {
      job.cancel();
    }
  }
}
