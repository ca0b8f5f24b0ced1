package io.fleetplan.service;

import java.util.Collection;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.TopicPartition;

/**
 * One spell of owning a partition, and the ledger of its records. The broker would accept a commit
 * of work from an earlier spell, so all work names its spell and is dropped once that has ended.
 *
 * <p>Only the poll loop keeps the ledger; any thread may use the rest.
 */
final class OwnedPartition {
  /** Keeps the offset metadata within the broker's default cap of 4,096 bytes. */
  static final int MAX_UNANSWERED = 250;

  private final TopicPartition id;
  private final Bookmark inherited;
  private final NavigableSet<Long> unanswered = new TreeSet<>();
  private final AtomicLong waitingBytes = new AtomicLong();
  private long position;
  private Bookmark committed;
  private volatile long recordsBehind;
  private volatile boolean ended;

  OwnedPartition(TopicPartition id, Bookmark inherited) {
    this.id = id;
    this.inherited = inherited;
    this.committed = inherited;
    advanceTo(inherited.offset());
  }

  TopicPartition id() {
    return id;
  }

  /** The next offset to read. */
  long position() {
    return position;
  }

  /** Notes a record as read, and tells whether it still needs an answer. */
  boolean read(long offset) {
    boolean needsAnswer = !inherited.isAnswered(offset);
    if (needsAnswer) {
      unanswered.add(offset);
    }
    advanceTo(offset + 1);
    return needsAnswer;
  }

  /** Passes offsets that hold no request, such as the markers of a producer's transactions. */
  void advanceTo(long offset) {
    position = offset;
    recordsBehind = position - unanswered.size();
  }

  /** The bookmark that holds once these offsets are answered too. */
  Bookmark bookmarkAfter(Collection<Long> answered) {
    NavigableSet<Long> open = new TreeSet<>(unanswered);
    answered.forEach(open::remove);
    inherited.open().stream().filter(offset -> offset >= position).forEach(open::add);
    return Bookmark.of(open, Math.max(position, inherited.horizon()));
  }

  void markAnswered(long offset) {
    unanswered.remove(offset);
    advanceTo(position);
  }

  Bookmark committed() {
    return committed;
  }

  void markCommitted(Bookmark bookmark) {
    committed = bookmark;
  }

  boolean isFull() {
    return unanswered.size() >= MAX_UNANSWERED;
  }

  /** About how many records up to {@code endOffset} have no answer yet. */
  long lag(long endOffset) {
    return Math.max(0, endOffset - recordsBehind);
  }

  /** The size of its requests that wait for a slot and of its answers that wait for a commit. */
  long waitingBytes() {
    return waitingBytes.get();
  }

  void addWaitingBytes(long bytes) {
    waitingBytes.addAndGet(bytes);
  }

  void end() {
    ended = true;
  }

  boolean hasEnded() {
    return ended;
  }
}
