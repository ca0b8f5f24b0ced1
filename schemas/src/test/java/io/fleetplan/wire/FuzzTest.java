package io.fleetplan.wire;

import static io.fleetplan.wire.Bytes.noHeaders;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import io.fleetplan.testing.StandInRegistry;
import io.fleetplan.wire.SchemaId.Fingerprint;
import io.fleetplan.wire.SchemaId.Serial;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.RandomData;
import org.apache.kafka.common.header.Headers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Damaged messages end as a message or a refusal, never as any other exception or error. */
class FuzzTest {
  private static final int ROUNDS = 20_000;
  private static final long[] AWKWARD = {-1, -64, 1 << 20, Integer.MAX_VALUE, Long.MIN_VALUE};

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @EnumSource
  void damagedSingleObjects(MessageType type) {
    MessageCodec codec = new MessageCodec();
    SpecificRecord sample = Samples.ofVersionTwo(type);
    byte[] good = codec.encode(sample);
    int read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] value = damaged(good, round % 10 == 0 ? 0 : Fingerprint.LENGTH);
      Headers headers = noHeaders();
      if (round % 50 == 0) {
        headers.add(HeaderNames.SCHEMA_ID, damaged(new Serial(1).toBytes(), 0));
      }
      read += isRead(codec, sample.getClass(), value, headers) ? 1 : 0;
    }
    assertThat(read).as("both outcomes occur").isBetween(10, ROUNDS - 10);
  }

  @Test
  void damagedDataOfAWriterWithFieldsOfEveryType() throws IOException {
    String schema =
        SchemaEdits.requestWithExtra(
            """
            {"type": "array", "items": ["null", "boolean", "int", "long", "float", "double",
              "bytes", "string", {"type": "fixed", "name": "F", "size": 3},
              {"type": "enum", "name": "E", "symbols": ["X", "Y"]},
              {"type": "map", "values": {"type": "array", "items": "null"}}]}""");
    Schema extra = new Schema.Parser().parse(schema).getField("extra").schema();
    byte[] request = MessageWriter.singleObject(MessageType.REQUEST).write(Samples.request());
    byte[] known = Arrays.copyOfRange(request, Fingerprint.LENGTH, request.length);
    try (StandInRegistry registry = StandInRegistry.start()) {
      MessageCodec codec = new MessageCodec(Map.of(RegistryConfig.URL, registry.url()));
      Serial id = new Serial(registry.register("any", schema));
      for (Object unknown : new RandomData(extra, ROUNDS / 100, 1)) {
        byte[] good = Bytes.after(id).raw(SchemaEdits.data(extra, unknown)).raw(known).toArray();
        assertThat(codec.decode(PlanningRequest.class, good, noHeaders()))
            .isEqualTo(Samples.request());
        for (int round = 0; round < 100; round++) {
          isRead(codec, PlanningRequest.class, damaged(good, Serial.LENGTH), noHeaders());
        }
      }
    }
  }

  private static boolean isRead(
      MessageCodec codec, Class<? extends SpecificRecord> type, byte[] value, Headers headers) {
    try {
      byte[] again = codec.encode(codec.decode(type, value, headers));
      assertThat(codec.encode(codec.decode(type, again, noHeaders()))).isEqualTo(again);
      return true;
    } catch (UndecodableException e) {
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError("Failed on " + HexFormat.of().formatHex(value), e);
    }
  }

  /** Replaces one to three short stretches after {@code from}. */
  private byte[] damaged(byte[] good, int from) {
    byte[] value = good;
    for (int edits = 1 + random.nextInt(3); edits > 0 && value.length > from; edits--) {
      int start = random.nextInt(from, value.length);
      int end = Math.min(value.length, start + random.nextInt(3));
      Bytes edited = new Bytes().raw(Arrays.copyOf(value, start));
      if (random.nextInt(4) == 0) {
        edited.number(AWKWARD[random.nextInt(AWKWARD.length)]);
      } else {
        byte[] noise = new byte[random.nextBoolean() ? end - start : random.nextInt(3)];
        random.nextBytes(noise);
        edited.raw(noise);
      }
      value = edited.raw(Arrays.copyOfRange(value, end, value.length)).toArray();
    }
    return value;
  }
}
