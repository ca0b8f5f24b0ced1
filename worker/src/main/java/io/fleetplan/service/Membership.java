package io.fleetplan.service;

import io.fleetplan.monitoring.Health;
import io.fleetplan.monitoring.Stalls.Stall;
import io.fleetplan.service.checkpoint.Checkpoints;
import io.fleetplan.service.delivery.Assignment;
import io.fleetplan.service.delivery.Committer;
import io.fleetplan.service.delivery.OwnedPartition;
import io.fleetplan.service.kafka.Cluster;
import java.util.Collection;
import java.util.List;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The worker as a member of its group: what it does as partitions come and go. */
final class Membership implements ConsumerRebalanceListener {
  private static final Logger LOG = LoggerFactory.getLogger(Membership.class);

  private final Consumer<byte[], byte[]> consumer;
  private final Assignment assignment;
  private final Committer committer;
  private final Checkpoints checkpoints;
  private final AssignmentAudit audit;
  private final Health health;
  private final Stall joining;

  Membership(
      Consumer<byte[], byte[]> consumer,
      Assignment assignment,
      Committer committer,
      Checkpoints checkpoints,
      AssignmentAudit audit,
      Cluster cluster,
      Health health) {
    this.consumer = consumer;
    this.assignment = assignment;
    this.committer = committer;
    this.checkpoints = checkpoints;
    this.audit = audit;
    this.health = health;
    this.joining = health.stalls().blocking("a place in the group", cluster::whyNotInGroup);
  }

  void join(String topic) {
    joining.waiting(true);
    consumer.subscribe(List.of(topic), this);
  }

  void rebalanceIfAsked() {
    if (audit.takeRebalance()) {
      consumer.enforceRebalance("a partition has no owner");
    }
  }

  void handOverAll() {
    if (health.brokerAnswers()) {
      handOver(consumer.assignment());
    }
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    assignment.add(partitions);
    joining.waiting(false);
    health.joinedGroup();
    if (!partitions.isEmpty()) {
      LOG.info("Took partitions {}", numbers(partitions));
    }
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    handOver(partitions);
    LOG.info("Handed back partitions {}", numbers(partitions));
  }

  @Override
  public void onPartitionsLost(Collection<TopicPartition> partitions) {
    assignment.remove(partitions);
    joining.waiting(true);
    LOG.warn("Lost partitions {}: the group had given this worker up", numbers(partitions));
  }

  private void handOver(Collection<TopicPartition> ids) {
    List<OwnedPartition> leaving =
        assignment.partitions().stream().filter(owned -> ids.contains(owned.id())).toList();
    if (!leaving.isEmpty()) {
      leaving.forEach(OwnedPartition::beginHandover);
      committer.commitBeforeHandover();
      checkpoints.handOver();
    }
    assignment.remove(ids);
  }

  private static List<Integer> numbers(Collection<TopicPartition> partitions) {
    return partitions.stream().map(TopicPartition::partition).sorted().toList();
  }
}
