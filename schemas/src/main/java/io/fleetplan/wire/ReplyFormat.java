package io.fleetplan.wire;

import io.fleetplan.PlanningProgress;
import io.fleetplan.PlanningResult;
import org.apache.kafka.common.header.Headers;

/**
 * Encodes the replies to a request in its wire format and contract version. It never calls the
 * registry, so a result that has been found can always be sent.
 */
public final class ReplyFormat {
  /** Single-object encoding of the current version. */
  public static final ReplyFormat SINGLE_OBJECT =
      new ReplyFormat(
          MessageWriter.singleObject(MessageType.RESULT),
          MessageWriter.singleObject(MessageType.PROGRESS));

  private final MessageWriter results;
  private final MessageWriter progress;

  ReplyFormat(MessageWriter results, MessageWriter progress) {
    this.results = results;
    this.progress = progress;
  }

  /** Returns the value, and sets or removes {@link HeaderNames#SCHEMA_ID} in its headers. */
  public byte[] encode(PlanningResult result, Headers headers) {
    return results.write(result, headers);
  }

  /** Returns the value, and sets or removes {@link HeaderNames#SCHEMA_ID} in its headers. */
  public byte[] encode(PlanningProgress event, Headers headers) {
    return progress.write(event, headers);
  }
}
