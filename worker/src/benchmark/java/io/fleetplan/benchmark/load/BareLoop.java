package io.fleetplan.benchmark.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.testing.JavaProcess;
import io.fleetplan.testing.Scenario;
import io.fleetplan.wire.HeaderNames;
import io.fleetplan.wire.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The least that answers exactly once: it copies each request to the results, in a transaction. */
public final class BareLoop {
  private BareLoop() {}

  static JavaProcess start(Scenario scenario) {
    List<String> args =
        List.of(scenario.bootstrapServers(), scenario.topics().prefix(), scenario.groupId());
    return new JavaProcess(Bench.JVM, BareLoop.class, args, Map.of());
  }

  // The commit reports any failure of a send.
  @SuppressWarnings("FutureReturnValueIgnored")
  public static void main(String[] args) {
    JavaProcess.endWithParent();
    Topics topics = new Topics(args[1]);
    Map<String, Object> reading =
        Map.of(
            "bootstrap.servers",
            args[0],
            "group.id",
            args[2],
            "enable.auto.commit",
            false,
            "isolation.level",
            "read_committed",
            "auto.offset.reset",
            "earliest");
    Map<String, Object> writing =
        Map.of(
            "bootstrap.servers",
            args[0],
            "transactional.id",
            args[2],
            "linger.ms",
            0,
            "retry.backoff.ms",
            5);
    try (var consumer =
            new KafkaConsumer<>(reading, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        var producer =
            new KafkaProducer<>(writing, new ByteArraySerializer(), new ByteArraySerializer())) {
      producer.initTransactions();
      consumer.subscribe(List.of(topics.requests()));
      while (true) {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofSeconds(1));
        if (!records.isEmpty()) {
          producer.beginTransaction();
          records.forEach(record -> producer.send(copy(record, topics)));
          producer.sendOffsetsToTransaction(records.nextOffsets(), consumer.groupMetadata());
          producer.commitTransaction();
        }
      }
    }
  }

  private static ProducerRecord<byte[], byte[]> copy(
      ConsumerRecord<byte[], byte[]> record, Topics topics) {
    Headers headers =
        new RecordHeaders(record.headers())
            .add(HeaderNames.REQUEST_PARTITION, String.valueOf(record.partition()).getBytes(UTF_8))
            .add(HeaderNames.REQUEST_OFFSET, String.valueOf(record.offset()).getBytes(UTF_8));
    return new ProducerRecord<>(topics.results(), null, record.key(), record.value(), headers);
  }
}
