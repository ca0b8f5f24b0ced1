package io.fleetplan.client;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.utils.Utils;

/** Kafka's clients retry a refused connection until they time out, so a plain socket asks first. */
final class BootstrapProbe {
  private static final int PROBE_MILLIS = 3_000;

  private BootstrapProbe() {}

  /** Returns the configured servers, for use in messages. */
  static String requireListening(Map<String, ?> config) {
    String key = CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG;
    var listed = (List<?>) ConfigDef.parseType(key, config.get(key), ConfigDef.Type.LIST);
    if (listed == null || listed.isEmpty()) {
      throw new IllegalArgumentException(key + " is missing. Name a broker as host:port.");
    }
    List<String> names = listed.stream().map(Object::toString).toList();
    List<InetSocketAddress> addresses = names.stream().map(BootstrapProbe::address).toList();
    String servers = String.join(",", names);
    if (addresses.stream().noneMatch(BootstrapProbe::listens)) {
      throw new PlanningClientException(
          "No Kafka broker listens at %s. Check the address, or start one with `fleetplan dev`."
              .formatted(servers));
    }
    return servers;
  }

  private static InetSocketAddress address(String server) {
    try {
      String host = Utils.getHost(server);
      Integer port = Utils.getPort(server);
      if (host == null || host.isEmpty() || port == null) {
        throw new IllegalArgumentException("no host or no port");
      }
      return InetSocketAddress.createUnresolved(host, port);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "The bootstrap server '%s' is not an address. Write it as host:port.".formatted(server),
          e);
    }
  }

  private static boolean listens(InetSocketAddress server) {
    try {
      return Arrays.stream(InetAddress.getAllByName(server.getHostString()))
          .anyMatch(host -> accepts(new InetSocketAddress(host, server.getPort())));
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean accepts(InetSocketAddress address) {
    // Kafka's clients take no proxy, so neither does this.
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(address, PROBE_MILLIS);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
