package io.fleetplan.service.scheduling;

import io.fleetplan.planning.PlannerLimits;
import io.fleetplan.planning.Results;
import io.fleetplan.service.checkpoint.Restorer;
import io.fleetplan.service.checkpoint.Resumption;
import io.fleetplan.service.delivery.InboundRecord;
import io.fleetplan.service.delivery.Origin;
import io.fleetplan.service.delivery.Replies;
import io.fleetplan.service.kafka.RegistryLane;
import io.fleetplan.wire.Limits;
import io.fleetplan.wire.MessageCodec;
import io.fleetplan.wire.ReceivedRequest;
import io.fleetplan.wire.RegistryUnavailableException;
import io.fleetplan.wire.Topics;
import io.fleetplan.wire.UndecodableException;
import io.fleetplan.wire.UndecodableException.Reason;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks each record over without building the request. What needs no solve is answered here, and
 * the rest joins the backlog. The poll loop's throttle bounds what can wait.
 */
public final class Admission {
  private static final Logger LOG = LoggerFactory.getLogger(Admission.class);

  private final MessageCodec codec;
  private final Topics topics;
  private final RegistryLane registryLane;
  private final HeapPlan heap;
  private final Backlog backlog;
  private final Replies replies;
  private final Restorer restorer;
  private final PlannerLimits limits;
  private final BlockingQueue<InboundRecord> inbox = new LinkedBlockingQueue<>();

  public Admission(
      MessageCodec codec,
      Topics topics,
      RegistryLane registryLane,
      HeapPlan heap,
      Backlog backlog,
      Replies replies,
      Restorer restorer,
      PlannerLimits limits) {
    this.codec = codec;
    this.topics = topics;
    this.registryLane = registryLane;
    this.heap = heap;
    this.backlog = backlog;
    this.replies = replies;
    this.restorer = restorer;
    this.limits = limits;
  }

  /** Never waits. */
  public void accept(InboundRecord inbound) {
    inbound.partition().addWaitingBytes(inbound.bytes());
    inbox.add(inbound);
  }

  public void examineNext() throws InterruptedException {
    InboundRecord inbound = inbox.take();
    if (codec.needsRegistry(inbound.record().value(), inbound.record().headers())) {
      registryLane.submit(() -> examine(inbound));
    } else {
      examine(inbound);
    }
  }

  private void examine(InboundRecord inbound) {
    if (inbound.partition().hasEnded()) {
      return;
    }
    try {
      admit(inbound, codec.receive(inbound.record().value(), inbound.record().headers(), topics));
    } catch (RegistryUnavailableException tryLater) {
      throw tryLater;
    } catch (UndecodableException e) {
      refuse(inbound, e);
    } catch (RuntimeException | StackOverflowError fault) {
      // Ending the worker would only pass this record to the next.
      LOG.error("The decoder failed", fault);
      replies.deadLetter(inbound, Reason.MALFORMED, "The decoder failed with " + fault + ".");
    }
    inbound.partition().addWaitingBytes(-inbound.bytes());
  }

  private void refuse(InboundRecord inbound, UndecodableException why) {
    int bytes = inbound.record().serializedValueSize();
    if (bytes <= Limits.MAX_MESSAGE_BYTES) {
      replies.deadLetter(inbound, why.reason(), String.valueOf(why.getMessage()));
    } else {
      String size =
          String.format(
              Locale.ROOT,
              "The value has %,d bytes, and the limit is %d MiB. ",
              bytes,
              Limits.MAX_MESSAGE_BYTES >> 20);
      replies.deadLetter(inbound, Reason.TOO_LARGE, size + why.getMessage());
    }
  }

  private void admit(InboundRecord inbound, ReceivedRequest request) {
    Origin origin = inbound.origin();
    String id = request.requestId();
    if (!request.problems().isEmpty()) {
      replies.result(origin, request.replyFormat(), Results.invalid(id, request.problems()));
      return;
    }
    long need = heap.needOf(request, inbound.bytes());
    if (!heap.fits(request, inbound.bytes())) {
      replies.result(
          origin,
          request.replyFormat(),
          Results.failed(id, "HEAP_TOO_SMALL", heap.refusal(request, inbound.bytes())));
    } else {
      long limit = limits.grantedMillis(request.options().getTimeLimitMs());
      Resumption resumption = restorer.find(origin, inbound.record().value(), limit);
      backlog.add(new Job(inbound, request, Math.min(need, heap.solveBytes()), resumption));
    }
  }
}
