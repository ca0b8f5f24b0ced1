package io.fleetplan.wire;

import static io.fleetplan.wire.Bytes.noHeaders;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds every build to the frozen files of version 1. docs/messages.md says how to add a version.
 */
class VersionOneTest {
  private final MessageCodec codec = new MessageCodec();

  @ParameterizedTest
  @EnumSource
  void itsBytesAreStillRead(MessageType type) throws IOException {
    SpecificRecord sample = Samples.of(type);

    assertThat((Object) codec.decode(sample.getClass(), frozenBytes(type), noHeaders()))
        .isEqualTo(sample);
  }

  @Test
  void itsClientsStillReadTheirReplies() throws IOException {
    ReplyFormat replies =
        codec.receive(frozenBytes(MessageType.REQUEST), noHeaders(), Topics.DEFAULT).replyFormat();
    byte[] result = replies.encode(Samples.result(), noHeaders());
    byte[] progress = replies.encode(Samples.progress(), noHeaders());

    assertThat(readAsVersionOne(MessageType.RESULT, result))
        .isEqualTo(readAsVersionOne(MessageType.RESULT, frozenBytes(MessageType.RESULT)));
    assertThat(readAsVersionOne(MessageType.PROGRESS, progress))
        .isEqualTo(readAsVersionOne(MessageType.PROGRESS, frozenBytes(MessageType.PROGRESS)));
  }

  /** A registry at its strictest level takes a new schema only if each can read the other. */
  @ParameterizedTest
  @EnumSource
  void itsSchemasAndTheCurrentOnesReadEachOther(MessageType type) throws IOException {
    assertReads(type.schema(), frozenSchema(type));
    assertReads(frozenSchema(type), type.schema());
  }

  @Test
  void itsDefaultsStand() throws IOException {
    GenericRecord options =
        (GenericRecord)
            GenericData.get()
                .getDefaultValue(frozenSchema(MessageType.REQUEST).getField("options"));
    PlanningRequest request = PlanningRequest.newBuilder(Samples.request()).clearOptions().build();

    for (Schema.Field field : options.getSchema().getFields()) {
      assertThat(String.valueOf(request.getOptions().get(field.name())))
          .as(field.name())
          .isEqualTo(String.valueOf(options.get(field.name())));
    }
  }

  @Test
  void itsTopicsAndHeadersKeepTheirNames() {
    assertThat(Topics.DEFAULT.all())
        .contains(
            "planning.requests",
            "planning.results",
            "planning.progress",
            "planning.cancellations",
            "planning.dead-letters");
    Map.of(
            HeaderNames.REQUEST_TOPIC, "fleetplan.request.topic",
            HeaderNames.REQUEST_PARTITION, "fleetplan.request.partition",
            HeaderNames.REQUEST_OFFSET, "fleetplan.request.offset",
            HeaderNames.DEAD_LETTER_REASON, "fleetplan.dead-letter.reason",
            HeaderNames.DEAD_LETTER_MESSAGE, "fleetplan.dead-letter.message")
        .forEach((constant, frozen) -> assertThat(constant).isEqualTo(frozen));

    Headers cancel = noHeaders().add("fleetplan.cancel.before", "0:12,1:40".getBytes(UTF_8));
    assertThat(CancelScope.of(cancel, 0).covers(1, 39, 1)).isTrue();
  }

  private static void assertReads(Schema reader, Schema writer) {
    assertThat(
            SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities())
        .isEmpty();
  }

  /** Avro's own decoder, knowing the one frozen schema and no other. */
  private static GenericRecord readAsVersionOne(MessageType type, byte[] value) throws IOException {
    return new BinaryMessageDecoder<GenericRecord>(GenericData.get(), frozenSchema(type))
        .decode(value);
  }

  private static Schema frozenSchema(MessageType type) throws IOException {
    return new Schema.Parser().parse(frozen(type, ".avsc"));
  }

  private static byte[] frozenBytes(MessageType type) throws IOException {
    return HexFormat.of().parseHex(frozen(type, ".hex").replaceAll("\\s", ""));
  }

  private static String frozen(MessageType type, String extension) throws IOException {
    String name = "/v1/" + type.schema().getName() + extension;
    try (InputStream in = VersionOneTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
