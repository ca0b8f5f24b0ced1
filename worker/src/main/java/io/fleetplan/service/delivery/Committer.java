package io.fleetplan.service.delivery;

import io.fleetplan.monitoring.Meters;
import io.fleetplan.monitoring.Meters.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Commits answers together with the commits that mark their requests as answered. After a failure
 * it assumes nothing: the commits that the broker holds say which answers went out.
 */
public final class Committer {
  private static final long OFFSETS_ONLY_NANOS = Duration.ofMillis(500).toNanos();
  private static final long FIRST_PAUSE_NANOS = Duration.ofMillis(10).toNanos();
  private static final long LONGEST_PAUSE_NANOS = Duration.ofSeconds(1).toNanos();

  private final Transactions transactions;
  private final Assignment assignment;
  private final Outbox outbox;
  private final Supplier<ConsumerGroupMetadata> membership;
  private final Meters meters;
  private final List<OutboundRecord> answers = new ArrayList<>();
  private volatile boolean holdsAnswers;
  private boolean inDoubt;
  private long lastAttemptNanos = System.nanoTime();
  private long pauseNanos;

  public Committer(
      Transactions transactions,
      Assignment assignment,
      Outbox outbox,
      Supplier<ConsumerGroupMetadata> membership,
      Meters meters) {
    this.transactions = transactions;
    this.assignment = assignment;
    this.outbox = outbox;
    this.membership = membership;
    this.meters = meters;
  }

  /** Commits what has finished, unless it is too soon after a failure. */
  public void commit() {
    collect();
    long sinceAttempt = System.nanoTime() - lastAttemptNanos;
    boolean isUrgent = inDoubt || !answers.isEmpty();
    if (sinceAttempt < (isUrgent ? pauseNanos : OFFSETS_ONLY_NANOS)) {
      return;
    }
    if (!inDoubt || resolveDoubt()) {
      transact();
    }
    lastAttemptNanos = System.nanoTime();
  }

  /** One try only: the next owner does again whatever does not get out. */
  public void commitBeforeHandover() {
    collect();
    if (!inDoubt && !answers.isEmpty()) {
      transact();
    }
  }

  /** Exact on the poll loop; another thread may briefly see the wrong answer. */
  public boolean hasAnswers() {
    return holdsAnswers || !outbox.isEmpty();
  }

  private void collect() {
    answers.addAll(outbox.takeAll());
    answers.removeIf(answer -> answer.origin().partition().hasEnded());
    holdsAnswers = !answers.isEmpty();
  }

  private void transact() {
    Map<OwnedPartition, CommitMetadata> commits = changedMetadata();
    if (commits.isEmpty()) {
      return;
    }
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    commits.forEach(
        (partition, commit) -> offsets.put(partition.id(), commit.toCommit(partition.id())));
    Outcome outcome = transactions.run(answers, offsets, membership.get());
    meters.transaction(outcome);
    if (outcome == Outcome.COMMITTED) {
      settle(commits);
      pauseNanos = 0;
    } else {
      inDoubt = true;
      pauseNanos = Math.min(LONGEST_PAUSE_NANOS, Math.max(FIRST_PAUSE_NANOS, 2 * pauseNanos));
    }
  }

  private Map<OwnedPartition, CommitMetadata> changedMetadata() {
    Map<OwnedPartition, List<Long>> answered = new HashMap<>();
    for (OutboundRecord answer : answers) {
      Origin origin = answer.origin();
      answered.computeIfAbsent(origin.partition(), any -> new ArrayList<>()).add(origin.offset());
    }
    Map<OwnedPartition, CommitMetadata> changed = new HashMap<>();
    for (OwnedPartition partition : assignment.partitions()) {
      CommitMetadata commit = partition.metadataAfter(answered.getOrDefault(partition, List.of()));
      if (!commit.equals(partition.committed())) {
        changed.put(partition, commit);
      }
    }
    return changed;
  }

  private boolean resolveDoubt() {
    if (!transactions.prepare()) {
      return false;
    }
    Set<TopicPartition> ids =
        assignment.partitions().stream().map(OwnedPartition::id).collect(Collectors.toSet());
    Optional<Map<TopicPartition, CommitMetadata>> committed = assignment.committedMetadata(ids);
    if (committed.isEmpty()) {
      return false;
    }
    Map<OwnedPartition, CommitMetadata> commits = new HashMap<>();
    for (OwnedPartition partition : assignment.partitions()) {
      commits.put(partition, committed.get().get(partition.id()));
    }
    settle(commits);
    inDoubt = false;
    return true;
  }

  /** Lets go of the answers that these committed commits cover. */
  private void settle(Map<OwnedPartition, CommitMetadata> committed) {
    committed.forEach(OwnedPartition::markCommitted);
    List<OutboundRecord> unsettled = new ArrayList<>();
    for (OutboundRecord answer : answers) {
      OwnedPartition partition = answer.origin().partition();
      long offset = answer.origin().offset();
      if (partition.committed().isAnswered(offset)) {
        partition.markAnswered(offset);
        partition.addWaitingBytes(-answer.bytes());
        answer.reportCommitted();
      } else {
        unsettled.add(answer);
      }
    }
    answers.clear();
    answers.addAll(unsettled);
    holdsAnswers = !answers.isEmpty();
  }
}
