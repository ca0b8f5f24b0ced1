package io.fleetplan.service.checkpoint;

import io.fleetplan.PlanningResult;
import io.fleetplan.service.checkpoint.CheckpointKey.Part;
import io.fleetplan.service.delivery.Origin;
import io.fleetplan.service.delivery.OwnedPartition;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads what earlier owners saved of a partition's solves before any of its records is read, and
 * deletes it when those are answered.
 */
public final class Restorer {
  private static final Logger LOG = LoggerFactory.getLogger(Restorer.class);
  private static final Duration PROBE_INTERVAL = Duration.ofSeconds(30);
  private static final int ENTRY_OVERHEAD = 300;

  private final CheckpointTopic topic;
  private final String group;
  private final long maxBytes;
  private final BlockingQueue<OwnedPartition> held = new LinkedBlockingQueue<>();
  private final Map<OwnedPartition, Map<CheckpointKey, CheckpointValue>> restored =
      new ConcurrentHashMap<>();

  /** It keeps no more than {@code maxBytes} of checkpoints in memory. */
  public Restorer(CheckpointTopic topic, String group, long maxBytes) {
    this.topic = topic;
    this.group = group;
    this.maxBytes = maxBytes;
  }

  /** Holds the partition until {@link #restoreNext} has read its checkpoints. */
  public void restore(OwnedPartition partition) {
    if (topic.isAvailable()) {
      partition.hold(true);
      held.add(partition);
    }
  }

  /** When there is nothing to restore, it looks whether the topic has come or gone. */
  public void restoreNext() throws InterruptedException {
    OwnedPartition first = held.poll(PROBE_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
    if (first == null) {
      topic.probe();
      return;
    }
    List<OwnedPartition> partitions = new ArrayList<>(List.of(first));
    held.drainTo(partitions);
    Map<CheckpointKey, CheckpointValue> saved =
        read(partitions.stream().map(one -> one.id().partition()).collect(Collectors.toSet()));
    for (OwnedPartition partition : partitions) {
      Map<CheckpointKey, CheckpointValue> own = new ConcurrentHashMap<>(saved);
      own.keySet().removeIf(key -> key.partition() != partition.id().partition());
      if (!own.isEmpty()) {
        restored.put(partition, own);
      }
      partition.hold(false);
    }
  }

  /** What was saved of this very record, given its value and the time limit that it is granted. */
  public @Nullable Resumption find(Origin origin, byte[] request, long limitMillis) {
    Map<CheckpointKey, CheckpointValue> saved = restored.getOrDefault(origin.partition(), Map.of());
    if (saved.keySet().stream().noneMatch(key -> key.offset() == origin.offset())) {
      return null;
    }
    CheckpointKey key = CheckpointKey.ofState(group, origin, request);
    CheckpointValue value = saved.get(key);
    PlanningResult state = value == null ? null : value.decode();
    if (value == null || state == null) {
      return null;
    }
    return new Resumption(
        state,
        saved.get(key.of(Part.PLAN)),
        value.handedOverMillis(),
        limitMillis,
        System.currentTimeMillis());
  }

  /** This also clears up after an owner that died between a commit and its deletions. */
  void deleteAnswered() {
    restored.forEach(
        (partition, saved) -> {
          boolean hasEnded = partition.hasEnded();
          for (CheckpointKey key : List.copyOf(saved.keySet())) {
            if (partition.isAnswered(key.offset()) && saved.remove(key) != null) {
              topic.delete(key);
            }
          }
          if (hasEnded || saved.isEmpty()) {
            restored.remove(partition);
          }
        });
  }

  private Map<CheckpointKey, CheckpointValue> read(Set<Integer> partitions) {
    Map<CheckpointKey, CheckpointValue> saved = new HashMap<>();
    AtomicLong room = new AtomicLong(maxBytes);
    restored.values().forEach(own -> own.values().forEach(one -> room.addAndGet(-sizeOf(one))));
    AtomicBoolean overflowed = new AtomicBoolean();
    topic.read(
        partitions,
        (key, value) -> {
          if (!key.group().equals(group) || !partitions.contains(key.partition())) {
            return;
          }
          room.addAndGet(sizeOf(saved.remove(key)));
          if (value != null && sizeOf(value) <= room.get()) {
            room.addAndGet(-sizeOf(value));
            saved.put(key, value);
          } else if (value != null) {
            overflowed.set(true);
          }
        });
    if (overflowed.get()) {
      LOG.warn("Some checkpoints did not fit in the heap, and their solves start again");
    }
    return saved;
  }

  private static long sizeOf(@Nullable CheckpointValue value) {
    return value == null ? 0 : ENTRY_OVERHEAD + value.size();
  }
}
