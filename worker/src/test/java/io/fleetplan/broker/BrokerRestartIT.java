package io.fleetplan.broker;

import static org.apache.kafka.clients.admin.TransactionState.COMPLETE_ABORT;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.testing.BrokerProcess;
import io.fleetplan.testing.JavaProcess;
import io.fleetplan.testing.Wait;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerRestartIT {
  private static final TopicPartition PARTITION = new TopicPartition("answers", 0);
  // Each gives the race that KafkaNode avoids one more chance to show.
  private static final int TRANSACTIONS = 24;

  @TempDir private Path folder;

  @Test
  void transactionsThatAKillLeftOpenDoNotHang() throws Exception {
    try (BrokerProcess broker = BrokerProcess.start(folder, JavaProcess.LIGHT);
        Admin admin =
            Admin.create(Map.<String, Object>of("bootstrap.servers", broker.bootstrapServers()))) {
      admin.createTopics(List.of(new NewTopic(PARTITION.topic(), 1, (short) 1))).all().get();
      List<KafkaProducer<String, String>> producers = new ArrayList<>();
      for (int number = 0; number < TRANSACTIONS; number++) {
        producers.add(producer(broker, number));
      }
      for (KafkaProducer<String, String> producer : producers) {
        producer.beginTransaction();
        producer.send(new ProducerRecord<>(PARTITION.topic(), "left open")).get();
      }

      broker.process().kill();
      producers.forEach(producer -> producer.close(Duration.ZERO));
      broker.restart();

      Wait.until("the end of every transaction", () -> ended(admin) == TRANSACTIONS);
      assertThat(
              admin
                  .describeProducers(List.of(PARTITION))
                  .partitionResult(PARTITION)
                  .get()
                  .activeProducers())
          .hasSize(TRANSACTIONS)
          .allSatisfy(producer -> assertThat(producer.currentTransactionStartOffset()).isEmpty());
    }
  }

  private static KafkaProducer<String, String> producer(BrokerProcess broker, int number) {
    Map<String, Object> config =
        Map.of(
            "bootstrap.servers",
            broker.bootstrapServers(),
            "transactional.id",
            "producer-" + number,
            "transaction.timeout.ms",
            2_000,
            "retry.backoff.ms",
            5);
    KafkaProducer<String, String> producer =
        new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
    producer.initTransactions();
    return producer;
  }

  private static long ended(Admin admin) throws Exception {
    return admin.listTransactions().all().get().stream()
        .map(TransactionListing::state)
        .filter(COMPLETE_ABORT::equals)
        .count();
  }
}
