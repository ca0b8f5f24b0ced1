package io.fleetplan.service.progress;

import io.fleetplan.PlanningProgress;
import io.fleetplan.Stage;
import io.fleetplan.planning.Progress;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One run of a request in a slot: it numbers the progress events and decides when one is due. */
public final class Attempt {
  private static final long SHORTEST_GAP_MILLIS = 100;
  // Well below the promised two seconds, which leaves room for a busy machine.
  private static final long SIGN_OF_LIFE_MILLIS = 1_500;

  private final String id = UUID.randomUUID().toString();
  private final String requestId;
  private final String workerId;
  private final LongSupplier nanoTime;
  private final long startNanos;
  private volatile Progress latest = Progress.START;
  private Progress sent = Progress.START;
  private long sequence;

  public Attempt(String requestId, String workerId, LongSupplier nanoTime) {
    this.requestId = requestId;
    this.workerId = workerId;
    this.nanoTime = nanoTime;
    this.startNanos = nanoTime.getAsLong();
  }

  /** Called from the search, so it only notes the state. */
  public void update(Progress progress) {
    latest = progress;
  }

  public PlanningProgress started() {
    return event(Stage.STARTED, Progress.START);
  }

  /** An event, if there is news or a long silence. */
  public @Nullable PlanningProgress due() {
    Progress now = latest;
    boolean improved =
        !Objects.equals(now.bestCost(), sent.bestCost())
            || !Objects.equals(now.lowerBound(), sent.lowerBound());
    long silence = elapsedMillis() - sent.elapsedMillis();
    boolean isDue = silence >= (improved ? SHORTEST_GAP_MILLIS : SIGN_OF_LIFE_MILLIS);
    return isDue ? event(Stage.SEARCHING, now) : null;
  }

  public PlanningProgress finished(Progress last) {
    return event(Stage.FINISHED, last);
  }

  private PlanningProgress event(Stage stage, Progress state) {
    sent = new Progress(elapsedMillis(), state.iteration(), state.bestCost(), state.lowerBound());
    return sent.toMessage(requestId, id, sequence++, stage, workerId);
  }

  private long elapsedMillis() {
    return TimeUnit.NANOSECONDS.toMillis(nanoTime.getAsLong() - startNanos);
  }
}
