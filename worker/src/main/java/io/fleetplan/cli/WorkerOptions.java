package io.fleetplan.cli;

import io.fleetplan.planning.PlannerLimits;
import io.fleetplan.service.config.KafkaProperties;
import io.fleetplan.service.config.WorkerSettings;
import io.fleetplan.wire.RegistryConfig;
import io.fleetplan.wire.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings of a worker that {@code worker} and {@code dev} share. */
final class WorkerOptions {
  @Option(
      names = "--slots",
      paramLabel = "N",
      description = "Requests solved at once. Default: the processors.")
  private int slots = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--max-threads",
      paramLabel = "N",
      description = "The most threads that one request gets. Default: the processors.")
  private int maxThreads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--default-time-limit",
      paramLabel = "TIME",
      description = "For a request that names none. Default: 5s.")
  private Duration defaultTimeLimit = PlannerLimits.DEFAULT_TIME_LIMIT;

  @Option(
      names = "--max-time-limit",
      paramLabel = "TIME",
      description = "A longer time limit is lowered to this. Default: 10m.")
  private Duration maxTimeLimit = PlannerLimits.DEFAULT_MAX_TIME_LIMIT;

  @Option(
      names = "--warm-up",
      paramLabel = "TIME",
      description = "Spent on made-up requests before taking real ones. Default: 5s.")
  private Duration warmUp = WorkerSettings.DEFAULT_WARM_UP;

  @Option(
      names = "--topic-prefix",
      paramLabel = "PREFIX",
      description = "The topics are PREFIX.requests and so on. Default: planning.")
  private String topicPrefix = Topics.DEFAULT_PREFIX;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Of a new requests topic; no more workers get work. Default: 12.")
  private int partitions = WorkerSettings.DEFAULT_PARTITIONS;

  @Option(
      names = "--schema-registry-url",
      paramLabel = "URL",
      description = "Also read the Confluent wire format, and reply in kind.")
  private @Nullable String registryUrl;

  @Option(
      names = "--schema-registry-user",
      paramLabel = "USER",
      description = "For Basic authentication.")
  private @Nullable String registryUser;

  @Option(
      names = "--schema-registry-password",
      paramLabel = "PASSWORD",
      description = "Better set as a variable, which process lists do not show.")
  private @Nullable String registryPassword;

  @Option(
      names = "--schema-registry-ca-file",
      paramLabel = "FILE",
      description = "Certificates to trust for the registry: PEM, PKCS12 or JKS.")
  private @Nullable Path registryCaFile;

  @Option(
      names = "--register-schemas",
      negatable = true,
      fallbackValue = "true",
      description = "Register the schemas, or only look them up. Default: register.")
  private @Nullable Boolean registerSchemas;

  /** The settings so far, with the registry's flags put over the properties from a file. */
  WorkerSettings.Builder settings(String bootstrapServers, KafkaProperties properties) {
    if (defaultTimeLimit.isZero() || maxTimeLimit.isZero()) {
      throw new IllegalArgumentException(
          "--default-time-limit and --max-time-limit must be 1ms or more.");
    }
    if (maxThreads < 1) {
      throw new IllegalArgumentException("--max-threads is " + maxThreads + ". Give 1 or more.");
    }
    return WorkerSettings.builder(bootstrapServers)
        .slots(slots)
        .limits(new PlannerLimits(defaultTimeLimit, maxTimeLimit, maxThreads))
        .warmUp(warmUp)
        .topicPrefix(topicPrefix)
        .partitions(partitions)
        .kafka(properties.with(registry()));
  }

  private Map<String, String> registry() {
    Map<String, String> registry = new HashMap<>();
    if (registryUrl != null) {
      registry.put(RegistryConfig.URL, registryUrl);
    }
    if ((registryUser == null) != (registryPassword == null)) {
      throw new IllegalArgumentException(
          "--schema-registry-user and --schema-registry-password go together. Give both.");
    }
    if (registryUser != null) {
      registry.put(RegistryConfig.USER_INFO, registryUser + ":" + registryPassword);
    }
    if (registryCaFile != null) {
      registry.put(RegistryConfig.TRUSTSTORE_LOCATION, registryCaFile.toString());
    }
    if (registerSchemas != null) {
      registry.put(RegistryConfig.AUTO_REGISTER, registerSchemas.toString());
    }
    return registry;
  }
}
