package io.fleetplan.service;

import io.fleetplan.monitoring.Health;
import io.fleetplan.service.delivery.Assignment;
import io.fleetplan.service.delivery.Committer;
import io.fleetplan.service.delivery.InboundRecord;
import io.fleetplan.service.delivery.Outbox;
import io.fleetplan.service.delivery.OwnedPartition;
import io.fleetplan.service.scheduling.Admission;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one thread that reads requests and commits answers. It neither decodes nor solves. */
final class PollLoop implements ConsumerRebalanceListener {
  private static final Logger LOG = LoggerFactory.getLogger(PollLoop.class);
  private static final Duration IDLE_WAIT = Duration.ofMillis(100);
  private static final int READS_PER_TURN = 1_000;

  private final Consumer<byte[], byte[]> consumer;
  private final Assignment assignment;
  private final Admission admission;
  private final Outbox outbox;
  private final Committer committer;
  private final Health health;

  PollLoop(
      Consumer<byte[], byte[]> consumer,
      Assignment assignment,
      Admission admission,
      Outbox outbox,
      Committer committer,
      Health health) {
    this.consumer = consumer;
    this.assignment = assignment;
    this.admission = admission;
    this.outbox = outbox;
    this.committer = committer;
    this.health = health;
  }

  /** Runs until {@code done}, and then leaves what is unanswered to the next owner. */
  void run(String topic, BooleanSupplier done) {
    consumer.subscribe(List.of(topic), this);
    try {
      while (!done.getAsBoolean()) {
        health.beat();
        assignment.openAssigned();
        readRequests();
        assignment.followPositions();
        committer.commit();
      }
    } finally {
      assignment.removeAll();
    }
  }

  // One record a poll: a compressed batch can hold far more than the heap.
  private void readRequests() {
    boolean mayWait = true;
    for (int reads = 0; reads < READS_PER_TURN; reads++) {
      assignment.throttle(!health.isStopping());
      ConsumerRecords<byte[], byte[]> records = poll(mayWait);
      if (records.isEmpty()) {
        return;
      }
      records.forEach(this::accept);
      mayWait = false;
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

  private void accept(ConsumerRecord<byte[], byte[]> record) {
    TopicPartition id = new TopicPartition(record.topic(), record.partition());
    OwnedPartition partition = assignment.at(id, record.offset());
    if (partition.read(record.offset())) {
      admission.accept(new InboundRecord(partition, record));
    }
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    assignment.add(partitions);
    health.joinedGroup();
    if (!partitions.isEmpty()) {
      LOG.info("Took partitions {}", numbers(partitions));
    }
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    committer.commitBeforeHandover();
    assignment.remove(partitions);
    LOG.info("Handed back partitions {}", numbers(partitions));
  }

  @Override
  public void onPartitionsLost(Collection<TopicPartition> partitions) {
    assignment.remove(partitions);
    LOG.warn("Lost partitions {}: the group had given this worker up", numbers(partitions));
  }

  private static List<Integer> numbers(Collection<TopicPartition> partitions) {
    return partitions.stream().map(TopicPartition::partition).sorted().toList();
  }
}
