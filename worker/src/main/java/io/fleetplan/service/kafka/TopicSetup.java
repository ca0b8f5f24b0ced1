package io.fleetplan.service.kafka;

import io.fleetplan.service.config.WorkerSettings;
import io.fleetplan.wire.Limits;
import io.fleetplan.wire.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the topics that are missing, and creates them. A topic that exists is never changed. */
public final class TopicSetup {
  /** A dead letter is the largest request plus the headers that explain it. */
  public static final int MAX_REPLY_BYTES = Limits.MAX_RECORD_BYTES + (1 << 16);

  private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
  private static final Duration PROGRESS_RETENTION = Duration.ofHours(1);
  private static final long PROGRESS_SEGMENT_BYTES = 64 << 20;

  private final Admin admin;
  private final WorkerSettings settings;

  public TopicSetup(Admin admin, WorkerSettings settings) {
    this.admin = admin;
    this.settings = settings;
  }

  /** Creates the topics as a worker with these settings would, without starting one. */
  public static void createFor(WorkerSettings settings) throws InterruptedException {
    try (Admin admin = new KafkaClients(settings).admin()) {
      TopicSetup setup = new TopicSetup(admin, settings);
      for (List<String> missing = setup.missing(); !missing.isEmpty(); missing = setup.missing()) {
        setup.create(missing);
      }
    } catch (ExecutionException e) {
      throw FatalException.of("The topics were not created", e, "Check that the broker is up.");
    }
  }

  public List<String> missing() throws ExecutionException, InterruptedException {
    List<String> missing = new ArrayList<>();
    var descriptions = admin.describeTopics(settings.topics().all()).topicNameValues();
    for (var description : descriptions.entrySet()) {
      try {
        description.getValue().get();
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
          throw e;
        }
        missing.add(description.getKey());
      }
    }
    return missing.stream().sorted().toList();
  }

  public void create(List<String> names) throws ExecutionException, InterruptedException {
    // Brokers that do not know the cap on decompressed records refuse a topic that names it.
    List<String> refused = create(names, true);
    if (!refused.isEmpty()) {
      create(refused, false);
    }
  }

  private List<String> create(List<String> names, boolean capDecompressed)
      throws ExecutionException, InterruptedException {
    List<String> refused = new ArrayList<>();
    List<NewTopic> topics = names.stream().map(name -> describe(name, capDecompressed)).toList();
    for (var creation : admin.createTopics(topics).values().entrySet()) {
      try {
        creation.getValue().get();
        LOG.debug("Created the topic {}", creation.getKey());
      } catch (ExecutionException e) {
        if (e.getCause() instanceof RetriableException) {
          throw e;
        } else if (capDecompressed && e.getCause() instanceof InvalidConfigurationException) {
          refused.add(creation.getKey());
        } else if (!(e.getCause() instanceof TopicExistsException)) {
          throw FatalException.of(
              "Cannot create the topic " + creation.getKey(),
              e,
              "Check --partitions, --replication-factor and the ACLs, or create it yourself.");
        }
      }
    }
    return refused;
  }

  private NewTopic describe(String name, boolean capDecompressed) {
    Topics topics = settings.topics();
    Map<String, String> config = new HashMap<>();
    config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE);
    if (name.equals(topics.progress())) {
      config.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(PROGRESS_RETENTION.toMillis()));
      config.put(TopicConfig.SEGMENT_BYTES_CONFIG, Long.toString(PROGRESS_SEGMENT_BYTES));
    } else {
      String maxBytes = Integer.toString(maxRecordBytes(name));
      config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, maxBytes);
      if (capDecompressed) {
        config.put(TopicConfig.MAX_DECOMPRESSED_MESSAGE_BYTES_CONFIG, maxBytes);
      }
    }
    boolean scales = name.equals(topics.requests());
    return new NewTopic(
            name,
            Optional.of(scales ? settings.partitions() : 1),
            Optional.ofNullable(settings.replicationFactor()))
        .configs(config);
  }

  private int maxRecordBytes(String name) {
    if (name.equals(settings.topics().cancellations())) {
      return 1 << 17;
    }
    return name.equals(settings.topics().requests()) ? Limits.MAX_RECORD_BYTES : MAX_REPLY_BYTES;
  }
}
