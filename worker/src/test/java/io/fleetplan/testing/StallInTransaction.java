package io.fleetplan.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * A Kafka interceptor that stalls a worker once a result is in the log and before it is committed.
 * It is given to all of the worker's clients, so it has to suit consumers too.
 */
public final class StallInTransaction
    implements ProducerInterceptor<byte[], byte[]>, ConsumerInterceptor<byte[], byte[]> {
  /** What it prints on stalling. */
  public static final String STALLED = "stalled inside a transaction";

  private static final String UNTIL = "stall.until";
  private static final String TOPIC = "stall.topic";

  private Path gate;
  private String topicEnd;

  /** The Kafka properties that stall a worker until the file exists. */
  public static Map<String, String> until(Path gate) {
    return until(gate, ".results");
  }

  /** The same for any producer, once it has written to a topic whose name ends so. */
  public static Map<String, String> until(Path gate, String topicEnd) {
    return Map.of(
        "interceptor.classes",
        StallInTransaction.class.getName(),
        UNTIL,
        gate.toString(),
        TOPIC,
        topicEnd);
  }

  @Override
  public void configure(Map<String, ?> config) {
    gate = Path.of((String) config.get(UNTIL));
    topicEnd = (String) config.get(TOPIC);
  }

  @Override
  public void onAcknowledgement(RecordMetadata metadata, Exception failure) {
    if (failure == null && metadata.topic().endsWith(topicEnd) && !Files.exists(gate)) {
      System.out.println(STALLED);
      while (!Files.exists(gate)) {
        LockSupport.parkNanos(5_000_000);
      }
    }
  }

  @Override
  public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
    return record;
  }

  @Override
  public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
    return records;
  }

  @Override
  public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

  @Override
  public void close() {}
}
