package io.fleetplan.wire;

import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.ResultProblem;
import java.time.Instant;
import java.util.List;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/** A well-formed request that is still bytes, so that it can be judged before it costs memory. */
public final class ReceivedRequest {
  private final Findings findings;
  private final List<ResultProblem> problems;
  private final ReplyFormat replyFormat;
  private final MessageReader reader;
  private final byte[] value;
  private final int start;
  private volatile @Nullable GenericRecord outline;

  ReceivedRequest(
      Findings findings, ReplyFormat replyFormat, MessageReader reader, byte[] value, int start) {
    this.findings = findings;
    this.problems = findings.problems();
    this.replyFormat = replyFormat;
    this.reader = reader;
    this.value = value;
    this.start = start;
  }

  /** The request's id; only its start if {@link #problems} says that it is too long. */
  public String requestId() {
    return findings.requestId();
  }

  /** The size limits that it breaks, and its repeated rates. With any, it is not to be read. */
  public List<ResultProblem> problems() {
    return problems;
  }

  public long vehicleCount() {
    return findings.count(MessageType.VEHICLES);
  }

  public long lineCount() {
    return findings.count(MessageType.LINES);
  }

  public long rateCount() {
    return findings.count(MessageType.RATES);
  }

  public ReplyFormat replyFormat() {
    return replyFormat;
  }

  /**
   * The request's options, without building the rest.
   *
   * @throws IllegalStateException if it has {@link #problems}
   */
  public PlanningOptions options() {
    return (PlanningOptions) outline().get("options");
  }

  /**
   * When the request expires, without building the rest.
   *
   * @throws IllegalStateException if it has {@link #problems}
   */
  public @Nullable Instant expiresAt() {
    return (Instant) outline().get("expiresAt");
  }

  /**
   * Builds the request.
   *
   * @throws IllegalStateException if it has {@link #problems}
   */
  public PlanningRequest read() {
    requireNoProblems();
    return (PlanningRequest) reader.read(value, start);
  }

  private GenericRecord outline() {
    requireNoProblems();
    GenericRecord known = outline;
    if (known == null) {
      known = reader.readOutline(value, start);
      outline = known;
    }
    return known;
  }

  private void requireNoProblems() {
    if (!problems.isEmpty()) {
      throw new IllegalStateException("The request is refused: " + problems.get(0).getMessage());
    }
  }
}
