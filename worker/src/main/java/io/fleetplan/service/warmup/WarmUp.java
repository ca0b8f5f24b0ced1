package io.fleetplan.service.warmup;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.planning.Progress;
import io.fleetplan.service.scheduling.Planning;
import io.fleetplan.wire.MessageCodec;
import io.fleetplan.wire.ReceivedRequest;
import io.fleetplan.wire.Topics;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Plans made-up requests for a while. A cold JVM interprets the search, and gets so little done in
 * a short time limit that its first answers would be poor or have no plan.
 */
public final class WarmUp {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);
  // Every shape gets several turns, since the compiler's second tier needs a second look.
  private static final int ROUNDS = 3;
  private static final long LONGEST_SOLVE_MILLIS = 500;

  private final Planning planning;
  private final Duration duration;
  private volatile boolean over;

  public WarmUp(Planning planning, Duration duration) {
    this.planning = planning;
    this.duration = duration;
  }

  public void run() {
    long endNanos = System.nanoTime() + duration.toNanos();
    // Three classes each. Had the JVM met only one, it would compile that one into the search,
    // and throw the compiled search away at the first real request.
    List<BooleanSupplier> stops =
        List.of(() -> isTimeUp(endNanos), () -> isTimeUp(endNanos), () -> isTimeUp(endNanos));
    List<Consumer<Progress>> listeners = List.of(first -> {}, second -> {}, third -> {});

    List<Shape> shapes = Shape.TURNS;
    long limit =
        Math.max(1, Math.min(LONGEST_SOLVE_MILLIS, duration.toMillis() / ROUNDS / shapes.size()));
    MessageCodec codec = new MessageCodec();
    int turn = 0;
    for (; !isTimeUp(endNanos); turn++) {
      PlanningRequest request = shapes.get(turn % shapes.size()).request(turn, limit);
      ReceivedRequest received =
          codec.receive(codec.encode(request), new RecordHeaders(), Topics.DEFAULT);
      PlanningResult result =
          planning.plan(
              received.read(),
              null,
              stops.get(turn % stops.size()),
              listeners.get(turn % listeners.size()));
      received.replyFormat().encode(result, new RecordHeaders());
    }
    if (turn > 0) {
      LOG.info("Warmed up on {} made-up requests", turn);
    }
    over = true;
  }

  private static boolean isTimeUp(long endNanos) {
    return System.nanoTime() - endNanos >= 0 || Thread.currentThread().isInterrupted();
  }

  public boolean isOver() {
    return over;
  }
}
