package io.fleetplan.service.delivery;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The partitions that this worker owns, and which of them it reads at the moment. */
public final class Assignment {
  private static final Logger LOG = LoggerFactory.getLogger(Assignment.class);
  private static final Duration BRIEFLY = Duration.ofMillis(100);

  private final Consumer<byte[], byte[]> consumer;
  private final long maxWaitingBytes;
  private final Map<TopicPartition, OwnedPartition> owned = new ConcurrentHashMap<>();
  private final Set<TopicPartition> unopened = new HashSet<>();

  public Assignment(Consumer<byte[], byte[]> consumer, long maxWaitingBytes) {
    this.consumer = consumer;
    this.maxWaitingBytes = maxWaitingBytes;
  }

  /** A live view that any thread may read. */
  public Collection<OwnedPartition> partitions() {
    return owned.values();
  }

  /** Takes partitions on. They stay paused until {@link #openAssigned} has found their place. */
  public void add(Collection<TopicPartition> partitions) {
    consumer.pause(partitions);
    unopened.addAll(partitions);
  }

  /** Gives partitions up, which stops their solves and voids their answers. */
  public void remove(Collection<TopicPartition> partitions) {
    for (TopicPartition id : partitions) {
      unopened.remove(id);
      OwnedPartition partition = owned.remove(id);
      if (partition != null) {
        partition.end();
      }
    }
  }

  public void removeAll() {
    remove(List.copyOf(owned.keySet()));
  }

  public void openAssigned() {
    if (unopened.isEmpty()) {
      return;
    }
    committedMetadata(unopened).ifPresent(commits -> commits.forEach(this::open));
  }

  /**
   * What the broker holds for these partitions. It does not say while a transaction on them is
   * undecided, so the answer is final; empty means that one must ask again.
   */
  public Optional<Map<TopicPartition, CommitMetadata>> committedMetadata(
      Set<TopicPartition> partitions) {
    Map<TopicPartition, OffsetAndMetadata> committed;
    try {
      committed = consumer.committed(Set.copyOf(partitions), BRIEFLY);
    } catch (TimeoutException | WakeupException notYet) {
      return Optional.empty();
    }
    Map<TopicPartition, CommitMetadata> commits = new HashMap<>();
    for (TopicPartition id : partitions) {
      OffsetAndMetadata offset = committed.get(id);
      commits.put(id, offset == null ? CommitMetadata.at(0) : commit(id, offset));
    }
    return Optional.of(commits);
  }

  /**
   * The partition's current ownership epoch, or a new one if its log was cut back to before the
   * offset.
   */
  public OwnedPartition at(TopicPartition id, long offset) {
    OwnedPartition partition = owned.get(id);
    if (partition == null) {
      throw new IllegalStateException("Read from " + id + " before its commit was known");
    }
    if (offset >= partition.position()) {
      return partition;
    }
    LOG.warn("The broker has cut {} back; reading on from offset {}", id, offset);
    partition.end();
    OwnedPartition renewed = new OwnedPartition(id, CommitMetadata.at(offset));
    owned.put(id, renewed);
    return renewed;
  }

  /** Follows the consumer past offsets that held no request, so that the lag can reach zero. */
  public void followPositions() {
    for (TopicPartition id : owned.keySet()) {
      try {
        long position = consumer.position(id, Duration.ZERO);
        at(id, position).advanceTo(position);
      } catch (TimeoutException | WakeupException notYet) {
        // The consumer is still checking this position with the broker.
      }
    }
  }

  /**
   * Pauses what must not be read and resumes the rest. It is worked out afresh each time, so no
   * rebalance can leave it wrong. Each partition has an equal share of the memory for waiting.
   */
  public void throttle(boolean wantsMore) {
    long waitingBytes = 0;
    for (OwnedPartition partition : owned.values()) {
      waitingBytes += partition.waitingBytes();
    }
    boolean hasRoom = wantsMore && waitingBytes < maxWaitingBytes;
    Set<TopicPartition> paused = consumer.paused();
    for (OwnedPartition partition : owned.values()) {
      boolean reads =
          hasRoom
              && !partition.isFull()
              && partition.waitingBytes() < maxWaitingBytes / owned.size();
      if (reads && paused.contains(partition.id())) {
        consumer.resume(List.of(partition.id()));
      } else if (!reads && !paused.contains(partition.id())) {
        consumer.pause(List.of(partition.id()));
      }
    }
  }

  private void open(TopicPartition id, CommitMetadata commit) {
    consumer.seek(id, commit.offset());
    owned.put(id, new OwnedPartition(id, commit));
    unopened.remove(id);
  }

  private static CommitMetadata commit(TopicPartition id, OffsetAndMetadata committed) {
    Optional<CommitMetadata> commit = CommitMetadata.parse(id, committed);
    if (commit.isEmpty()) {
      LOG.warn(
          "The offset metadata of {} is foreign or damaged; answering all from offset {} on",
          id,
          committed.offset());
    }
    return commit.orElse(CommitMetadata.at(committed.offset()));
  }
}
