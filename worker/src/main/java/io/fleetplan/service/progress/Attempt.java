package io.fleetplan.service.progress;

import io.fleetplan.PlanningProgress;
import io.fleetplan.Stage;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.planning.Progress;
import java.util.List;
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
  private static final long SCHEDULE_GAP_MILLIS = 1_000;

  private final String id = UUID.randomUUID().toString();
  private final String requestId;
  private final String workerId;
  private final LongSupplier nanoTime;
  private final long startNanos;
  private volatile Progress latest = Progress.START;
  private volatile boolean sendsSchedules;
  private Progress sent = Progress.START;
  private @Nullable Progress scheduleSent;
  private long sequence;

  /** The time of its events counts on from {@code earlierMillis}, which earlier attempts used. */
  Attempt(
      String requestId,
      String workerId,
      boolean sendsSchedules,
      long earlierMillis,
      LongSupplier nanoTime) {
    this.requestId = requestId;
    this.workerId = workerId;
    this.sendsSchedules = sendsSchedules;
    this.nanoTime = nanoTime;
    this.startNanos = nanoTime.getAsLong() - TimeUnit.MILLISECONDS.toNanos(earlierMillis);
  }

  /** Called from the search, so it only notes the state. */
  public void update(Progress progress) {
    latest = progress;
  }

  PlanningProgress started() {
    return event(Stage.STARTED, Progress.START);
  }

  /** The state to report, if there is news or a long silence. */
  @Nullable Progress due() {
    Progress now = latest;
    boolean improved =
        !Objects.equals(now.bestCost(), sent.bestCost())
            || !Objects.equals(now.lowerBound(), sent.lowerBound())
            || owesSchedule(now);
    long silence = elapsedMillis() - sent.elapsedMillis();
    return silence >= (improved ? SHORTEST_GAP_MILLIS : SIGN_OF_LIFE_MILLIS) ? now : null;
  }

  /** Whether the event for this state should carry its schedule. */
  boolean owesSchedule(Progress state) {
    return sendsSchedules
        && state.best() != null
        && (scheduleSent == null
            || (!Objects.equals(state.bestCost(), scheduleSent.bestCost())
                && elapsedMillis() - scheduleSent.elapsedMillis() >= SCHEDULE_GAP_MILLIS));
  }

  /** Tells whether it had been sending them. */
  boolean stopSchedules() {
    boolean had = sendsSchedules;
    sendsSchedules = false;
    return had;
  }

  /** The schedule is empty for none. */
  PlanningProgress searching(Progress state, List<VehicleSchedule> schedule) {
    PlanningProgress event = event(Stage.SEARCHING, state);
    if (!schedule.isEmpty()) {
      event.setSchedule(schedule);
      scheduleSent = sent;
    }
    return event;
  }

  PlanningProgress finished(Progress last) {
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
