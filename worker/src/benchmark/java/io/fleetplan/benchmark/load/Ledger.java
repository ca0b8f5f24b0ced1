package io.fleetplan.benchmark.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.testing.Place;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Wait;
import io.fleetplan.wire.MessageCodec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * A caller for millions of records, which keeps a few bits of each. Record n has the key n, and as
 * the topic has no other producer it lies at offset n / p of partition n % p.
 */
final class Ledger implements AutoCloseable {
  private static final MessageCodec CODEC = new MessageCodec();

  private final Scenario scenario;
  private final int partitions;
  private final KafkaProducer<byte[], byte[]> producer;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final List<Future<?>> unacknowledged = new ArrayList<>();
  private final BitSet badBytes = new BitSet();
  private final BitSet answered = new BitSet();
  private int sent;
  private int repeated;
  private int wrong;

  /** It takes the place of the scenario's own caller, which would keep every answer. */
  Ledger(Scenario scenario, int partitions) {
    this.scenario = scenario;
    this.partitions = partitions;
    scenario.traffic().close();
    producer = scenario.traffic().newProducer(Map.of("delivery.timeout.ms", Integer.MAX_VALUE));
    Map<String, Object> config =
        Map.of(
            "bootstrap.servers", scenario.bootstrapServers(),
            "isolation.level", "read_committed",
            "auto.offset.reset", "earliest");
    consumer =
        new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    consumer.assign(
        Stream.of(scenario.topics().results(), scenario.topics().deadLetters())
            .map(topic -> new TopicPartition(topic, 0))
            .toList());
  }

  /** Sends a request that must get a schedule, given how to make it from its id. */
  void send(Function<String, PlanningRequest> request) {
    produce(CODEC.encode(request.apply(Integer.toString(sent))));
  }

  /** Sends a value that must become a dead letter. */
  void sendBadBytes(byte[] value) {
    badBytes.set(sent);
    produce(value);
  }

  int sent() {
    return sent;
  }

  int lost() {
    return sent - answered.cardinality();
  }

  int repeated() {
    return repeated;
  }

  /** Answers of the wrong kind, or for another record than they name. */
  int wrong() {
    return wrong;
  }

  /** Reads until this many records have an answer, or until answers stop coming. */
  void readUntil(int count) {
    long lastNanos = System.nanoTime();
    while (answered.cardinality() < count
        && System.nanoTime() - lastNanos < Wait.PATIENCE.toNanos()) {
      lastNanos = read() ? System.nanoTime() : lastNanos;
    }
  }

  /** A second answer could only come late, so call this when the workers have ended. */
  void readToTheEnd() {
    consumer
        .endOffsets(consumer.assignment())
        .forEach(
            (partition, end) -> {
              while (consumer.position(partition) < end) {
                read();
              }
            });
  }

  void awaitAcknowledgements() {
    assertThat(unacknowledged).allSatisfy(one -> assertThat(one).succeedsWithin(Wait.PATIENCE));
    unacknowledged.clear();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
    consumer.close();
  }

  private void produce(byte[] value) {
    byte[] key = Integer.toString(sent).getBytes(UTF_8);
    String topic = scenario.topics().requests();
    unacknowledged.add(producer.send(new ProducerRecord<>(topic, sent % partitions, key, value)));
    sent++;
  }

  private boolean read() {
    ConsumerRecords<byte[], byte[]> answers = consumer.poll(Duration.ofMillis(100));
    for (ConsumerRecord<byte[], byte[]> answer : answers) {
      Place place = Place.answeredBy(answer);
      int number = Math.toIntExact(place.offset() * partitions + place.partition());
      repeated += answered.get(number) ? 1 : 0;
      if (!isRight(answer, number)) {
        wrong++;
        System.err.printf("Wrong answer to record %d: %s%n", number, describe(answer));
      }
      answered.set(number);
    }
    return !answers.isEmpty();
  }

  private String describe(ConsumerRecord<byte[], byte[]> answer) {
    return answer.topic().equals(scenario.topics().deadLetters())
        ? answer.toString()
        : result(answer).toString();
  }

  private static PlanningResult result(ConsumerRecord<byte[], byte[]> answer) {
    return CODEC.decode(PlanningResult.class, answer.value(), answer.headers());
  }

  private boolean isRight(ConsumerRecord<byte[], byte[]> answer, int number) {
    boolean isDeadLetter = answer.topic().equals(scenario.topics().deadLetters());
    return new String(answer.key(), UTF_8).equals(Integer.toString(number))
        && isDeadLetter == badBytes.get(number)
        && (isDeadLetter || result(answer).getTotalCost() != null);
  }
}
