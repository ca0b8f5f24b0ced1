package io.fleetplan.service.delivery;

import io.fleetplan.service.kafka.FatalException;
import java.util.function.Function;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** A result or dead letter on its way to a commit. */
final class OutboundRecord {
  /**
   * A record to write.
   *
   * @param report counts and logs it, once it is committed
   */
  record Content(ProducerRecord<byte[], byte[]> record, Runnable report) {}

  private final Origin origin;
  private final long bytes;
  private Content content;
  private final boolean isDeadLetter;
  private @Nullable Function<Obstacle, Content> standIn;
  private int timeouts;
  private long dueNanos;

  /** The {@code standIn} is a small record that goes out if this one proves too large. */
  OutboundRecord(
      Origin origin, boolean isDeadLetter, Content content, Function<Obstacle, Content> standIn) {
    this.isDeadLetter = isDeadLetter;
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

  boolean isDeadLetter() {
    return isDeadLetter;
  }

  boolean isDue(long nowNanos) {
    return timeouts == 0 || nowNanos - dueNanos >= 0;
  }

  /** How often it was put off. */
  int timeouts() {
    return timeouts;
  }

  /** Notes a time-out, and lets other answers go first until then. */
  void putOff(long untilNanos) {
    timeouts++;
    dueNanos = untilNanos;
  }

  void shrink(Obstacle obstacle) {
    if (standIn == null) {
      throw new FatalException(
          "The topic %s refuses even a record of %d bytes. Raise its max.message.bytes."
              .formatted(record().topic(), size()),
          null);
    }
    content = standIn.apply(obstacle);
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
