package io.fleetplan.service.progress;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.monitoring.Meters;
import io.fleetplan.service.delivery.CommitMetadata;
import io.fleetplan.service.delivery.Origin;
import io.fleetplan.service.delivery.OwnedPartition;
import io.fleetplan.testing.Scrape;
import io.fleetplan.testing.Script;
import io.fleetplan.wire.MessageCodec;
import io.fleetplan.wire.Topics;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressPublisherTest {
  @AutoClose private final Meters meters = new Meters(List.of());

  /** Its first calls time out, as while a TLS handshake and a login are under way. */
  private static final class SlowToConnect extends MockProducer<byte[], byte[]> {
    private int timeouts;

    SlowToConnect(int timeouts) {
      super(true, null, new ByteArraySerializer(), new ByteArraySerializer());
      this.timeouts = timeouts;
    }

    @Override
    public synchronized List<PartitionInfo> partitionsFor(String topic) {
      if (timeouts-- > 0) {
        throw new TimeoutException("No metadata yet");
      }
      return List.of();
    }

    @Override
    public synchronized Future<RecordMetadata> send(
        ProducerRecord<byte[], byte[]> record, Callback callback) {
      partitionsFor(record.topic());
      return super.send(record, callback);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 0", "3, 1, 0", "1000, 0, 1"})
  void waitsForASlowLoginButNotForABrokerThatIsAway(int timeouts, int sent, int dropped)
      throws InterruptedException {
    SlowToConnect producer = new SlowToConnect(timeouts);
    ProgressPublisher publisher = new ProgressPublisher(producer, "progress", "w", meters);
    MessageCodec codec = new MessageCodec();
    OwnedPartition partition =
        new OwnedPartition(new TopicPartition("requests", 0), Uuid.ZERO_UUID, CommitMetadata.at(0));
    Attempt attempt =
        publisher.begin(
            new Origin(partition, 0, 0, List.of()),
            codec.receive(codec.encode(Script.quick("r")), new RecordHeaders(), Topics.DEFAULT),
            0);
    publisher.end(attempt, null);

    publisher.publishDue();

    assertThat(producer.history()).hasSize(sent);
    assertThat(Scrape.parse(meters.scrape()).get("progress_dropped_total")).isEqualTo(dropped);
  }
}
