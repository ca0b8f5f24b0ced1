package io.fleetplan.solver.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares work among engines by weighted fair queueing: the next step goes to the one with the least
 * {@code (work + entry) / share}. Shares are asked afresh each time, and an engine whose share is
 * zero waits. It is an engine itself, so schedulers nest.
 */
public final class Scheduler implements Engine {
  private static final class Turn {
    final DoubleSupplier share;
    final long entry;
    final Engine engine;
    long work;

    Turn(DoubleSupplier share, long entry, Engine engine) {
      this.share = share;
      this.entry = entry;
      this.engine = engine;
    }
  }

  private final SearchState<?> state;
  private final List<Turn> turns = new ArrayList<>();
  private @Nullable Engine leader;
  private long work;

  public Scheduler(SearchState<?> state) {
    this.state = state;
  }

  /** A tie goes to the engine that was added first. */
  public Scheduler add(DoubleSupplier share, Engine engine) {
    return add(share, 1, engine);
  }

  /** The search ends when this engine does. */
  public Scheduler lead(DoubleSupplier share, Engine engine) {
    leader = engine;
    return add(share, engine);
  }

  /** The engine starts once its share of the work comes to the entry. */
  public Scheduler add(DoubleSupplier share, long entry, Engine engine) {
    turns.add(new Turn(share, entry, engine));
    return this;
  }

  private @Nullable Turn next() {
    Turn next = null;
    double least = Double.POSITIVE_INFINITY;
    for (Turn turn : turns) {
      double share = turn.engine.isFinished() ? 0 : turn.share.getAsDouble();
      double due = share > 0 ? (turn.work + turn.entry) / share : least;
      if (due < least) {
        least = due;
        next = turn;
      }
    }
    return next;
  }

  @Override
  public void step() {
    Turn turn = Objects.requireNonNull(next());
    long before = turn.engine.work();

    turn.engine.step();

    long done = turn.engine.work() - before;
    turn.work += done;
    work += done;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public boolean isFinished() {
    return state.isSettled() || (leader != null && leader.isFinished()) || next() == null;
  }
}
