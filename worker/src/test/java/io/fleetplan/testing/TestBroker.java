package io.fleetplan.testing;

import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import io.fleetplan.broker.EmbeddedBroker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/**
 * The broker that the integration tests of one JVM share: a container where Docker is there, and
 * the embedded broker where it is not or {@code -Dfleetplan.test.broker=embedded} is given.
 */
public final class TestBroker {
  /** Lets tests use a short group time-out. */
  public static final Map<String, String> QUICK = Map.of("group.min.session.timeout.ms", "500");

  private static final AtomicInteger PREFIXES = new AtomicInteger();
  private static String bootstrapServers;

  private TestBroker() {}

  /** Starts the broker on first use. It ends with the JVM. */
  public static synchronized String bootstrapServers() {
    if (bootstrapServers == null) {
      bootstrapServers = useDocker() ? startContainer() : startEmbedded();
    }
    return bootstrapServers;
  }

  /** A topic prefix that no other test has. */
  public static String newPrefix() {
    return "test" + PREFIXES.incrementAndGet();
  }

  private static boolean useDocker() {
    if ("embedded".equals(System.getProperty("fleetplan.test.broker"))) {
      return false;
    }
    boolean installed =
        System.getenv("DOCKER_HOST") != null
            || Files.exists(Path.of("/var/run/docker.sock"))
            || Files.exists(Path.of(System.getProperty("user.home"), ".docker/run/docker.sock"));
    return installed && DockerClientFactory.instance().isDockerAvailable();
  }

  private static String startContainer() {
    PortBinding loopback =
        new PortBinding(Ports.Binding.bindIp(EmbeddedBroker.HOST), ExposedPort.tcp(9092));
    KafkaContainer container =
        new KafkaContainer("apache/kafka:4.4.0")
            .withEnv("KAFKA_GROUP_MIN_SESSION_TIMEOUT_MS", "500")
            .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false")
            .withEnv("KAFKA_TRANSACTION_ABORT_TIMED_OUT_TRANSACTION_CLEANUP_INTERVAL_MS", "1000")
            .withCreateContainerCmdModifier(
                command -> command.getHostConfig().withPortBindings(loopback));
    container.start();
    Runtime.getRuntime().addShutdownHook(new Thread(container::stop));
    return container.getBootstrapServers();
  }

  private static String startEmbedded() {
    EmbeddedBroker broker = EmbeddedBroker.start(0, null, QUICK);
    Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
    return broker.bootstrapServers();
  }
}
