package io.fleetplan.service.delivery;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;

/** Carries answers from any thread to the poll loop, and wakes the loop if it waits for records. */
public final class Outbox {
  private final Queue<OutboundRecord> answers = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean loopWaits = new AtomicBoolean();
  private final Runnable wakeLoop;

  public Outbox(Runnable wakeLoop) {
    this.wakeLoop = wakeLoop;
  }

  public void add(OutboundRecord answer) {
    answer.origin().partition().addWaitingBytes(answer.bytes());
    answers.add(answer);
    // A loop that is woken at every answer would never get to fetch.
    if (loopWaits.getAndSet(false)) {
      wakeLoop.run();
    }
  }

  /** Asks to be woken by the next answer. False if one is here already. */
  public boolean beginWaiting() {
    loopWaits.set(true);
    if (!answers.isEmpty()) {
      endWaiting();
      return false;
    }
    return true;
  }

  public void endWaiting() {
    loopWaits.set(false);
  }

  public List<OutboundRecord> takeAll() {
    List<OutboundRecord> taken = new ArrayList<>();
    for (OutboundRecord answer = answers.poll(); answer != null; answer = answers.poll()) {
      taken.add(answer);
    }
    return taken;
  }

  public boolean isEmpty() {
    return answers.isEmpty();
  }
}
