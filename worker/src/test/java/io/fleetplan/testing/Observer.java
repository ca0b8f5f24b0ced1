package io.fleetplan.testing;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads replies with {@code read_committed} all through a scenario, as an integrator would. */
final class Observer implements AutoCloseable {
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final List<TopicPartition> partitions;
  private final Map<Place, List<ConsumerRecord<byte[], byte[]>>> replies =
      new ConcurrentHashMap<>();
  private final Map<TopicPartition, Long> positions = new ConcurrentHashMap<>();
  private final Thread thread = new Thread(this::read, "observer");
  private volatile boolean closed;
  private volatile RuntimeException failure;

  Observer(String bootstrapServers, String... topics) {
    Map<String, Object> config = new HashMap<>();
    config.put("bootstrap.servers", bootstrapServers);
    config.put("isolation.level", "read_committed");
    config.put("auto.offset.reset", "earliest");
    consumer =
        new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    partitions = Stream.of(topics).map(topic -> new TopicPartition(topic, 0)).toList();
    consumer.assign(partitions);
    thread.setDaemon(true);
    thread.start();
  }

  List<TopicPartition> partitions() {
    return partitions;
  }

  /** A live view. */
  Map<Place, List<ConsumerRecord<byte[], byte[]>>> replies() {
    if (failure != null) {
      throw new AssertionError("The observer failed", failure);
    }
    return replies;
  }

  /** The first reply to a record, the moment that it is read. */
  synchronized ConsumerRecord<byte[], byte[]> await(Place place) throws InterruptedException {
    long deadline = System.nanoTime() + Wait.PATIENCE.toNanos();
    while (!replies().containsKey(place)) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        throw new AssertionError("Waited in vain for the answer to " + place);
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    return replies.get(place).get(0);
  }

  boolean hasReached(Map<TopicPartition, Long> ends) {
    return ends.entrySet().stream()
        .allMatch(end -> positions.getOrDefault(end.getKey(), 0L) >= end.getValue());
  }

  @Override
  public void close() {
    closed = true;
    consumer.wakeup();
  }

  private synchronized void announce() {
    notifyAll();
  }

  private void read() {
    try {
      while (!closed) {
        var records = consumer.poll(Duration.ofMinutes(1));
        for (ConsumerRecord<byte[], byte[]> record : records) {
          replies.merge(
              Place.answeredBy(record),
              List.of(record),
              (earlier, later) -> Stream.concat(earlier.stream(), later.stream()).toList());
        }
        records.nextOffsets().forEach((partition, next) -> positions.put(partition, next.offset()));
        announce();
      }
    } catch (RuntimeException e) {
      failure = closed ? null : e;
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }
}
