package io.fleetplan.service.delivery;

import io.fleetplan.service.kafka.FatalException;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** A result or dead letter on its way to a commit. */
public final class OutboundRecord {
  /**
   * A record to write.
   *
   * @param report counts and logs it, once it is committed
   */
  record Content(ProducerRecord<byte[], byte[]> record, Runnable report) {}

  private final Origin origin;
  private final long bytes;
  private Content content;
  private @Nullable Supplier<Content> standIn;

  /** The {@code standIn} is a small record that goes out if the broker finds this one too large. */
  OutboundRecord(Origin origin, Content content, Supplier<Content> standIn) {
    this.origin = origin;
    this.content = content;
    this.standIn = standIn;
    this.bytes = sizeOf(content.record());
  }

  Origin origin() {
    return origin;
  }

  ProducerRecord<byte[], byte[]> record() {
    return content.record();
  }

  /** What it counts as in the memory for waiting. Shrinking does not change that. */
  long bytes() {
    return bytes;
  }

  long size() {
    return sizeOf(record());
  }

  void shrink() {
    if (standIn == null) {
      throw new FatalException(
          "The topic %s refuses even a record of %d bytes. Raise its max.message.bytes."
              .formatted(record().topic(), size()),
          null);
    }
    content = standIn.get();
    standIn = null;
  }

  void reportCommitted() {
    content.report().run();
  }

  private static long sizeOf(ProducerRecord<byte[], byte[]> record) {
    return length(record.key()) + length(record.value()) + Origin.sizeOf(record.headers());
  }

  private static long length(byte @Nullable [] bytes) {
    return bytes == null ? 0 : bytes.length;
  }
}
