package io.fleetplan.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Rate;
import io.fleetplan.Status;
import io.fleetplan.VersionOne;
import io.fleetplan.planning.PlannerLimits;
import io.fleetplan.testing.LocalWorker;
import io.fleetplan.testing.Place;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Script;
import io.fleetplan.testing.Sent;
import io.fleetplan.testing.StandInRegistry;
import io.fleetplan.testing.Traffic;
import io.fleetplan.testing.Wait;
import io.fleetplan.wire.HeaderNames;
import io.fleetplan.wire.Limits;
import io.fleetplan.wire.MessageCodec;
import io.fleetplan.wire.RegistryConfig;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;

/** Whatever the bytes, they end as a result or a dead letter, and the partition goes on. */
@Execution(CONCURRENT)
class BadRecordsIT {
  private static final MessageCodec CODEC = new MessageCodec();
  private static final byte[] VALID = CODEC.encode(Script.quick("valid"));

  @AutoClose private final Scenario scenario;
  private final Traffic traffic;

  BadRecordsIT() throws Exception {
    scenario = new Scenario(1);
    traffic = scenario.traffic();
  }

  @Test
  void poisonPillsBecomeDeadLetters() throws Exception {
    byte[] unknownSchema = VALID.clone();
    unknownSchema[4]++;
    List<Sent> pills =
        List.of(
            traffic.sendBytes(0, "{\"requestId\": \"json\"}".getBytes(UTF_8)),
            traffic.sendBytes(0, new byte[0]),
            traffic.sendBytes(0, null),
            traffic.sendBytes(0, Arrays.copyOf(VALID, VALID.length - 3)),
            traffic.sendBytes(0, unknownSchema),
            traffic.sendBytes(0, new byte[] {0, 0, 0, 0, 7, 2}));
    Sent next = traffic.send(0, Script.quick("next"));

    scenario.startWorker("w");

    assertThat(pills)
        .map(pill -> Place.header(traffic.awaitAnswer(pill), HeaderNames.DEAD_LETTER_REASON))
        .containsExactly(
            "unknown_format", "empty", "empty", "malformed", "unknown_schema", "no_registry");
    assertThat(traffic.awaitResult(next).getStatus()).isEqualTo(Status.FEASIBLE);
    scenario.assertPromisesKept();
  }

  @Test
  void requestsThatBreakARuleAreInvalid() throws Exception {
    List<PlanningRequest> requests =
        IntStream.range(0, 5).mapToObj(i -> Script.fleet("bad-" + i, 2, 2, 1)).toList();
    requests.get(0).getVehicles().get(0).setAvailableTime(Double.NaN);
    requests.get(1).getVehicles().get(0).getRates().get("0").setCost(Double.POSITIVE_INFINITY);
    requests.get(2).getLines().get(0).setTrips(-1);
    requests.get(3).getVehicles().get(1).setId("V0");
    requests.get(4).getVehicles().get(0).getRates().put("none", new Rate(1.0, 1.0, 0, null, 0));

    scenario.watch(Worker.start(scenario.settings("real").build()));

    for (Sent sent : traffic.sendMany(requests.size(), requests::get)) {
      PlanningResult result = traffic.awaitResult(sent);
      assertThat(result.getStatus()).as(sent.requestId()).isEqualTo(Status.INVALID);
      assertThat(result.getProblems()).isNotEmpty();
    }
    scenario.assertPromisesKept();
  }

  @Test
  void mutatedRequestsNeverFailTheWorker() throws Exception {
    PlannerLimits brief = new PlannerLimits(Duration.ofMillis(5), Duration.ofMillis(5), 1);
    scenario.watch(Worker.start(scenario.settings("real").limits(brief).build()));
    byte[] seed = CODEC.encode(Script.fleet("fuzz", 2, 3, 1));
    Random random = new Random(4);

    List<Sent> sent = traffic.sendManyBytes(2_000, i -> mutate(seed, random));

    scenario.assertPromisesKept();
    List<PlanningResult> results =
        sent.stream()
            .filter(one -> traffic.awaitAnswer(one).topic().equals(scenario.topics().results()))
            .map(traffic::awaitResult)
            .toList();
    assertThat(results).hasSizeBetween(200, 1_800);
    assertThat(results).filteredOn(result -> result.getStatus() == Status.FAILED).isEmpty();
  }

