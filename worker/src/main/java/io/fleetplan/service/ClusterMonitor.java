package io.fleetplan.service;

import io.fleetplan.monitoring.Health;
import io.fleetplan.service.config.WorkerSettings;
import io.fleetplan.service.delivery.OwnedPartition;
import io.fleetplan.service.kafka.FatalException;
import io.fleetplan.service.kafka.TopicSetup;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps asking the broker for the topics and the lag, since a consumer whose broker is away just
 * returns no records. It reports each change once.
 */
final class ClusterMonitor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterMonitor.class);
  private static final long INTERVAL_MILLIS = 1_000;

  private final Admin admin;
  private final WorkerSettings settings;
  private final TopicSetup setup;
  private final Collection<OwnedPartition> partitions;
  private final Health health;
  private volatile Map<TopicPartition, Long> endOffsets = Map.of();
  private String trouble = "";

  ClusterMonitor(
      Admin admin, WorkerSettings settings, Collection<OwnedPartition> partitions, Health health) {
    this.admin = admin;
    this.settings = settings;
    this.setup = new TopicSetup(admin, settings);
    this.partitions = partitions;
    this.health = health;
  }

  /** Whether the broker answers and has all the topics, which this creates if it may. */
  boolean check() throws InterruptedException {
    try {
      List<String> missing = setup.missing();
      if (missing.isEmpty()) {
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
      report("Kafka at " + settings.bootstrapServers() + " does not answer");
    }
    return false;
  }

  void watch() throws InterruptedException {
    Thread.sleep(INTERVAL_MILLIS);
    if (check()) {
      fetchEndOffsets();
    }
  }

  long lag() {
    Map<TopicPartition, Long> ends = endOffsets;
    return partitions.stream()
        .mapToLong(partition -> partition.lag(ends.getOrDefault(partition.id(), 0L)))
        .sum();
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  private void fetchEndOffsets() throws InterruptedException {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    partitions.forEach(partition -> latest.put(partition.id(), OffsetSpec.latest()));
    try {
      Map<TopicPartition, Long> ends = new HashMap<>();
      admin
          .listOffsets(latest, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
          .all()
          .get()
          .forEach((id, end) -> ends.put(id, end.offset()));
      endOffsets = ends;
    } catch (ExecutionException e) {
      LOG.debug("The lag keeps its last value", e);
    }
  }

  private void report(String now) {
    health.brokerAnswers(now.isEmpty());
    if (now.equals(trouble)) {
      return;
    }
    trouble = now;
    if (now.isEmpty()) {
      LOG.info("Kafka is available again");
    } else {
      LOG.warn("{}. The worker keeps trying.", now);
    }
  }
}
