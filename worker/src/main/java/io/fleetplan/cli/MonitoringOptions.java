package io.fleetplan.cli;

import io.fleetplan.monitoring.HttpEndpoint;
import io.fleetplan.monitoring.LogDetail;
import io.fleetplan.monitoring.LogFormat;
import io.fleetplan.monitoring.Logging;
import io.fleetplan.service.Worker;
import io.fleetplan.service.config.WorkerSettings;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** Where a worker's metrics, health and log go. */
final class MonitoringOptions {
  private static final int DEFAULT_PORT = 9464;

  @Option(
      names = "--metrics-port",
      paramLabel = "PORT",
      description = "For /metrics and /health; 0 takes any free port. Default: 9464.")
  private @Nullable Integer port;

  @Option(
      names = "--metrics-host",
      paramLabel = "HOST",
      description = "The address to listen on; 0.0.0.0 in a container. Default: 127.0.0.1.")
  private String host = "127.0.0.1";

  @Option(
      names = "--log-format",
      paramLabel = "FORMAT",
      description = "plain or json. Default: plain.")
  private LogFormat logFormat = LogFormat.PLAIN;

  @Option(
      names = "--log-level",
      paramLabel = "LEVEL",
      description = "error, warn, info, or debug with the Kafka client's log. Default: info.")
  private LogDetail logDetail = LogDetail.INFO;

  void startLog(WorkerSettings settings) {
    Logging.use(logFormat, logDetail, settings.kafka()::redact);
  }

  boolean logsJson() {
    return logFormat == LogFormat.JSON;
  }

  HttpEndpoint listen() {
    return new HttpEndpoint(host, port == null ? DEFAULT_PORT : port);
  }

  /** Like {@link #listen}, but takes any free port if none was named and the default is taken. */
  HttpEndpoint listenAnywhere() {
    try {
      return listen();
    } catch (IllegalArgumentException taken) {
      if (port != null) {
        throw taken;
      }
      return new HttpEndpoint(host, 0);
    }
  }

  static void serve(HttpEndpoint endpoint, Worker worker) {
    worker.meters().includeJvm();
    endpoint.serve(worker.meters(), worker.health());
    LoggerFactory.getLogger(HttpEndpoint.class).info("Metrics and health at {}", endpoint.url());
  }
}
