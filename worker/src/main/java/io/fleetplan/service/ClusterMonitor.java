package io.fleetplan.service;

import io.fleetplan.monitoring.Health;
import io.fleetplan.monitoring.Stalls.Stall;
import io.fleetplan.service.cancellation.CancellationReader;
import io.fleetplan.service.config.WorkerSettings;
import io.fleetplan.service.delivery.OwnedPartition;
import io.fleetplan.service.delivery.RequestsTopic;
import io.fleetplan.service.delivery.RequestsTopic.Identity;
import io.fleetplan.service.kafka.Cluster;
import io.fleetplan.service.kafka.FatalException;
import io.fleetplan.service.kafka.TopicSetup;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps asking the cluster for the topics and the lag, since a consumer that cannot read just
 * returns no records. It reports each change once.
 */
final class ClusterMonitor {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterMonitor.class);
  private static final long INTERVAL_MILLIS = 1_000;

  private final Cluster cluster;
  private final TopicSetup setup;
  private final WorkerSettings settings;
  private final RequestsTopic requests;
  private final CancellationReader cancellations;
  private final Collection<OwnedPartition> partitions;
  private final Health health;
  private final AssignmentAudit audit;
  private final Stall unreadable;
  private volatile Map<TopicPartition, Long> endOffsets = Map.of();
  private volatile String whyUnreadable = "";
  private volatile String trouble = "";

  ClusterMonitor(
      Cluster cluster,
      TopicSetup setup,
      WorkerSettings settings,
      RequestsTopic requests,
      CancellationReader cancellations,
      Collection<OwnedPartition> partitions,
      AssignmentAudit audit,
      Health health) {
    this.cluster = cluster;
    this.setup = setup;
    this.settings = settings;
    this.requests = requests;
    this.cancellations = cancellations;
    this.partitions = partitions;
    this.audit = audit;
    this.health = health;
    this.unreadable = health.stalls().delaying("requests", () -> whyUnreadable);
  }

  /** Whether the broker answers and has all the topics, which this creates if it may. */
  boolean check() throws InterruptedException {
    try {
      List<String> missing = setup.missing(settings.topics().all());
      if (missing.isEmpty()) {
        cancellations.observe(
            Identity.of(cluster.describe(settings.topics().cancellations()).get()).id());
        report("");
        return true;
      }
      if (settings.createTopics()) {
        setup.create(missing);
      } else {
        report("The topics " + missing + " do not exist, and --no-create-topics is set");
      }
    } catch (ExecutionException e) {
      FatalException.throwIfHopeless(e);
      if (e.getCause() instanceof UnknownTopicOrPartitionException) {
        // Deleted between two questions; the next check will say so.
        return false;
      }
      report(
          "Kafka at " + settings.bootstrapServers() + " does not answer",
          () -> cluster.resolves() ? "" : ": the name does not resolve");
    }
    return false;
  }

  void watch() throws InterruptedException {
    Thread.sleep(INTERVAL_MILLIS);
    if (!check()) {
      return;
    }
    try {
      TopicDescription topic = cluster.describe(settings.topics().requests()).get();
      requests.observe(Identity.of(topic));
      audit.check(topic.partitions().size());
      watchPartitions(topic);
    } catch (ExecutionException e) {
      LOG.debug("The lag keeps its last value: {}", String.valueOf(e));
    }
  }

  /** Whether it has logged an outage that still lasts. */
  boolean reportsTrouble() {
    return !trouble.isEmpty();
  }

  long lag() {
    Map<TopicPartition, Long> ends = endOffsets;
    return partitions.stream()
        .mapToLong(partition -> partition.lag(ends.getOrDefault(partition.id(), 0L)))
        .sum();
  }

  private void watchPartitions(TopicDescription topic)
      throws ExecutionException, InterruptedException {
    List<TopicPartition> ids = partitions.stream().map(OwnedPartition::id).toList();
    for (TopicPartitionInfo info : topic.partitions()) {
      TopicPartition id = new TopicPartition(topic.name(), info.partition());
      if (ids.contains(id) && (info.leader() == null || info.leader().isEmpty())) {
        holdUp(id + " has no leader. Bring back a broker that holds it.");
        return;
      }
    }
    Map<TopicPartition, Long> before = endOffsets;
    // In this order, the first is ahead only if a transaction is open.
    Map<TopicPartition, Long> written = cluster.endOffsets(ids, IsolationLevel.READ_UNCOMMITTED);
    Map<TopicPartition, Long> stable = cluster.endOffsets(ids, IsolationLevel.READ_COMMITTED);
    endOffsets = stable;
    for (var end : stable.entrySet()) {
      if (end.getValue().equals(before.get(end.getKey()))
          && end.getValue() < written.getOrDefault(end.getKey(), 0L)) {
        holdUp(
            "a producer's open transaction at offset %s of %s hides all later records until it ends."
                .formatted(end.getValue(), end.getKey()));
        return;
      }
    }
    unreadable.waiting(false);
  }

  private void holdUp(String why) {
    whyUnreadable = why;
    unreadable.waiting(true);
  }

  private void report(String now) {
    report(now, () -> "");
  }

  private void report(String now, Supplier<String> detail) {
    health.brokerAnswers(now.isEmpty());
    if (now.isEmpty() && !trouble.isEmpty()) {
      LOG.info("Kafka is available again");
    } else if (!now.equals(trouble)) {
      LOG.warn("{}{}. The worker keeps trying.", now, detail.get());
    }
    trouble = now;
  }
}
