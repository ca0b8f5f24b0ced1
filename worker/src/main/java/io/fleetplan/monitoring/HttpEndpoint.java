package io.fleetplan.monitoring;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves {@code /metrics}, {@code /health/live} and {@code /health/ready}. */
public final class HttpEndpoint implements AutoCloseable {
  private static final String TEXT = "text/plain; charset=utf-8";
  private static final String PROMETHEUS = "text/plain; version=0.0.4; charset=utf-8";
  private static final int THREADS = 4;

  static {
    // Without a limit, a few clients that never finish a request would silence the probes.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "5");
  }

  private final HttpServer server;
  private final String host;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

  /**
   * Takes the port, and answers once {@link #serve} is called.
   *
   * @param port 0 for any free one
   * @throws IllegalArgumentException if the address cannot be had
   */
  public HttpEndpoint(String host, int port) {
    this.host = host;
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(host)[0], port), 0);
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "Cannot serve metrics on %s:%s: %s. Choose another --metrics-port (0 takes any free one) or --metrics-host."
              .formatted(host, port, e.getMessage()),
          e);
    }
  }

  public void serve(Meters meters, Health health) {
    server.createContext("/", exchange -> answer(exchange, meters, health));
    server.setExecutor(threads);
    server.start();
  }

  public String url() {
    String name = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    return "http://" + name + ":" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private static void answer(HttpExchange exchange, Meters meters, Health health)
      throws IOException {
    try (exchange) {
      if (!exchange.getRequestMethod().matches("GET|HEAD")) {
        exchange.getResponseHeaders().set("Allow", "GET, HEAD");
        send(exchange, 405, TEXT, "Use GET\n");
        return;
      }
      switch (exchange.getRequestURI().getPath()) {
        case "/metrics" -> send(exchange, 200, PROMETHEUS, meters.scrape());
        case "/health/live" -> probe(exchange, health.isLive(), "live");
        case "/health/ready" -> probe(exchange, health.isReady(), "ready");
        default -> send(exchange, 404, TEXT, "Try /metrics, /health/live or /health/ready\n");
      }
    }
  }

  private static void probe(HttpExchange exchange, boolean holds, String word) throws IOException {
    send(exchange, holds ? 200 : 503, TEXT, (holds ? "" : "not ") + word + "\n");
  }

  private static void send(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
      return;
    }
    byte[] body = text.getBytes(StandardCharsets.UTF_8);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }
}
