package io.fleetplan.broker;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import org.apache.kafka.metadata.storage.Formatter;
import org.jspecify.annotations.Nullable;

/** A Kafka node in this process that listens on loopback only. */
public final class EmbeddedBroker implements AutoCloseable {
  /** The one address that the broker listens on. */
  public static final String HOST = "127.0.0.1";

  /** The listener for clients, which also serves other brokers. */
  public static final String CLIENTS = "PLAINTEXT";

  /** The listener of the node's controller. */
  public static final String CONTROLLER = "CONTROLLER";

  // Fixed, so that a data folder can be opened again and several nodes can form a cluster.
  private static final String CLUSTER_ID = "ZmxlZXRwbGFuLWJyb2tlcg";

  private final KafkaNode node;
  private final Listeners listeners;
  private final DataFolder folder;
  private boolean closed;

  private EmbeddedBroker(KafkaNode node, Listeners listeners, DataFolder folder) {
    this.node = node;
    this.listeners = listeners;
    this.folder = folder;
  }

  /**
   * Starts a cluster of one node, and returns once it serves clients.
   *
   * @param port the port for clients, or 0 for any free one
   * @param dataFolder keeps the topics between runs; null for a folder that is deleted on close
   * @throws IllegalArgumentException if the port is taken or the folder is in use or holds other
   *     files
   * @throws IllegalStateException if Kafka fails to start
   */
  public static EmbeddedBroker start(int port, @Nullable Path dataFolder) {
    return start(port, dataFolder, Map.of());
  }

  /** Starts a node whose broker properties are changed by {@code overrides}. */
  public static EmbeddedBroker start(
      int port, @Nullable Path dataFolder, Map<String, String> overrides) {
    return start(Map.of(CLIENTS, port, CONTROLLER, 0), dataFolder, overrides);
  }

  /**
   * Starts a node with a port for each listener: {@link #CLIENTS}, {@link #CONTROLLER} and more.
   */
  public static EmbeddedBroker start(
      Map<String, Integer> ports, @Nullable Path dataFolder, Map<String, String> overrides) {
    Listeners listeners = new Listeners(ports);
    try {
      DataFolder folder = dataFolder == null ? DataFolder.temporary() : DataFolder.at(dataFolder);
      return new EmbeddedBroker(startNode(listeners, folder, overrides), listeners, folder);
    } catch (RuntimeException e) {
      listeners.close();
      throw e;
    }
  }

  public String bootstrapServers() {
    return address(CLIENTS);
  }

  public String address(String listener) {
    return listeners.address(listener);
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      node.stop();
    } finally {
      listeners.close();
      folder.close();
    }
  }

  /** Kafka's outer messages say only what it was waiting for. */
  static Throwable rootCause(Throwable failure) {
    return failure.getCause() == null ? failure : rootCause(failure.getCause());
  }

  private static KafkaNode startNode(
      Listeners listeners, DataFolder folder, Map<String, String> overrides) {
    Map<String, String> properties = singleNode(listeners, folder.path());
    properties.putAll(overrides);
    KafkaNode node = null;
    try {
      KafkaConfig config = new KafkaConfig(properties, false);
      if (!folder.isFormatted()) {
        format(folder.path(), config.nodeId());
      }
      node = new KafkaNode(config, listeners, folder.remedy());
      node.start();
      return node;
    } catch (Exception | ExceptionInInitializerError e) {
      // Kafka's classes add a shutdown hook as they load, which fails after Ctrl-C.
      if (node != null) {
        node.stop();
      }
      folder.close();
      throw new IllegalStateException(
          "The embedded broker did not start (%s). %s".formatted(rootCause(e), folder.remedy()), e);
    }
  }

  private static Map<String, String> singleNode(Listeners listeners, Path folder) {
    Map<String, String> properties = new HashMap<>();
    properties.put("process.roles", "broker,controller");
    properties.put("node.id", "1");
    properties.put("controller.quorum.voters", "1@" + listeners.address(CONTROLLER));
    properties.put("controller.listener.names", CONTROLLER);
    properties.put("listeners", listeners.property());
    properties.put("log.dirs", folder.toString());
    properties.put("auto.create.topics.enable", "false");
    // One node has nobody to replicate to or to wait for.
    properties.put("offsets.topic.replication.factor", "1");
    properties.put("offsets.topic.num.partitions", "1");
    properties.put("transaction.state.log.replication.factor", "1");
    properties.put("transaction.state.log.min.isr", "1");
    properties.put("transaction.state.log.num.partitions", "1");
    properties.put("group.initial.rebalance.delay.ms", "0");
    properties.put("controlled.shutdown.enable", "false");
    properties.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
    // The default of 128 MiB would take most of a small heap.
    properties.put("log.cleaner.dedupe.buffer.size", Integer.toString(2 << 20));
    return properties;
  }

  private static void format(Path folder, int nodeId) throws Exception {
    new Formatter()
        .setPrintStream(
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
        .setNodeId(nodeId)
        .setClusterId(CLUSTER_ID)
        .setControllerListenerName(CONTROLLER)
        .setDirectories(List.of(folder.toString()))
        .setMetadataLogDirectory(folder.toString())
        .run();
  }
}
