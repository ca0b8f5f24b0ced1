package io.fleetplan.client;

import static io.fleetplan.client.Installation.get;
import static io.fleetplan.client.Installation.request;
import static io.fleetplan.testing.Wait.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fleetplan.broker.EmbeddedBroker;
import io.fleetplan.testing.StallInTransaction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The client on topics that an administrator has changed. */
class ClientAdministrationIT {
  @Test
  void followsAResultsTopicThatGainsPartitions() throws Exception {
    Map<String, String> freshMetadata = Map.of("metadata.max.age.ms", "200");
    try (Installation installation = new Installation(freshMetadata);
        PlanningClient client = installation.connect(freshMetadata);
        Admin admin = Admin.create(installation.config(Map.of()))) {
      String results = installation.topics.results();
      Connection connection = new Connection(installation.config(Map.of()));
      // With two partitions, these ids belong to the second.
      String early = "before";
      String late = "late";
      get(client.submit(request(early, 1)));

      get(admin.createPartitions(Map.of(results, NewPartitions.increaseTo(2))).all());
      await()
          .atMost(PATIENCE)
          .until(
              () -> {
                get(client.submit(request(late, 2)));
                return connection.endOffsets(results).values().stream()
                        .filter(end -> end > 0)
                        .count()
                    == 2;
              });

      assertThat(client.result(early).orElseThrow().getTotalCost()).isEqualTo(1);
    }
  }

  @Test
  void needsTheRightToReadOnlyForTheResults() throws Exception {
    Map<String, String> withAcls =
        Map.of(
            "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
            "allow.everyone.if.no.acl.found", "true");
    try (EmbeddedBroker broker = EmbeddedBroker.start(0, null, withAcls);
        Installation installation = new Installation(broker.bootstrapServers(), Map.of());
        PlanningClient client = installation.connect(Map.of());
        Admin admin = Admin.create(installation.config(Map.of()))) {
      makeWriteOnly(admin, installation.topics.progress());
      makeWriteOnly(admin, installation.topics.deadLetters());
      assertThat(get(client.submit(request("allowed", 3))).getTotalCost()).isEqualTo(3);

      makeWriteOnly(admin, installation.topics.results());
      assertThatThrownBy(() -> get(client.submit(Installation.endless("forbidden"))))
          .hasMessageContainingAll(installation.topics.results(), "ACLs");
    }
  }

  @Test
  void aWriteThatIsNeverConfirmedEndsInAnError(@TempDir Path folder) throws Exception {
    Map<String, String> config =
        new HashMap<>(StallInTransaction.until(folder.resolve("gate"), ".requests"));
    config.putAll(
        Map.of(
            "request.timeout.ms", "2000", "delivery.timeout.ms", "2000", "max.block.ms", "3000"));
    try (Installation installation = new Installation(Map.of());
        PlanningClient client = installation.connect(config)) {
      assertThatThrownBy(() -> client.send(request("r", 1)))
          .isInstanceOf(PlanningClientException.class)
          .hasMessageContainingAll("neither confirmed nor refused", "may still arrive");
      Files.createFile(folder.resolve("gate"));
    }
  }

  private static void makeWriteOnly(Admin admin, String topic) throws Exception {
    AclBinding acl =
        new AclBinding(
            new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL),
            new AccessControlEntry("User:*", "*", AclOperation.WRITE, AclPermissionType.ALLOW));
    get(admin.createAcls(List.of(acl)).all());
    await()
        .atMost(PATIENCE)
        .until(() -> !get(admin.describeAcls(acl.toFilter()).values()).isEmpty());
  }
}
