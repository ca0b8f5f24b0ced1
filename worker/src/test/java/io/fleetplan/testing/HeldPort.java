package io.fleetplan.testing;

import io.fleetplan.broker.EmbeddedBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.apache.kafka.common.utils.Utils;

/**
 * A loopback port on which nothing listens, for a server in another process. A connection that was
 * accepted on it stays open. So the system gives the port to nobody who asks for any free one, yet
 * a server may bind it by its number, as after a restart.
 */
public final class HeldPort implements AutoCloseable {
  private final SocketChannel caller;
  private final SocketChannel accepted;

  public HeldPort() {
    try (ServerSocketChannel listener = ServerSocketChannel.open()) {
      listener.bind(new InetSocketAddress(InetAddress.getAllByName(EmbeddedBroker.HOST)[0], 0));
      caller = SocketChannel.open(listener.getLocalAddress());
      accepted = listener.accept();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public int number() {
    return accepted.socket().getLocalPort();
  }

  public String address() {
    return EmbeddedBroker.HOST + ":" + number();
  }

  @Override
  public void close() {
    Utils.closeQuietly(caller, "caller");
    Utils.closeQuietly(accepted, "accepted");
  }
}
