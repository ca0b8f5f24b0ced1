package io.fleetplan.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URL;

/** The {@code worker} command in a process of its own, watched through its HTTP endpoint. */
public final class WorkerProcess implements RunningWorker {
  private static final int HTTP_TIMEOUT_MILLIS = (int) Wait.PATIENCE.toMillis();

  private final JavaProcess process;
  private final String url;
  private volatile boolean forced;

  WorkerProcess(JavaProcess process) {
    this.process = process;
    this.url = process.awaitLog("Metrics and health at (http://[0-9.:]+)").group(1);
  }

  public JavaProcess process() {
    return process;
  }

  public WorkerProcess awaitReady() {
    Wait.until(() -> "readiness of:\n" + process.log(), () -> status("/health/ready") == 200);
    return this;
  }

  public void kill() {
    forced = true;
    process.kill();
  }

  /** Waits for an end that the test has brought about, and gives the exit status. */
  public int awaitFatalEnd() {
    forced = true;
    return process.awaitExit();
  }

  /** The HTTP status, or 0 without an answer. */
  public int status(String path) {
    try {
      return open(path).getResponseCode();
    } catch (IOException e) {
      return 0;
    }
  }

  @Override
  public Scrape scrape() {
    // A dead one's port may by now be another's.
    if (!process.isAlive() || process.isFrozen()) {
      return Scrape.parse("");
    }
    try (InputStream body = open("/metrics").getInputStream()) {
      return Scrape.parse(new String(body.readAllBytes(), UTF_8));
    } catch (IOException e) {
      return Scrape.parse("");
    }
  }

  @Override
  public void stop() {
    process.terminate();
    process.awaitExit();
  }

  @Override
  public Ending ending() {
    return new Ending(process.awaitExit(), forced, process.log());
  }

  private HttpURLConnection open(String path) throws IOException {
    HttpURLConnection http = (HttpURLConnection) new URL(url + path).openConnection(Proxy.NO_PROXY);
    http.setConnectTimeout(HTTP_TIMEOUT_MILLIS);
    http.setReadTimeout(HTTP_TIMEOUT_MILLIS);
    return http;
  }
}