  @Test
  void answersTooLargeForTheirTopicAreReplacedBySmallOnes() throws Exception {
    limitMessages(scenario.topics().results());
    limitMessages(scenario.topics().deadLetters());
    Header bulky = new RecordHeader("baggage", new byte[50_000]);
    List<Sent> tooLarge =
        List.of(
            traffic.send(0, Script.withResultOf("for-the-topic", 50_000)),
            traffic.send(0, Script.withResultOf("for-the-producer", 35 << 20)),
            traffic.send(0, Script.quick("by-its-headers"), bulky));
    Sent letter = traffic.sendBytes(0, new byte[50_000]);
    Sent innocent = traffic.send(0, Script.withResultOf("innocent", 1_000));

    scenario.startWorker("w");

    assertThat(tooLarge)
        .map(sent -> traffic.awaitResult(sent).getProblems().get(0).getCode())
        .containsOnly("RESULT_TOO_LARGE");
    assertThat(traffic.awaitAnswer(letter).value()).isNull();
    assertThat(traffic.awaitResult(innocent).getStatus()).isEqualTo(Status.FEASIBLE);
    scenario.assertPromisesKept();
  }

  @Test
  void junkBeyondTheLargestMessageIsTooLarge() throws Exception {
    Sent junk = traffic.sendBytes(0, new byte[Limits.MAX_MESSAGE_BYTES + 1]);

    scenario.startWorker("w");

    assertThat(Place.header(traffic.awaitAnswer(junk), HeaderNames.DEAD_LETTER_REASON))
        .isEqualTo("too_large");
    scenario.assertPromisesKept();
  }

  @Test
  void aRegistryOutageDelaysOnlyWhatNeedsTheRegistry() throws Exception {
    try (StandInRegistry registry = StandInRegistry.start()) {
      int id =
          registry.register("any", VersionOne.schema(PlanningRequest.getClassSchema()).toString());
      registry.answerWith(503, Map.of("error_code", 50003, "message", "away"));
      scenario.kafka().put(RegistryConfig.URL, registry.url());
      LocalWorker worker = scenario.startWorker("w");
      Sent known = traffic.sendBytes(0, withSchemaId(id));
      Sent unknown = traffic.sendBytes(0, withSchemaId(999));

      traffic.awaitAnswer(traffic.send(0, Script.quick("needs-no-registry")));
      Wait.until("both to wait", () -> worker.scrape().get("registry_waiting") == 2);
      assertThat(traffic.answered()).isEqualTo(1);
      registry.recover();

      assertThat(traffic.awaitAnswer(known).topic()).isEqualTo(scenario.topics().results());
      assertThat(traffic.awaitAnswer(known).value()).startsWith(0, 0, 0, 0);
      assertThat(Place.header(traffic.awaitAnswer(unknown), HeaderNames.DEAD_LETTER_REASON))
          .isEqualTo("unknown_schema");
      scenario.assertPromisesKept();
    }
  }

  private static byte[] withSchemaId(int id) {
    int body = VALID.length - 10;
    return ByteBuffer.allocate(5 + body).put((byte) 0).putInt(id).put(VALID, 10, body).array();
  }

  private void limitMessages(String topic) throws Exception {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    ConfigEntry limit = new ConfigEntry("max.message.bytes", "20000");
    AlterConfigOp change = new AlterConfigOp(limit, AlterConfigOp.OpType.SET);
    scenario.admin().incrementalAlterConfigs(Map.of(resource, List.of(change))).all().get();
  }

  private static byte[] mutate(byte[] seed, Random random) {
    int length = random.nextInt(8) == 0 ? random.nextInt(2 * seed.length) + 1 : seed.length;
    byte[] bytes = Arrays.copyOf(seed, length);
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      bytes[random.nextInt(length)] = (byte) random.nextInt();
    }
    return bytes;
  }
}
