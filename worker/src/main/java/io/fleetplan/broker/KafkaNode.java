package io.fleetplan.broker;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.FaultHandlerFactory;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.KRaftMetadataCache;
import org.apache.kafka.raft.QuorumConfig;
import org.apache.kafka.server.fault.FaultHandler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Kafka's controller and broker, of which the broker starts only once its last run has been fenced.
 *
 * <p>{@code KafkaRaftServer} starts both at once. The broker then leads on stale metadata until it
 * is fenced, and Kafka 4.4 drops the markers of a transaction that ends at that moment, which
 * leaves it open for good.
 */
final class KafkaNode {
  private static final Logger LOG = LoggerFactory.getLogger(KafkaNode.class);
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final long GLANCE_MILLIS = 10;

  private final int nodeId;
  private final ControllerServer controller;
  private final BrokerServer broker;

  /** For a folder that is formatted. */
  KafkaNode(KafkaConfig config, Listeners listeners, String remedy) {
    nodeId = config.nodeId();
    var stored =
        KafkaRaftServer.initializeLogDirs(
            config, LoggerFactory.getLogger(KafkaRaftServer.class), "");
    SharedServer shared =
        new SharedServer(
            config,
            stored._1(),
            Time.SYSTEM,
            new Metrics(),
            CompletableFuture.completedFuture(
                QuorumConfig.parseVoterConnections(config.quorumConfig().voters())),
            List.of(),
            explaining(remedy),
            listeners);
    broker = new BrokerServer(shared);
    controller = new ControllerServer(shared, KafkaRaftServer.configSchema(), stored._2());
  }

  void start() throws InterruptedException, TimeoutException {
    controller.startup();
    KRaftMetadataCache metadata = controller.metadataCache();
    long startNanos = System.nanoTime();
    while (metadata.currentImage().isEmpty() || metadata.hasAliveBroker(nodeId)) {
      if (System.nanoTime() - startNanos > PATIENCE.toNanos()) {
        throw new TimeoutException("its controller found no quorum");
      }
      Thread.sleep(GLANCE_MILLIS);
    }
    broker.startup();
  }

  void stop() {
    broker.shutdown();
    controller.shutdown();
    broker.awaitShutdown();
    controller.awaitShutdown();
  }

  /** Kafka halts the process on a fatal fault, and says why only in its own log, which is off. */
  private static FaultHandlerFactory explaining(String remedy) {
    return (name, isFatal, action) -> {
      FaultHandler standard = new StandardFaultHandlerFactory().build(name, isFatal, action);
      return (message, cause) -> {
        if (isFatal) {
          String why = cause == null ? message : EmbeddedBroker.rootCause(cause).toString();
          LOG.error("The embedded broker failed ({}). {}", why, remedy);
        }
        return standard.handleFault(message, cause);
      };
    };
  }
}
