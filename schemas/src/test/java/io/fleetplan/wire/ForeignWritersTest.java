package io.fleetplan.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetplan.PlanningRequest;
import io.fleetplan.testing.StandInRegistry;
import io.fleetplan.wire.SchemaId.Guid;
import io.fleetplan.wire.SchemaId.Serial;
import io.fleetplan.wire.UndecodableException.Reason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.avro.SchemaFormatter;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Writers and registries that differ from fleetplan's own code, and from Confluent's. */
class ForeignWritersTest {
  private static final String REQUESTS = "planning.requests-value";
  private static final Schema REQUEST = MessageType.REQUEST.schema();
  private static final String MILLIS = "timestamp-millis";

  @AutoClose private final StandInRegistry registry = StandInRegistry.start();
  private final MessageCodec codec = new MessageCodec(Map.of(RegistryConfig.URL, registry.url()));

  ForeignWritersTest() throws IOException {}

  @Test
  void aNullableNumberFailsOnlyTheRecordsWhereItIsNull() {
    String schema =
        REQUEST
            .toString()
            .replace(
                "\"name\":\"availableTime\",\"type\":\"double\"",
                "\"name\":\"availableTime\",\"type\":[\"null\",\"double\"]");
    GenericRecord request = requestOf(schema);
    assertThat(receive(schema, request).read().getVehicles())
        .isEqualTo(Samples.request().getVehicles());

    ((GenericRecord) ((List<?>) request.get("vehicles")).get(0)).put("availableTime", null);

    assertThatThrownBy(() -> receive(schema, request))
        .isInstanceOf(UndecodableException.class)
        .hasMessageContaining("vehicles.availableTime holds a null");
  }

  @Test
  void aUnionWithNoReadableBranchIsRefusedWhole() {
    String schema =
        REQUEST
            .toString()
            .replace(
                "\"name\":\"availableTime\",\"type\":\"double\"",
                "\"name\":\"availableTime\",\"type\":[\"null\",\"string\"]");

    assertThatThrownBy(() -> receive(schema, new byte[1])).hasMessageContaining("cannot be read");
  }

  @ParameterizedTest
  @CsvSource({
    "timestamp-millis, 1",
    "timestamp-micros, 1000",
    "timestamp-nanos, 1000000",
    "local-timestamp-micros, 1000"
  })
  void anExpiryIsReadInItsWritersUnit(String logicalType, long perMilli) {
    Instant expiry = Instant.parse("2031-05-06T07:08:09.123Z");
    String schema = REQUEST.toString().replace(MILLIS, logicalType);
    GenericRecord request = requestOf(schema);
    request.put("expiresAt", expiry.toEpochMilli() * perMilli);

    ReceivedRequest received = receive(schema, request);

    assertThat(received.expiresAt()).isEqualTo(expiry);
    assertThat(received.read().getExpiresAt()).isEqualTo(expiry);
  }

  @Test
  void anExpiryThatIsNoTimestampIsRefused() {
    String schema = REQUEST.toString().replace(MILLIS, "time-micros");

    assertThatThrownBy(() -> receive(schema, new byte[1])).hasMessageContaining("is a time-micros");
  }

  @Test
  void aSchemaIsFoundInAnyLayoutButNotInAnotherUnit() {
    registry.actLikeApicurio();
    int printed = registry.register(REQUESTS, SchemaFormatter.format("json/pretty", REQUEST));
    registry.register(REQUESTS, REQUEST.toString().replace(MILLIS, "timestamp-micros"));
    registry.register(REQUESTS, "\"Undefined\"");

    try (var serializer = new FleetplanSerializer<PlanningRequest>()) {
      serializer.configure(
          Map.of(RegistryConfig.URL, registry.url(), RegistryConfig.AUTO_REGISTER, "false"), false);

      assertThat(serializer.serialize("planning.requests", Samples.requestTwo()))
          .startsWith(new Serial(printed).toBytes());
    }
  }

  @Test
  void aGuidIsUnknownToARegistryWithoutGuidsButWaitsForOneThatIsAway() {
    registry.actLikeApicurio();
    Headers headers =
        new RecordHeaders().add(HeaderNames.SCHEMA_ID, new Guid(new UUID(1, 2)).toBytes());

    registry.answerWith(404, Map.of());
    assertThatThrownBy(() -> codec.receive(new byte[1], headers, Topics.DEFAULT))
        .isInstanceOf(RegistryUnavailableException.class);
    registry.recover();
    assertThatThrownBy(() -> codec.receive(new byte[1], headers, Topics.DEFAULT))
        .isInstanceOfSatisfying(
            UndecodableException.class,
            refusal -> assertThat(refusal.reason()).isEqualTo(Reason.UNKNOWN_SCHEMA));
  }

  // From Python's avro 1.11.1, for version 1: as stored, as printed, and as printed and half
  // mended.
  @ParameterizedTest
  @ValueSource(strings = {"ea9e65fb90b6e63d", "846e8efb792a1632", "4a1e56cd353e582a"})
  void pythonsFingerprintsAreAccepted(String fingerprint) {
    byte[] value = codec.encode(Samples.request());
    System.arraycopy(HexFormat.of().parseHex(fingerprint), 0, value, 2, Long.BYTES);

    ReceivedRequest received = codec.receive(value, new RecordHeaders(), Topics.DEFAULT);

    assertThat(received.read()).isEqualTo(Samples.request());
  }

  private static GenericRecord requestOf(String schema) {
    try {
      return SchemaEdits.resolved(Samples.request(), new Schema.Parser().parse(schema));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ReceivedRequest receive(String schema, GenericRecord request) {
    try {
      return receive(schema, SchemaEdits.data(request.getSchema(), request));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ReceivedRequest receive(String schema, byte[] data) {
    byte[] value = Bytes.after(new Serial(registry.register(REQUESTS, schema))).raw(data).toArray();
    return codec.receive(value, new RecordHeaders(), Topics.DEFAULT);
  }
}
