package io.fleetplan.client;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.utils.Utils;

/**
 * Finds the newest committed record with a key, reading backwards so that recent ones are quick.
 */
final class ResultSearch {
  private static final long FIRST_WINDOW = 64;
  private static final int WINDOW_GROWTH = 8;
  private static final Duration POLL = Duration.ofMillis(20);

  private final Consumer<byte[], byte[]> consumer;
  private final byte[] key;

  private ResultSearch(Consumer<byte[], byte[]> consumer, byte[] key) {
    this.consumer = consumer;
    this.key = key;
  }

  static Optional<ConsumerRecord<byte[], byte[]>> newest(
      Connection connection, String topic, byte[] key) {
    return connection.read(
        topic,
        IsolationLevel.READ_COMMITTED,
        consumer -> new ResultSearch(consumer, key).among(connection.partitions(consumer, topic)));
  }

  /** The key's own partition first. It is elsewhere only if the topic has since been widened. */
  private Optional<ConsumerRecord<byte[], byte[]>> among(List<TopicPartition> partitions) {
    int number = Utils.toPositive(Utils.murmur2(key)) % partitions.size();
    TopicPartition own = new TopicPartition(partitions.get(0).topic(), number);
    return newestIn(own)
        .or(
            () ->
                partitions.stream()
                    .filter(partition -> !partition.equals(own))
                    .flatMap(partition -> newestIn(partition).stream())
                    .max(Comparator.comparingLong(ConsumerRecord::timestamp)));
  }

  private Optional<ConsumerRecord<byte[], byte[]>> newestIn(TopicPartition partition) {
    List<TopicPartition> only = List.of(partition);
    consumer.assign(only);
    long first = Objects.requireNonNull(consumer.beginningOffsets(only).get(partition));
    long end = Objects.requireNonNull(consumer.endOffsets(only).get(partition));
    Optional<ConsumerRecord<byte[], byte[]>> found = Optional.empty();
    for (long window = FIRST_WINDOW; found.isEmpty() && end > first; window *= WINDOW_GROWTH) {
      long start = Math.max(first, end - window);
      found = lastBetween(partition, start, end);
      end = start;
    }
    return found;
  }

  private Optional<ConsumerRecord<byte[], byte[]>> lastBetween(
      TopicPartition partition, long start, long end) {
    consumer.seek(partition, start);
    ConsumerRecord<byte[], byte[]> last = null;
    long position = start;
    long lastAdvance = System.nanoTime();
    while (position < end) {
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
        if (Arrays.equals(record.key(), key)) {
          last = record;
        }
      }
      if (consumer.position(partition) > position) {
        position = consumer.position(partition);
        lastAdvance = System.nanoTime();
      } else if (System.nanoTime() - lastAdvance > Connection.PATIENCE.toNanos()) {
        throw new TimeoutException("The broker stopped sending records");
      }
    }
    return Optional.ofNullable(last);
  }
}
