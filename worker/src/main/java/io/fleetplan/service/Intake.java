package io.fleetplan.service;

import io.fleetplan.planning.Results;
import io.fleetplan.wire.MessageCodec;
import io.fleetplan.wire.ReceivedRequest;
import io.fleetplan.wire.RegistryUnavailableException;
import io.fleetplan.wire.Topics;
import io.fleetplan.wire.UndecodableException;
import io.fleetplan.wire.UndecodableException.Reason;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks each record over without building the request. What needs no solve is answered here, and
 * the rest joins the backlog. The poll loop's throttle bounds what can wait.
 */
final class Intake {
  private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

  private final MessageCodec codec;
  private final Topics topics;
  private final RegistryLane registryLane;
  private final HeapPlan heap;
  private final Backlog backlog;
  private final Replies replies;
  private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();

  Intake(
      MessageCodec codec,
      Topics topics,
      RegistryLane registryLane,
      HeapPlan heap,
      Backlog backlog,
      Replies replies) {
    this.codec = codec;
    this.topics = topics;
    this.registryLane = registryLane;
    this.heap = heap;
    this.backlog = backlog;
    this.replies = replies;
  }

  /** Never waits. */
  void accept(Arrival arrival) {
    arrival.partition().addWaitingBytes(arrival.bytes());
    arrivals.add(arrival);
  }

  void examineNext() throws InterruptedException {
    Arrival arrival = arrivals.take();
    if (codec.needsRegistry(arrival.record().value(), arrival.record().headers())) {
      registryLane.submit(() -> examine(arrival));
    } else {
      examine(arrival);
    }
  }

  private void examine(Arrival arrival) {
    if (arrival.partition().hasEnded()) {
      return;
    }
    try {
      admit(arrival, codec.receive(arrival.record().value(), arrival.record().headers(), topics));
    } catch (RegistryUnavailableException tryLater) {
      throw tryLater;
    } catch (UndecodableException e) {
      replies.deadLetter(arrival, e.reason(), String.valueOf(e.getMessage()));
    } catch (RuntimeException | StackOverflowError fault) {
      // Ending the worker would only pass this record to the next.
      LOG.error("The decoder failed", fault);
      replies.deadLetter(arrival, Reason.MALFORMED, "The decoder failed with " + fault + ".");
    }
    arrival.partition().addWaitingBytes(-arrival.bytes());
  }

  private void admit(Arrival arrival, ReceivedRequest request) {
    Origin origin = arrival.origin();
    String id = request.requestId();
    if (!request.problems().isEmpty()) {
      replies.result(origin, request.replyFormat(), Results.invalid(id, request.problems()));
      return;
    }
    long need = heap.needOf(request, arrival.bytes());
    if (need > heap.solveBytes()) {
      replies.result(
          origin, request.replyFormat(), Results.failed(id, "HEAP_TOO_SMALL", heap.refusal(need)));
    } else {
      backlog.add(new Job(origin, request, arrival.bytes(), need));
    }
  }
}
