package io.fleetplan.service.warmup;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.planning.Progress;
import io.fleetplan.service.scheduling.Planning;
import io.fleetplan.service.warmup.Untimed.Extra;
import io.fleetplan.wire.MessageCodec;
import io.fleetplan.wire.ReceivedRequest;
import io.fleetplan.wire.Topics;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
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

  private static final Shape ASSIGNMENT = new Untimed(15, 1, 100, 1, Set.of());
  private static final Shape MANY_TRIPS = new Untimed(15, 1, 100, 12, Set.of());

  /**
   * The plainest shapes are the commonest, and come twice. Rules come alone as well as together,
   * since the JVM throws compiled code away at a branch that it has never seen taken.
   */
  static final List<Shape> TURNS =
      List.of(
          MANY_TRIPS,
          ASSIGNMENT,
          new Timed(1, 20, false),
          new Untimed(4, 25, 40, 20, Set.of()),
          new Untimed(12, 1, 50, 4, Set.of(Extra.FIXED_COSTS)),
          new Untimed(8, 1, 30, 12, EnumSet.complementOf(EnumSet.of(Extra.FIXED_COSTS))),
          new Timed(4, 25, false),
          new Untimed(4, 40, 30, 60, Set.of(Extra.SETUPS)),
          MANY_TRIPS,
          ASSIGNMENT,
          new Untimed(4, 25, 40, 20, Set.of(Extra.FIXED_COSTS)),
          new Timed(2, 4, true),
          new Untimed(4, 25, 30, 20, Set.of(Extra.DEMAND)),
          new Untimed(3, 15, 20, 16, EnumSet.allOf(Extra.class)));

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

    long limit =
        Math.max(1, Math.min(LONGEST_SOLVE_MILLIS, duration.toMillis() / ROUNDS / TURNS.size()));
    MessageCodec codec = new MessageCodec();
    int turn = 0;
    for (; !isTimeUp(endNanos); turn++) {
      PlanningRequest request = TURNS.get(turn % TURNS.size()).request(turn, limit);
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
