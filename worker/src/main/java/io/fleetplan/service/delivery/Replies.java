package io.fleetplan.service.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.PlanningResult;
import io.fleetplan.Status;
import io.fleetplan.monitoring.Logging;
import io.fleetplan.monitoring.Meters;
import io.fleetplan.planning.Results;
import io.fleetplan.service.delivery.OutboundRecord.Content;
import io.fleetplan.text.Text;
import io.fleetplan.wire.HeaderNames;
import io.fleetplan.wire.Limits;
import io.fleetplan.wire.ReplyFormat;
import io.fleetplan.wire.Topics;
import io.fleetplan.wire.UndecodableException.Reason;
import java.util.Locale;
import java.util.function.Function;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.event.Level;

/** Turns results and dead letters into records, and puts them in the outbox. */
public final class Replies {
  private static final Logger LOG = LoggerFactory.getLogger(Replies.class);

  private final Topics topics;
  private final Outbox outbox;
  private final Meters meters;

  public Replies(Topics topics, Outbox outbox, Meters meters) {
    this.topics = topics;
    this.outbox = outbox;
    this.meters = meters;
  }

  public void result(Origin origin, ReplyFormat format, PlanningResult result) {
    String id = Limits.shortId(result.getRequestId());
    Content whole = resultRecord(id, result, format, origin.replyHeaders());
    long bytes = whole.record().value().length;
    outbox.add(
        new OutboundRecord(
            origin,
            false,
            whole,
            obstacle ->
                resultRecord(
                    id, tooLarge(id, bytes, obstacle), format, origin.briefReplyHeaders())));
  }

  public void deadLetter(InboundRecord inbound, Reason reason, String message) {
    Origin origin = inbound.origin();
    byte[] key = inbound.record().key();
    byte[] value = inbound.record().value();
    long bytes = inbound.bytes();
    Function<Obstacle, String> apology =
        obstacle ->
            String.format(
                Locale.ROOT,
                "%s The record's %,d bytes are left out: they are %s.",
                message,
                bytes,
                obstacle.explain(topics.deadLetters()));
    outbox.add(
        new OutboundRecord(
            origin,
            true,
            deadLetterRecord(origin, key, value, origin.replyHeaders(), reason, message),
            obstacle ->
                deadLetterRecord(
                    origin,
                    null,
                    null,
                    origin.briefReplyHeaders(),
                    reason,
                    apology.apply(obstacle))));
  }

  private Content resultRecord(
      String id, PlanningResult result, ReplyFormat format, Headers headers) {
    byte[] value = format.encode(result, headers);
    Status status = result.getStatus();
    Double gap = result.getGap();
    String summary = summary(result);
    return new Content(
        new ProducerRecord<>(topics.results(), null, id.getBytes(UTF_8), value, headers),
        () -> {
          meters.answered(status, gap);
          MDC.put(Logging.REQUEST_ID, id);
          LOG.atLevel(status == Status.FAILED ? Level.WARN : Level.INFO).log("{}", summary);
          MDC.remove(Logging.REQUEST_ID);
        });
  }

  private static String summary(PlanningResult result) {
    String summary =
        "Answered "
            + result.getStatus()
            + " ("
            + result.getStopReason()
            + ") after "
            + result.getStats().getSolveMillis()
            + " ms";
    return result.getProblems().isEmpty()
        ? summary
        : summary + ": " + result.getProblems().get(0).getMessage();
  }

  private PlanningResult tooLarge(String id, long bytes, Obstacle obstacle) {
    return Results.failed(
        id,
        "RESULT_TOO_LARGE",
        String.format(
            Locale.ROOT,
            "The result of %,d bytes, with the request's headers, is %s and send the request again.",
            bytes,
            obstacle.explain(topics.results())));
  }

  private Content deadLetterRecord(
      Origin origin,
      byte @Nullable [] key,
      byte @Nullable [] value,
      Headers headers,
      Reason reason,
      String message) {
    Origin.set(headers, HeaderNames.REQUEST_TOPIC, topics.requests());
    Origin.set(headers, HeaderNames.DEAD_LETTER_REASON, reason.label());
    Origin.set(headers, HeaderNames.DEAD_LETTER_MESSAGE, Text.escape(message));
    return new Content(
        new ProducerRecord<>(topics.deadLetters(), null, key, value, headers),
        () -> {
          meters.deadLettered(reason.label());
          LOG.warn(
              "Dead letter for offset {} of {}: {}",
              origin.offset(),
              origin.partition().id(),
              message);
        });
  }
}
