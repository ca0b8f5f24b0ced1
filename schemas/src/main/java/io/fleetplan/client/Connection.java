package io.fleetplan.client;

import io.fleetplan.wire.Limits;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Makes the Kafka clients of one cluster, and puts their failures into words. */
final class Connection {
  static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);
  static final Duration PATIENCE = Duration.ofSeconds(15);

  private final Map<String, Object> config;
  private final String servers;
  private final Set<String> topicsSeen = ConcurrentHashMap.newKeySet();

  Connection(Map<String, ?> config) {
    this.config = new HashMap<>(config);
    this.servers = BootstrapProbe.requireListening(config);
  }

  Producer<byte[], byte[]> newProducer() {
    Map<String, Object> properties = new HashMap<>(config);
    properties.putIfAbsent(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Limits.MAX_RECORD_BYTES);
    properties.putIfAbsent(ProducerConfig.BUFFER_MEMORY_CONFIG, 2L * Limits.MAX_RECORD_BYTES);
    properties.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 0);
    properties.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis());
    // On a topic created a moment ago, a later batch can land first and stall the earlier one.
    properties.putIfAbsent(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
    // Replies are matched by the offset, which only an acknowledgement gives.
    properties.put(ProducerConfig.ACKS_CONFIG, "all");
    properties.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
    try {
      return new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    } catch (KafkaException e) {
      throw failure("connect", e);
    }
  }

  /** Past the producer's own time-out, which it misses while a broker cannot give it an id. */
  long writePatienceMillis() {
    Object delivery =
        config.getOrDefault(
            ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
            ProducerConfig.configDef()
                .defaultValues()
                .get(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG));
    Object block = config.getOrDefault(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis());
    return Long.parseLong(String.valueOf(delivery).trim())
        + Math.min(PATIENCE.toMillis(), Long.parseLong(String.valueOf(block).trim()));
  }

  /** A consumer outside any group. The caller closes it with {@link #close}. */
  Consumer<byte[], byte[]> newConsumer(IsolationLevel isolation) {
    Map<String, Object> properties = new HashMap<>(config);
    properties.putIfAbsent(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
    properties.putIfAbsent(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 30_000);
    // A fetch that waits for records holds up the next seek, and closing.
    properties.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolation.toString());
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
    try {
      return new KafkaConsumer<>(
          properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    } catch (KafkaException e) {
      throw failure("connect", e);
    }
  }

  static void close(Consumer<?, ?> consumer) {
    consumer.close(CloseOptions.timeout(CLOSE_TIMEOUT));
  }

  /** Lends a new consumer for one task on a topic. */
  <T> T read(String topic, IsolationLevel isolation, Function<Consumer<byte[], byte[]>, T> task) {
    Consumer<byte[], byte[]> consumer = newConsumer(isolation);
    try {
      return task.apply(consumer);
    } catch (KafkaException e) {
      throw failure("read " + topic, e);
    } finally {
      close(consumer);
    }
  }

  /** A producer would wait for a missing topic, or have the broker create one nobody reads. */
  void requireTopic(String topic) {
    if (!topicsSeen.contains(topic)) {
      read(topic, IsolationLevel.READ_UNCOMMITTED, consumer -> partitions(consumer, topic));
    }
  }

  /** Where the next record of each partition will go. */
  Map<TopicPartition, Long> endOffsets(String topic) {
    return read(
        topic,
        IsolationLevel.READ_UNCOMMITTED,
        consumer -> consumer.endOffsets(partitions(consumer, topic)));
  }

  /** Empty on a cluster whose topics have no ids. */
  Optional<Uuid> topicId(String topic) {
    try (Admin admin = Admin.create(config)) {
      var options = new DescribeTopicsOptions().timeoutMs((int) PATIENCE.toMillis());
      return Optional.ofNullable(
              admin.describeTopics(List.of(topic), options).allTopicNames().get().get(topic))
          .map(TopicDescription::topicId)
          .filter(id -> !id.equals(Uuid.ZERO_UUID));
    } catch (ExecutionException | KafkaException e) {
      throw failure("describe " + topic, e);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  List<TopicPartition> partitions(Consumer<?, ?> consumer, String topic) {
    List<TopicPartition> partitions =
        consumer.partitionsFor(topic).stream()
            .map(info -> new TopicPartition(topic, info.partition()))
            .toList();
    if (partitions.isEmpty()) {
      throw new PlanningClientException(
          ("Kafka at %s has no topic %s. Check the topic prefix, or start a worker, which creates"
                  + " the topics.")
              .formatted(servers, topic));
    }
    topicsSeen.add(topic);
    return partitions;
  }

  KafkaException failure(String action, Exception thrown) {
    if (thrown instanceof PlanningClientException || thrown instanceof InterruptException) {
      return (KafkaException) thrown;
    }
    Throwable cause = thrown;
    while (cause.getCause() != null && remedy(cause).isEmpty()) {
      cause = cause.getCause();
    }
    String reason = String.valueOf(cause.getMessage()).replaceFirst("\\.?\\s*$", ".");
    return new PlanningClientException(
        "Cannot %s at %s: %s%s".formatted(action, servers, reason, remedy(cause)), thrown);
  }

  private static String remedy(Throwable cause) {
    if (cause instanceof TimeoutException) {
      return " Check that this is a Kafka broker, that it is up, and security.protocol.";
    } else if (cause instanceof AuthenticationException) {
      return " Check the credentials and the TLS settings.";
    } else if (cause instanceof AuthorizationException) {
      return " Check this user's ACLs.";
    } else if (cause instanceof RecordTooLargeException) {
      return " Set the topic's max.message.bytes to " + Limits.MAX_RECORD_BYTES + ".";
    }
    return "";
  }
}
