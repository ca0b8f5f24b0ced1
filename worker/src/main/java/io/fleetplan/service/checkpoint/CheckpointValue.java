package io.fleetplan.service.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.PlanningResult;
import io.fleetplan.wire.Limits;
import io.fleetplan.wire.MessageCodec;
import io.fleetplan.wire.UndecodableException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A checkpoint record as it is stored.
 *
 * @param bytes a {@code PlanningResult} in single-object encoding, gzipped
 * @param handedOverMillis when its owner stopped in good order; null if it meant to go on
 */
record CheckpointValue(ByteBuffer bytes, @Nullable Long handedOverMillis) {
  private static final String HANDED_OVER = "fleetplan.checkpoint.handed-over";
  private static final MessageCodec CODEC = new MessageCodec();

  static CheckpointValue of(PlanningResult result, @Nullable Long handedOverMillis) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(CODEC.encode(result));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new CheckpointValue(ByteBuffer.wrap(bytes.toByteArray()), handedOverMillis);
  }

  static CheckpointValue of(ConsumerRecord<byte[], byte[]> record) {
    Header header = record.headers().lastHeader(HANDED_OVER);
    String millis =
        header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    return new CheckpointValue(
        ByteBuffer.wrap(record.value()), millis.matches("\\d{1,15}") ? Long.valueOf(millis) : null);
  }

  int size() {
    return bytes.capacity();
  }

  // The buffer is always a whole array.
  @SuppressWarnings("ByteBufferBackingArray")
  byte[] array() {
    return bytes.array();
  }

  List<Header> headers() {
    return handedOverMillis == null
        ? List.of()
        : List.of(new RecordHeader(HANDED_OVER, handedOverMillis.toString().getBytes(UTF_8)));
  }

  /** Null if it is damaged, or a newer worker's. */
  @Nullable PlanningResult decode() {
    try (GZIPInputStream in = new GZIPInputStream(new ByteArrayInputStream(array()))) {
      byte[] value = in.readNBytes(Limits.MAX_MESSAGE_BYTES);
      return CODEC.decode(PlanningResult.class, value, new RecordHeaders());
    } catch (IOException | UndecodableException e) {
      LoggerFactory.getLogger(CheckpointValue.class)
          .warn("Ignored a checkpoint that cannot be read: {}", e.getMessage());
      return null;
    }
  }
}
