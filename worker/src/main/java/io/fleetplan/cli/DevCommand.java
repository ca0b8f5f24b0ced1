package io.fleetplan.cli;

import io.fleetplan.broker.EmbeddedBroker;
import io.fleetplan.monitoring.HttpEndpoint;
import io.fleetplan.service.Worker;
import io.fleetplan.service.config.KafkaProperties;
import io.fleetplan.service.config.WorkerSettings;
import io.fleetplan.service.kafka.FatalException;
import io.fleetplan.service.kafka.TopicSetup;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "dev",
    description = "Runs a Kafka broker and a worker on this machine until it is stopped.",
    footer = {"%nExample:", "  fleetplan dev --port 9092 --data-dir dev-data"})
final class DevCommand implements Callable<Integer> {
  private static final Duration STARTUP = Duration.ofMinutes(2);

  // Somebody at a terminal has pressed Ctrl-C, and will not wait for a solve.
  private static final Duration GRACE_PERIOD = Duration.ofSeconds(1);

  @Spec private CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The broker's port on 127.0.0.1; 0 takes any free one. Default: 9092.")
  private int port = 9092;

  @Option(
      names = "--data-dir",
      paramLabel = "FOLDER",
      description = "Keeps the topics between runs. Default: nothing is kept.")
  private @Nullable Path dataFolder;

  @Option(names = "--no-worker", description = "Only the broker and the topics.")
  private boolean noWorker;

  @Mixin private WorkerOptions options;
  @Mixin private MonitoringOptions monitoring;

  @Override
  public Integer call() throws InterruptedException {
    try (OrderlyExit exit = new OrderlyExit()) {
      // Wrong settings are refused before the broker has taken its time to start.
      monitoring.startLog(settings(EmbeddedBroker.HOST + ":" + port));
      EmbeddedBroker broker = exit.open(() -> EmbeddedBroker.start(port, dataFolder));
      WorkerSettings settings = settings(broker.bootstrapServers());
      if (noWorker) {
        TopicSetup.createFor(settings);
        announce(settings, "Kafka is");
        new CountDownLatch(1).await();
      } else {
        HttpEndpoint endpoint = exit.open(monitoring::listenAnywhere);
        Worker worker = exit.open(() -> Worker.start(settings));
        MonitoringOptions.serve(endpoint, worker);
        worker.awaitReady(STARTUP);
        announce(settings, "Kafka and a worker are");
        worker.awaitEnd();
      }
      return 0;
    } catch (IllegalArgumentException e) {
      throw new CommandFailure(ExitStatus.BAD_INPUT, String.valueOf(e.getMessage()));
    } catch (FatalException | IllegalStateException e) {
      throw new CommandFailure(ExitStatus.FAILURE, String.valueOf(e.getMessage()));
    }
  }

  private WorkerSettings settings(String bootstrapServers) {
    return options
        .settings(bootstrapServers, KafkaProperties.none())
        .workerId("dev")
        .gracePeriod(GRACE_PERIOD)
        .build();
  }

  private void announce(WorkerSettings settings, String subject) {
    PrintWriter out = spec.commandLine().getOut();
    out.printf("%s ready at %s. Stop with Ctrl-C.%n", subject, settings.bootstrapServers());
    out.flush();
  }
}
