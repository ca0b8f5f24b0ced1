package io.fleetplan.service.kafka;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.utils.Utils;

/** Questions to the cluster, among them why it keeps a worker waiting. */
public final class Cluster {
  private final Admin admin;
  private final String bootstrapServers;

  public Cluster(Admin admin, String bootstrapServers) {
    this.admin = admin;
    this.bootstrapServers = bootstrapServers;
  }

  public Future<TopicDescription> describe(String topic) {
    return Objects.requireNonNull(
        admin.describeTopics(List.of(topic)).topicNameValues().get(topic));
  }

  public Map<TopicPartition, Long> endOffsets(
      Collection<TopicPartition> partitions, IsolationLevel isolation)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
    Map<TopicPartition, Long> ends = new HashMap<>();
    admin
        .listOffsets(latest, new ListOffsetsOptions(isolation))
        .all()
        .get()
        .forEach((partition, end) -> ends.put(partition, end.offset()));
    return ends;
  }

  /** How many partitions the group's members own. Empty while it rebalances. */
  public Optional<Integer> partitionsOwnedBy(String group)
      throws ExecutionException, InterruptedException {
    return admin.describeConsumerGroups(List.of(group)).all().get().values().stream()
        .filter(description -> description.groupState() == GroupState.STABLE)
        .findAny()
        .map(
            description ->
                description.members().stream()
                    .mapToInt(member -> member.assignment().topicPartitions().size())
                    .sum());
  }

  /** Whether any bootstrap server's name resolves. */
  public boolean resolves() {
    return Stream.of(bootstrapServers.split(",")).anyMatch(Cluster::hostResolves);
  }

  public String whyNoTransactionCoordinator() {
    return tooFewBrokersFor("transaction.state.log.replication.factor")
        .or(() -> tooFewBrokersFor("transaction.state.log.min.isr"))
        .orElse(
            "no broker serves __transaction_state. Check that as many brokers are up as"
                + " transaction.state.log.replication.factor and transaction.state.log.min.isr"
                + " ask for.");
  }

  public String whyNotInGroup() {
    return tooFewBrokersFor("offsets.topic.replication.factor")
        .orElse(
            "either the group waits for a dead member's session.timeout.ms to pass, or no broker"
                + " serves __consumer_offsets (see offsets.topic.replication.factor).");
  }

  /** Empty also if the worker may not read the brokers' settings. */
  private Optional<String> tooFewBrokersFor(String setting) {
    try {
      List<Node> brokers = List.copyOf(admin.describeCluster().nodes().get());
      if (brokers.isEmpty()) {
        return Optional.empty();
      }
      var broker = new ConfigResource(ConfigResource.Type.BROKER, brokers.get(0).idString());
      return admin.describeConfigs(List.of(broker)).all().get().values().stream()
          .flatMap(config -> Stream.ofNullable(config.get(setting)))
          .map(ConfigEntry::value)
          .filter(wanted -> wanted != null && Integer.parseInt(wanted) > brokers.size())
          .findAny()
          .map(
              wanted ->
                  "%s is %s, and the cluster has %s of the brokers that this needs. Start more, or lower that setting on the brokers."
                      .formatted(setting, wanted, brokers.size()));
    } catch (ExecutionException notTold) {
      return Optional.empty();
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  private static boolean hostResolves(String address) {
    try {
      return InetAddress.getAllByName(Utils.getHost(address.strip())).length > 0;
    } catch (UnknownHostException e) {
      return false;
    }
  }
}
