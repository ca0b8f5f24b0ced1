package io.fleetplan.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.fleetplan.broker.EmbeddedBroker;
import io.fleetplan.testing.JavaProcess;
import io.fleetplan.testing.Place;
import io.fleetplan.testing.Scenario;
import io.fleetplan.testing.Script;
import io.fleetplan.testing.Sent;
import io.fleetplan.testing.Traffic;
import io.fleetplan.testing.WorkerProcess;
import io.fleetplan.wire.HeaderNames;
import io.fleetplan.wire.MessageCodec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.quota.ClientQuotaAlteration;
import org.apache.kafka.common.quota.ClientQuotaEntity;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clusters that lose requests or keep a worker waiting. */
@Execution(CONCURRENT)
class ClusterFaultsIT {
  private static final int POLICY_BYTES = 8 << 20;

  @TempDir private Path folder;

  @Test
  void aQuotaTooSmallForADeadLetterStopsNoOtherAnswer() throws Exception {
    try (Scenario scenario = new Scenario(2)) {
      var producer =
          new ClientQuotaEntity(Map.of(ClientQuotaEntity.CLIENT_ID, "fleetplan-throttled-results"));
      var rate = new ClientQuotaAlteration.Op("producer_byte_rate", 1e5);
      scenario
          .admin()
          .alterClientQuotas(List.of(new ClientQuotaAlteration(producer, List.of(rate))))
          .all()
          .get();
      WorkerProcess worker = scenario.startProcess("throttled").awaitReady();
      Traffic traffic = scenario.traffic();

      // Half a minute of the quota, yet quick to write: the wait is explained once, after 5 s.
      Sent junk = traffic.sendBytes(0, new byte[3_000_000]);
      worker.process().awaitLog("for a commit: the broker throttles this worker");
      traffic.sendMany(4, i -> Script.quick("r" + i)).forEach(traffic::awaitAnswer);

      assertThat(Place.header(traffic.awaitAnswer(junk), HeaderNames.DEAD_LETTER_MESSAGE))
          .contains("left out", "producer_byte_rate");
      assertThat(bytesIn(scenario, scenario.topics().deadLetters()))
          .as("one aborted copy, after:%n%s", worker.process().log())
          .isLessThan(3_100_000);
      worker.awaitReady();
      scenario.assertPromisesKept();
    }
  }

  @Test
  void aNameThatDoesNotResolveYetIsAnOutage() throws Exception {
    try (Scenario scenario = new Scenario(1)) {
      Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n");
      List<String> jvm = new ArrayList<>(JavaProcess.LIGHT);
      jvm.add("-Djdk.net.hosts.file=" + hosts);
      String address = scenario.bootstrapServers().replaceAll(".*:", "kafka.invalid:");
      WorkerProcess worker = scenario.startProcess(jvm, "w", "--bootstrap-servers=" + address);

      worker.process().awaitLog("does not answer: the name does not resolve");
      assertThat(worker.status("/health/live")).isEqualTo(200);
      Files.writeString(hosts, "127.0.0.1 localhost kafka.invalid\n");

      scenario.traffic().send(0, Script.quick("r"));
      scenario.assertPromisesKept();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"transaction.state.log.replication.factor", "offsets.topic.replication.factor"})
  void tooFewBrokersForAnInternalTopicAreNamed(String setting) throws Exception {
    try (EmbeddedBroker broker = EmbeddedBroker.start(0, null, Map.of(setting, "3"));
        Scenario scenario = new Scenario(broker.bootstrapServers(), 1)) {
      WorkerProcess worker = scenario.startProcess("w");

      worker.process().awaitLog(setting + " is 3, and the cluster has 1 ");

      assertThat(worker.status("/health/ready")).isEqualTo(503);
    }
  }

  @Test
  void topicsAreAsLargeAsThePolicyAllows() throws Exception {
    Map<String, String> policy = Map.of("create.topic.policy.class.name", Policy.class.getName());
    try (EmbeddedBroker broker = EmbeddedBroker.start(0, null, policy);
        Scenario scenario = new Scenario(broker.bootstrapServers(), 1)) {
      WorkerProcess worker = scenario.startProcess("w", "--topic-prefix=capped").awaitReady();

      assertThat(worker.process().log())
          .contains("Created capped.requests with max.message.bytes=" + POLICY_BYTES, "rates fits")
          .contains("Created capped.checkpoints with the brokers' own [segment.bytes]");
      worker.stop();
      scenario.startWorker("next");
      scenario.traffic().sendBytes(0, new byte[POLICY_BYTES - 200]);
      scenario.traffic().send(0, Script.quick("r"));
      scenario.assertPromisesKept();
    }
  }

  @Test
  void deletedRequestsAndAnOpenTransactionAreReported() throws Exception {
    try (Scenario scenario = new Scenario(1);
        var producer = scenario.traffic().newProducer(Map.of("transactional.id", "forgetful"))) {
      String requests = scenario.topics().requests();
      byte[] doomed = new MessageCodec().encode(Script.quick("doomed"));
      for (int i = 0; i < 6; i++) {
        scenario.traffic().produce(new ProducerRecord<>(requests, doomed));
      }
      scenario
          .admin()
          .deleteRecords(Map.of(new TopicPartition(requests, 0), RecordsToDelete.beforeOffset(6)))
          .all()
          .get();
      WorkerProcess worker = scenario.startProcess("w");
      worker.process().awaitLog("WARN Up to 6 requests of \\S+ were deleted");
      assertThat(worker.scrape().get("requests_lost_total")).isEqualTo(6);

      producer.initTransactions();
      producer.beginTransaction();
      scenario.traffic().send(producer, 0, Script.quick("hidden"));
      worker.process().awaitLog("open transaction at offset 6");
      producer.commitTransaction();

      scenario.assertPromisesKept();
      assertThat(worker.process().log()).containsOnlyOnce("open transaction");
    }
  }

  private static long bytesIn(Scenario scenario, String topic) throws Exception {
    int broker = scenario.admin().describeCluster().nodes().get().iterator().next().id();
    return scenario
        .admin()
        .describeLogDirs(List.of(broker))
        .descriptions()
        .get(broker)
        .get()
        .values()
        .stream()
        .mapToLong(folder -> folder.replicaInfos().get(new TopicPartition(topic, 0)).size())
        .sum();
  }

  /** As on a managed cluster. */
  public static final class Policy implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata topic) {
      Map<String, String> config = topic.configs();
      if (Integer.parseInt(config.getOrDefault("max.message.bytes", "0")) > POLICY_BYTES
          || Integer.parseInt(config.getOrDefault("segment.bytes", "1000000000")) < 50 << 20) {
        throw new PolicyViolationException("Not on this plan");
      }
    }

    @Override
    public void configure(Map<String, ?> config) {}

    @Override
    public void close() {}
  }
}
