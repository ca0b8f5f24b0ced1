package io.fleetplan.service.scheduling;

import io.fleetplan.service.delivery.OwnedPartition;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The jobs that wait or run. A free slot goes to a solve that another worker began, or else to the
 * partition with the fewest running, and among those in turn; there the oldest job that fits in the
 * heap starts.
 */
public final class Backlog {
  private final HeapBudget heap;
  // In order of turn: a partition that is served moves to the end.
  private final Map<OwnedPartition, Deque<Job>> queues = new LinkedHashMap<>();
  private final Set<Job> running = new HashSet<>();
  private final Set<Job> withoutSlot = new HashSet<>();
  private boolean closed;

  public Backlog(HeapBudget heap) {
    this.heap = heap;
  }

  synchronized void add(Job job) {
    if (!closed) {
      Deque<Job> queue = queues.computeIfAbsent(job.partition(), any -> new ArrayDeque<>());
      if (job.resumption() == null) {
        queue.addLast(job);
      } else {
        queue.addFirst(job);
      }
      notifyAll();
    }
  }

  /** Waits for a job that may start. */
  synchronized Job take() throws InterruptedException {
    Job job = admitNext();
    while (job == null) {
      wait();
      job = admitNext();
    }
    running.add(job);
    return job;
  }

  /** A job that needs no slot, since it is answered from its saved plan; null if there is none. */
  synchronized @Nullable Job takeOverdue(Instant now) {
    for (Deque<Job> queue : queues.values()) {
      for (Job job : queue) {
        if (job.isOverdue(now) && heap.tryReserve(job)) {
          dequeue(queue, job);
          running.add(job);
          withoutSlot.add(job);
          return job;
        }
      }
    }
    return null;
  }

  synchronized void finish(Job job) {
    running.remove(job);
    withoutSlot.remove(job);
    heap.release(job);
    notifyAll();
  }

  /** Takes the matching jobs out of the queues. */
  synchronized List<Job> withdraw(Predicate<Job> unwanted) {
    List<Job> withdrawn = new ArrayList<>();
    for (Deque<Job> queue : queues.values()) {
      queue.removeIf(job -> unwanted.test(job) && withdrawn.add(job));
    }
    if (!withdrawn.isEmpty()) {
      queues.values().removeIf(Deque::isEmpty);
      withdrawn.forEach(heap::release);
      notifyAll();
    }
    return withdrawn;
  }

  /** Starts nothing more. The queued jobs stay unanswered, and so go to the next owner. */
  public synchronized void close() {
    closed = true;
    queues.clear();
  }

  public synchronized int slotsInUse() {
    return running.size() - withoutSlot.size();
  }

  public synchronized boolean isIdle() {
    return running.isEmpty();
  }

  synchronized List<Job> running() {
    return List.copyOf(running);
  }

  public synchronized int queued() {
    return queues.values().stream().mapToInt(Deque::size).sum();
  }

  public synchronized long reservedBytes() {
    return heap.reservedBytes();
  }

  private @Nullable Job admitNext() {
    List<Deque<Job>> inTurn = new ArrayList<>(queues.values());
    inTurn.sort(
        Comparator.comparingInt(
            queue ->
                queue.element().resumption() == null
                    ? runningOn(queue.element().partition())
                    : -1));
    for (Deque<Job> queue : inTurn) {
      for (Job job : queue) {
        if (heap.tryReserve(job)) {
          dequeue(queue, job);
          return job;
        }
      }
    }
    return null;
  }

  private void dequeue(Deque<Job> queue, Job job) {
    queue.remove(job);
    queues.remove(job.partition());
    if (!queue.isEmpty()) {
      queues.put(job.partition(), queue);
    }
  }

  private int runningOn(OwnedPartition partition) {
    int count = 0;
    for (Job job : running) {
      count += job.partition().equals(partition) ? 1 : 0;
    }
    return count;
  }
}
