package io.fleetplan.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;

/** Carries answers from any thread to the poll loop, and wakes the loop if it waits for records. */
final class Outbox {
  private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean loopWaits = new AtomicBoolean();
  private final Runnable wakeLoop;

  Outbox(Runnable wakeLoop) {
    this.wakeLoop = wakeLoop;
  }

  void add(Answer answer) {
    answer.origin().partition().addWaitingBytes(answer.bytes());
    answers.add(answer);
    // A loop that is woken at every answer would never get to fetch.
    if (loopWaits.getAndSet(false)) {
      wakeLoop.run();
    }
  }

  /** Asks to be woken by the next answer. False if one is here already. */
  boolean beginWaiting() {
    loopWaits.set(true);
    if (!answers.isEmpty()) {
      endWaiting();
      return false;
    }
    return true;
  }

  void endWaiting() {
    loopWaits.set(false);
  }

  List<Answer> takeAll() {
    List<Answer> taken = new ArrayList<>();
    for (Answer answer = answers.poll(); answer != null; answer = answers.poll()) {
      taken.add(answer);
    }
    return taken;
  }

  boolean isEmpty() {
    return answers.isEmpty();
  }
}
