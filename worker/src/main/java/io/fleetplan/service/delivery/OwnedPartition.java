package io.fleetplan.service.delivery;

import java.util.Collection;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.TopicPartition;

/**
 * One ownership epoch of owning a partition, and the ledger of its records. The broker would accept
 * a commit of work from an earlier ownership epoch, so all work names its ownership epoch and is
 * dropped once that has ended.
 *
 * <p>Only the poll loop keeps the ledger; any thread may use the rest.
 */
public final class OwnedPartition {
  /** Keeps the offset metadata within the broker's default cap of 4,096 bytes. */
  static final int MAX_UNANSWERED = 250;

  private final TopicPartition id;
  private final CommitMetadata inherited;
  private final NavigableSet<Long> unanswered = new TreeSet<>();
  private final AtomicLong waitingBytes = new AtomicLong();
  private long position;
  private CommitMetadata committed;
  private volatile long recordsBehind;
  private volatile boolean ended;

  public OwnedPartition(TopicPartition id, CommitMetadata inherited) {
    this.id = id;
    this.inherited = inherited;
    this.committed = inherited;
    advanceTo(inherited.offset());
  }

  public TopicPartition id() {
    return id;
  }

  /** The next offset to read. */
  public long position() {
    return position;
  }

  /** Notes a record as read, and tells whether it still needs an answer. */
  public boolean read(long offset) {
    boolean needsAnswer = !inherited.isAnswered(offset);
    if (needsAnswer) {
      unanswered.add(offset);
    }
    advanceTo(offset + 1);
    return needsAnswer;
  }

  /** Passes offsets that hold no request, such as the markers of a producer's transactions. */
  public void advanceTo(long offset) {
    position = offset;
    recordsBehind = position - unanswered.size();
  }

  /** The commit that holds once these offsets are answered too. */
  public CommitMetadata metadataAfter(Collection<Long> answered) {
    NavigableSet<Long> open = new TreeSet<>(unanswered);
    answered.forEach(open::remove);
    inherited.open().stream().filter(offset -> offset >= position).forEach(open::add);
    return CommitMetadata.of(open, Math.max(position, inherited.horizon()));
  }

  public void markAnswered(long offset) {
    unanswered.remove(offset);
    advanceTo(position);
  }

  public CommitMetadata committed() {
    return committed;
  }

  public void markCommitted(CommitMetadata commit) {
    committed = commit;
  }

  public boolean isFull() {
    return unanswered.size() >= MAX_UNANSWERED;
  }

  /** About how many records up to {@code endOffset} have no answer yet. */
  public long lag(long endOffset) {
    return Math.max(0, endOffset - recordsBehind);
  }

  /** The size of its requests that wait for a slot and of its answers that wait for a commit. */
  public long waitingBytes() {
    return waitingBytes.get();
  }

  public void addWaitingBytes(long bytes) {
    waitingBytes.addAndGet(bytes);
  }

  public void end() {
    ended = true;
  }

  public boolean hasEnded() {
    return ended;
  }
}
