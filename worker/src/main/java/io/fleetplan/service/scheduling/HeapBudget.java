package io.fleetplan.service.scheduling;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shares the heap among solves. Small jobs may pass a large one that does not fit yet, but only
 * within the room that it leaves, so it starts at the latest when those before it have ended.
 *
 * <p>The backlog's lock guards it.
 */
public final class HeapBudget {
  private final long capacity;
  private final Set<Job> admitted = new HashSet<>();
  private final Set<Job> overtakers = new HashSet<>();
  private @Nullable Job nextInLine;

  public HeapBudget(long capacity) {
    this.capacity = capacity;
  }

  boolean tryReserve(Job job) {
    boolean overtakes = nextInLine != null && !nextInLine.equals(job);
    if (reservedBytes() + job.heapBytes() > capacity || (overtakes && !leavesRoom(job))) {
      if (nextInLine == null) {
        nextInLine = job;
      }
      return false;
    }
    admitted.add(job);
    if (overtakes) {
      overtakers.add(job);
    } else {
      clearLine();
    }
    return true;
  }

  /** Forgets a job, whether it ran or only waited. */
  void release(Job job) {
    admitted.remove(job);
    overtakers.remove(job);
    if (job.equals(nextInLine)) {
      clearLine();
    }
  }

  long reservedBytes() {
    return bytesOf(admitted);
  }

  private boolean leavesRoom(Job job) {
    long promised = nextInLine == null ? 0 : nextInLine.heapBytes();
    return bytesOf(overtakers) + job.heapBytes() + promised <= capacity;
  }

  private void clearLine() {
    nextInLine = null;
    overtakers.clear();
  }

  private static long bytesOf(Set<Job> jobs) {
    return jobs.stream().mapToLong(Job::heapBytes).sum();
  }
}
