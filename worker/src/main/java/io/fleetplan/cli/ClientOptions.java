package io.fleetplan.cli;

import io.fleetplan.client.PlanningClient;
import io.fleetplan.service.config.KafkaProperties;
import io.fleetplan.wire.RegistryConfig;
import io.fleetplan.wire.Topics;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags by which submit, result and cancel reach the workers. */
final class ClientOptions {
  private static final String DEFAULT_SERVERS = "localhost:9092";

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      defaultValue = "${env:FLEETPLAN_BOOTSTRAP_SERVERS}",
      description = "Kafka brokers, with commas between them. Default: " + DEFAULT_SERVERS + ".")
  private @Nullable String bootstrapServers;

  @Option(
      names = "--topic-prefix",
      paramLabel = "PREFIX",
      defaultValue = "${env:FLEETPLAN_TOPIC_PREFIX:-" + Topics.DEFAULT_PREFIX + "}",
      description = "The workers' topic prefix. Default: " + Topics.DEFAULT_PREFIX + ".")
  private String topicPrefix = Topics.DEFAULT_PREFIX;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      defaultValue = "${env:FLEETPLAN_KAFKA_CONFIG}",
      description = "A properties file for the Kafka client and the registry: TLS, credentials.")
  private @Nullable Path kafkaConfig;

  @Option(
      names = "--schema-registry-url",
      paramLabel = "URL",
      defaultValue = "${env:FLEETPLAN_SCHEMA_REGISTRY_URL}",
      description = "Use the Confluent wire format, with this registry.")
  private @Nullable String registryUrl;

  /** Runs a command's work on a connected client, and returns its exit status. */
  int run(ToIntFunction<PlanningClient> work) {
    KafkaProperties properties = KafkaProperties.none();
    try {
      if (kafkaConfig != null) {
        properties = KafkaProperties.read(kafkaConfig);
      }
      Topics topics = new Topics(topicPrefix);
      try (PlanningClient client = PlanningClient.connect(config(properties), topics)) {
        return work.applyAsInt(client);
      }
    } catch (IllegalArgumentException | KafkaException e) {
      boolean usersFault =
          e instanceof IllegalArgumentException
              || e instanceof ConfigException
              || e.getCause() instanceof ConfigException;
      throw new CommandFailure(
          usersFault ? ExitStatus.BAD_INPUT : ExitStatus.FAILURE,
          properties.redact(String.valueOf(e.getMessage())));
    }
  }

  private Map<String, Object> config(KafkaProperties properties) {
    Map<String, Object> config = properties.shared();
    config.putIfAbsent(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, DEFAULT_SERVERS);
    if (bootstrapServers != null) {
      config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
    }
    if (registryUrl != null) {
      config.put(RegistryConfig.URL, registryUrl);
    }
    return config;
  }
}
