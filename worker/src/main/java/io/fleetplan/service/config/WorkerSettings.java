package io.fleetplan.service.config;

import io.fleetplan.planning.PlannerLimits;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Topics;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * How a worker runs; docs/settings.md describes each setting. Messages name the command's flags.
 *
 * @param replicationFactor null for the broker's default
 */
public record WorkerSettings(
    String bootstrapServers,
    Topics topics,
    String groupId,
    String workerId,
    int slots,
    PlannerLimits limits,
    Duration gracePeriod,
    Duration warmUp,
    boolean createTopics,
    int partitions,
    @Nullable Short replicationFactor,
    KafkaProperties kafka) {
  public static final int DEFAULT_PARTITIONS = 12;
  public static final Duration DEFAULT_GRACE_PERIOD = Duration.ofSeconds(25);

  public static final Duration DEFAULT_WARM_UP = Duration.ofSeconds(5);
  private static final int MAX_SLOTS = 1_024;
  private static final int MAX_PARTITIONS = 1_000;

  public WorkerSettings {
    require(!bootstrapServers.isBlank(), "--bootstrap-servers is empty. Give it as host:port.");
    require(!groupId.isBlank(), "--group-id is empty. Name the group, or leave the setting out.");
    require(
        workerId.matches("(?!\\.+$)[A-Za-z0-9._-]{1,200}"),
        "--worker-id is %s. Use up to 200 letters, digits, dots, dashes and underscores."
            .formatted(Text.quote(workerId)));
    requireWithin("--slots", slots, MAX_SLOTS);
    requireWithin("--partitions", partitions, MAX_PARTITIONS);
    if (replicationFactor != null) {
      requireWithin("--replication-factor", replicationFactor, Short.MAX_VALUE);
    }
    require(
        !gracePeriod.isNegative() && gracePeriod.compareTo(Duration.ofDays(1)) <= 0,
        "--grace-period must be from 0s to 24h.");
    require(
        !warmUp.isNegative() && warmUp.compareTo(Duration.ofMinutes(10)) <= 0,
        "--warm-up must be from 0s to 10m.");
  }

  /** Only workers use this topic, and they work without it. */
  public String checkpointTopic() {
    return topics.prefix() + ".checkpoints";
  }

  public static Builder builder(String bootstrapServers) {
    return new Builder(bootstrapServers);
  }

  private static void requireWithin(String flag, int value, int most) {
    require(
        value >= 1 && value <= most,
        "%s is %s. Give a number from 1 to %s.".formatted(flag, value, most));
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }

  /** Starts from the defaults. */
  public static final class Builder {
    private final String bootstrapServers;
    private Topics topics = Topics.DEFAULT;
    private @Nullable String groupId;
    private @Nullable String workerId;
    private int slots = Runtime.getRuntime().availableProcessors();
    private PlannerLimits limits = PlannerLimits.defaults();
    private Duration gracePeriod = DEFAULT_GRACE_PERIOD;
    private Duration warmUp = DEFAULT_WARM_UP;
    private boolean createTopics = true;
    private int partitions = DEFAULT_PARTITIONS;
    private @Nullable Short replicationFactor;
    private KafkaProperties kafka = KafkaProperties.none();

    private Builder(String bootstrapServers) {
      this.bootstrapServers = bootstrapServers;
    }

    public Builder topicPrefix(String prefix) {
      this.topics = new Topics(prefix);
      return this;
    }

    /** Null for one named after the topic prefix. */
    public Builder groupId(@Nullable String groupId) {
      this.groupId = groupId;
      return this;
    }

    /** Null for one made up. */
    public Builder workerId(@Nullable String workerId) {
      this.workerId = workerId;
      return this;
    }

    public Builder slots(int slots) {
      this.slots = slots;
      return this;
    }

    public Builder limits(PlannerLimits limits) {
      this.limits = limits;
      return this;
    }

    public Builder gracePeriod(Duration gracePeriod) {
      this.gracePeriod = gracePeriod;
      return this;
    }

    public Builder warmUp(Duration warmUp) {
      this.warmUp = warmUp;
      return this;
    }

    public Builder createTopics(boolean createTopics) {
      this.createTopics = createTopics;
      return this;
    }

    public Builder partitions(int partitions) {
      this.partitions = partitions;
      return this;
    }

    public Builder replicationFactor(@Nullable Short replicationFactor) {
      this.replicationFactor = replicationFactor;
      return this;
    }

    public Builder kafka(KafkaProperties kafka) {
      this.kafka = kafka;
      return this;
    }

    public WorkerSettings build() {
      return new WorkerSettings(
          bootstrapServers,
          topics,
          groupId == null ? topics.prefix() + ".workers" : groupId,
          workerId == null ? newWorkerId() : workerId,
          slots,
          limits,
          gracePeriod,
          warmUp,
          createTopics,
          partitions,
          replicationFactor,
          kafka);
    }

    // The host's name alone would make two workers on one machine fence each other.
    private static String newWorkerId() {
      String host = System.getenv().getOrDefault("HOSTNAME", "");
      String name = host.matches("[A-Za-z0-9._-]{1,100}") ? host : "worker";
      return name + "-" + UUID.randomUUID().toString().substring(0, 8);
    }
  }
}
