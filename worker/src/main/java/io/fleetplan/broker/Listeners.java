package io.fleetplan.broker;

import static java.util.stream.Collectors.joining;
import static org.apache.kafka.network.SocketServerConfigs.SOCKET_LISTEN_BACKLOG_SIZE_DEFAULT;
import static org.apache.kafka.network.SocketServerConfigs.SOCKET_RECEIVE_BUFFER_BYTES_DEFAULT;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.server.ServerSocketFactory;

/**
 * A node's sockets, bound before it starts and handed to Kafka open. Kafka needs the ports seconds
 * before it would bind them, and a port that is let go meanwhile can be taken.
 */
final class Listeners implements ServerSocketFactory, AutoCloseable {
  private final Map<String, ServerSocketChannel> sockets = new TreeMap<>();

  /** Binds each listener's port on loopback; 0 takes any free one. */
  Listeners(Map<String, Integer> ports) {
    ports.forEach(this::bind);
  }

  String address(String listener) {
    return EmbeddedBroker.HOST + ":" + socket(listener).socket().getLocalPort();
  }

  /** The value of Kafka's property {@code listeners}. */
  String property() {
    return sockets.keySet().stream()
        .map(name -> name + "://" + address(name))
        .collect(joining(","));
  }

  @Override
  public ServerSocketChannel openServerSocket(
      String listener, InetSocketAddress address, int backlog, int receiveBufferBytes) {
    return socket(listener);
  }

  @Override
  public void close() {
    sockets.forEach((listener, socket) -> Utils.closeQuietly(socket, listener));
  }

  private ServerSocketChannel socket(String listener) {
    return Objects.requireNonNull(sockets.get(listener), listener);
  }

  private void bind(String listener, int port) {
    try {
      sockets.put(
          listener,
          INSTANCE.openServerSocket(
              listener,
              new InetSocketAddress(InetAddress.getAllByName(EmbeddedBroker.HOST)[0], port),
              SOCKET_LISTEN_BACKLOG_SIZE_DEFAULT,
              SOCKET_RECEIVE_BUFFER_BYTES_DEFAULT));
    } catch (IOException | KafkaException | IllegalArgumentException e) {
      close();
      throw new IllegalArgumentException(
          "Cannot listen on %s:%s: %s. Choose another port; 0 takes any free one."
              .formatted(EmbeddedBroker.HOST, port, EmbeddedBroker.rootCause(e).getMessage()),
          e);
    }
  }
}
