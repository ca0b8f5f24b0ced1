package io.fleetplan.wire;

import io.fleetplan.PlanningRequest;
import io.fleetplan.ResultProblem;
import java.util.List;
import java.util.function.Supplier;

/** A well-formed request that is still bytes, so that it can be judged before it costs memory. */
public final class ReceivedRequest {
  private final Findings findings;
  private final List<ResultProblem> problems;
  private final ReplyFormat replyFormat;
  private final Supplier<PlanningRequest> reader;

  ReceivedRequest(Findings findings, ReplyFormat replyFormat, Supplier<PlanningRequest> reader) {
    this.findings = findings;
    this.problems = findings.problems();
    this.replyFormat = replyFormat;
    this.reader = reader;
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
   * Builds the request.
   *
   * @throws IllegalStateException if it has {@link #problems}
   */
  public PlanningRequest read() {
    if (!problems.isEmpty()) {
      throw new IllegalStateException("The request is refused: " + problems.get(0).getMessage());
    }
    return reader.get();
  }
}
