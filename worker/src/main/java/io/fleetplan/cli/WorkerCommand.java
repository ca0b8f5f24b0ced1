package io.fleetplan.cli;

import io.fleetplan.monitoring.HttpEndpoint;
import io.fleetplan.service.Worker;
import io.fleetplan.service.config.KafkaProperties;
import io.fleetplan.service.config.WorkerSettings;
import io.fleetplan.service.kafka.FatalException;
import io.fleetplan.service.scheduling.Planning;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "worker",
    description = "Answers planning requests from Kafka until it is stopped.",
    defaultValueProvider = EnvironmentDefaults.class,
    footer = {
      "%nEach option is also a variable: FLEETPLAN_SLOTS=4, FLEETPLAN_CREATE_TOPICS=false.",
      "%nExample:",
      "  fleetplan worker --bootstrap-servers localhost:9092 --slots 4 --worker-id depot-1"
    })
final class WorkerCommand implements Callable<Integer> {
  @Option(
      names = "--bootstrap-servers",
      required = true,
      paramLabel = "HOST:PORT",
      description = "Kafka brokers, with commas between them.")
  private String bootstrapServers = "";

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for TLS and SASL.")
  private @Nullable Path kafkaConfig;

  @Option(
      names = "--worker-id",
      paramLabel = "ID",
      description = "Unique, and best kept across restarts. Default: one made up.")
  private @Nullable String workerId;

  @Option(
      names = "--group-id",
      paramLabel = "GROUP",
      description = "The consumer group. Default: PREFIX.workers.")
  private @Nullable String groupId;

  @Option(
      names = "--grace-period",
      paramLabel = "TIME",
      description = "What running solves get after SIGTERM. Default: 25s.")
  private Duration gracePeriod = WorkerSettings.DEFAULT_GRACE_PERIOD;

  @Option(
      names = "--create-topics",
      negatable = true,
      fallbackValue = "true",
      description = "Create missing topics, or wait for them. Default: create.")
  private @Nullable Boolean createTopics;

  @Option(
      names = "--replication-factor",
      paramLabel = "N",
      description = "Of new topics. Default: the broker's.")
  private @Nullable Short replicationFactor;

  @Mixin private WorkerOptions options;
  @Mixin private MonitoringOptions monitoring;

  private @Nullable Planning planning;

  /** Replaces the planner, so that fault tests can run this very command. */
  void planWith(Planning planning) {
    this.planning = planning;
  }

  @Override
  public Integer call() throws InterruptedException {
    try (OrderlyExit exit = new OrderlyExit()) {
      WorkerSettings settings = settings();
      monitoring.startLog(settings);
      HttpEndpoint endpoint = exit.open(monitoring::listen);
      Worker worker =
          exit.open(
              () -> planning == null ? Worker.start(settings) : Worker.start(settings, planning));
      MonitoringOptions.serve(endpoint, worker);
      worker.awaitEnd();
      return 0;
    } catch (IllegalArgumentException e) {
      throw new CommandFailure(ExitStatus.BAD_INPUT, String.valueOf(e.getMessage()));
    } catch (FatalException e) {
      if (!monitoring.logsJson()) {
        throw new CommandFailure(ExitStatus.FAILURE, String.valueOf(e.getMessage()));
      }
      LoggerFactory.getLogger(Worker.class).error("{}", e.getMessage());
      return ExitStatus.FAILURE;
    }
  }

  WorkerSettings settings() {
    return options
        .settings(
            bootstrapServers,
            kafkaConfig == null ? KafkaProperties.none() : KafkaProperties.read(kafkaConfig))
        .workerId(workerId)
        .groupId(groupId)
        .gracePeriod(gracePeriod)
        .createTopics(createTopics == null || createTopics)
        .replicationFactor(replicationFactor)
        .build();
  }
}
