package io.fleetplan.service;

import io.fleetplan.StopReason;
import io.fleetplan.planning.Results;
import java.time.Instant;

/**
 * Stops cancelled solves, and answers cancelled and expired requests without giving them a slot.
 */
record Sweeper(Backlog backlog, Cancellations cancellations, Replies replies) {
  void sweep() {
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
    return job.shouldStop() || job.hasExpired(Instant.now());
  }

  private void applyCancellations(Job job) {
    if (cancellations.cover(job)) {
      job.cancel();
    }
  }
}
