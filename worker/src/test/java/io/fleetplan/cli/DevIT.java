package io.fleetplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.broker.EmbeddedBroker;
import io.fleetplan.client.PlanningClient;
import io.fleetplan.testing.JavaProcess;
import io.fleetplan.testing.Scrape;
import io.fleetplan.testing.Script;
import io.fleetplan.wire.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code dev} command as a process, and what its worker shows over HTTP. */
class DevIT {
  private static final String READY = "ready at ([0-9.]+:\\d+)";

  @TempDir private Path folder;

  @Test
  void keepsRequestsInItsDataFolderAndServesTheDocumentedMetrics() throws Exception {
    String data = "--data-dir=" + folder.resolve("with space");
    try (JavaProcess brokerOnly = dev("--port=0", data, "--no-worker");
        PlanningClient client = connect(brokerOnly)) {
      try (JavaProcess intruder = dev("--port=0", data, "--no-worker")) {
        assertThat(intruder.awaitExit()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(intruder.log()).hasLineCount(1).contains("is in use");
      }
      client.send(Script.quick("kept"));
      assertStopsCleanly(brokerOnly);
    }

    try (JavaProcess dev = dev("--port=0", data, "--metrics-port=0")) {
      dev.awaitLog("\\[kept] Answered OPTIMAL");
      String url = dev.awaitLog("health at (\\S+)").group(1) + "/metrics";
      try (InputStream body = new URL(url).openConnection(Proxy.NO_PROXY).getInputStream()) {
        assertDocumented(new String(body.readAllBytes(), UTF_8));
      }
      assertStopsCleanly(dev);
    }
  }

  @Test
  void refusesAFolderThatHoldsOtherFiles() throws IOException {
    Path precious = Files.createFile(folder.resolve("notes.txt"));

    try (JavaProcess dev = dev("--port=0", "--data-dir=" + folder)) {
      assertThat(dev.awaitExit()).isEqualTo(ExitStatus.BAD_INPUT);
      assertThat(dev.log()).hasLineCount(1).contains("holds other files");
    }
    assertThat(precious).exists();
  }

  @Test
  void saysWhyKafkaHaltsOnADamagedFolder() throws IOException {
    EmbeddedBroker.start(0, folder).close();
    Files.createDirectory(folder.resolve("stranger"));

    try (JavaProcess dev = dev("--port=0", "--data-dir=" + folder)) {
      assertThat(dev.awaitExit()).isNotZero();
      assertThat(dev.log()).hasLineCount(1).contains("stranger", "name a new one");
    }
  }

  private static void assertDocumented(String metrics) throws IOException {
    Map<String, List<String>> rows = SettingsPage.rows("Metrics");
    Map<String, String> types = new HashMap<>();
    Pattern.compile("# TYPE (fleetplan_\\w+) (\\w+)")
        .matcher(metrics)
        .results()
        .filter(type -> !type.group(1).endsWith("_max"))
        .forEach(type -> types.put(type.group(1), type.group(2)));
    assertThat(rows).containsOnlyKeys(types.keySet());
    types.forEach(
        (name, type) -> {
          assertThat(rows.get(name).get(1)).as(name).isEqualTo(type);
          assertThat(metrics).containsPattern("# HELP " + name + " \\w");
          List<String> labelValues = all(metrics, name + "\\{\\w+=\"(\\w+)\"");
          assertThat(all(rows.get(name).get(2), "`(\\w+)`(?!:)"))
              .containsExactlyInAnyOrderElementsOf(labelValues);
        });
    Scrape scrape = Scrape.parse(metrics);
    assertThat(scrape.get("requests_total{status=\"OPTIMAL\"}")).isEqualTo(1);
    assertThat(scrape.get("requests_total{status=\"FAILED\"}")).isZero();
    assertThat(scrape.get("solve_duration_seconds_count")).isEqualTo(1);
    assertThat(scrape.get("queue_wait_seconds_sum")).isPositive();
    assertThat(metrics).contains("jvm_memory_used_bytes");
  }

  private static List<String> all(String text, String regex) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static PlanningClient connect(JavaProcess dev) {
    String servers = dev.awaitLog(READY).group(1);
    return PlanningClient.connect(Map.of("bootstrap.servers", servers), Topics.DEFAULT);
  }

  private static void assertStopsCleanly(JavaProcess dev) {
    dev.awaitLog(READY);
    dev.terminate();
    assertThat(dev.awaitExit()).isZero();
    assertThat(dev.log()).doesNotContain("WARN", "ERROR", "Exception");
  }

  private static JavaProcess dev(String... flags) {
    List<String> args =
        Stream.concat(Stream.of("dev", "--warm-up=100ms"), Stream.of(flags)).toList();
    return new JavaProcess(JavaProcess.LIGHT, FleetplanProcess.class, args, Map.of());
  }
}
