package io.fleetplan.service;

import io.fleetplan.monitoring.Health;
import io.fleetplan.service.delivery.Assignment;
import io.fleetplan.service.delivery.Committer;
import io.fleetplan.service.delivery.InboundRecord;
import io.fleetplan.service.delivery.Outbox;
import io.fleetplan.service.scheduling.Admission;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.errors.WakeupException;

/** The one thread that reads requests and commits answers. It neither decodes nor solves. */
final class PollLoop {
  private static final Duration IDLE_WAIT = Duration.ofMillis(100);
  private static final int READS_PER_TURN = 1_000;

  private final Consumer<byte[], byte[]> consumer;
  private final Assignment assignment;
  private final Admission admission;
  private final Outbox outbox;
  private final Committer committer;
  private final Membership membership;
  private final Health health;

  PollLoop(
      Consumer<byte[], byte[]> consumer,
      Assignment assignment,
      Admission admission,
      Outbox outbox,
      Committer committer,
      Membership membership,
      Health health) {
    this.consumer = consumer;
    this.assignment = assignment;
    this.admission = admission;
    this.outbox = outbox;
    this.committer = committer;
    this.membership = membership;
    this.health = health;
  }

  /** Runs until {@code done}, and then leaves what is unanswered to the next owner. */
  void run(String topic, BooleanSupplier done) {
    membership.join(topic);
    try {
      boolean hasMoreToCommit = false;
      while (!done.getAsBoolean()) {
        health.beat();
        membership.rebalanceIfAsked();
        assignment.openAssigned();
        try {
          readRequests(!hasMoreToCommit);
          assignment.followPositions();
        } catch (OffsetOutOfRangeException outOfRange) {
          assignment.reposition(outOfRange);
        }
        hasMoreToCommit = committer.commit();
      }
      membership.handOverAll();
    } finally {
      assignment.remove(consumer.assignment());
    }
  }

  // One record a poll: a compressed batch can hold far more than the heap.
  private void readRequests(boolean mayWait) {
    for (int reads = 0; reads < READS_PER_TURN; reads++) {
      assignment.throttle(!health.isStopping());
      ConsumerRecords<byte[], byte[]> records = poll(mayWait && reads == 0);
      if (records.isEmpty()) {
        return;
      }
      for (ConsumerRecord<byte[], byte[]> record : records) {
        InboundRecord inbound = assignment.accept(record);
        if (inbound != null) {
          admission.accept(inbound);
        }
      }
    }
  }

  private ConsumerRecords<byte[], byte[]> poll(boolean mayWait) {
    try {
      return consumer.poll(mayWait && outbox.beginWaiting() ? IDLE_WAIT : Duration.ZERO);
    } catch (WakeupException answerIsReady) {
      return ConsumerRecords.empty();
    } finally {
      outbox.endWaiting();
    }
  }
}
