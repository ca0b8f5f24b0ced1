package io.fleetplan.service.delivery;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A record as it was read from the requests topic. */
public record InboundRecord(OwnedPartition partition, ConsumerRecord<byte[], byte[]> record) {
  public Origin origin() {
    return new Origin(
        partition, record.offset(), record.timestamp(), List.of(record.headers().toArray()));
  }

  public long bytes() {
    return Math.max(0L, record.serializedKeySize())
        + Math.max(0L, record.serializedValueSize())
        + Origin.sizeOf(record.headers());
  }
}
