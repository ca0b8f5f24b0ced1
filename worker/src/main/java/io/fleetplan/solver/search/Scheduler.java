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
 *
 * <p>An engine that counts its work against the rule from {@link #pace} cannot starve the others:
 * once a step has overrun, they take their turns in the middle of it.
 */
public final class Scheduler implements Engine {
  /** The work that a side engine's share must come to before it is worth starting. */
  public static final long ENTRY = 20_000_000;

  /** The share of the gap that counts as a gain. */
  private static final double GAIN = 0.01;

  /** The work of one step after which it gives way. */
  private static final long OVERRUN = 10_000_000;

  private static final class Turn {
    final DoubleSupplier share;
    final long entry;
    final Engine engine;
    long work;

    /** Of the step that is under way, as far as it has been heard of; negative between steps. */
    long inStep = -1;

    /** The share of the gap that it has closed since its last gain. */
    double gained;

    long workAtGain;

    Turn(DoubleSupplier share, long entry, Engine engine) {
      this.share = share;
      this.entry = entry;
      this.engine = engine;
    }
  }

  private final SearchState<?> state;
  private final List<Turn> turns = new ArrayList<>();
  private @Nullable Engine leader;
  private @Nullable Turn stepping;
  private double gap;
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

  /** The stop rule for this scheduler's engines, on its own thread. */
  public StopRule pace(StopRule stop) {
    return new StopRule() {
      @Override
      public boolean shouldStop() {
        return stop.shouldStop();
      }

      @Override
      public void noteWork(long done) {
        stop.noteWork(done);
        if (stepping != null) {
          giveWay(stepping, done);
        }
      }
    };
  }

  private void giveWay(Turn turn, long done) {
    turn.inStep += done;
    // An engine that has lost its share is ending its last step.
    while (turn.inStep > OVERRUN && turn.share.getAsDouble() > 0) {
      Stopped.throwIf(state::isSettled);
      Turn next = next();
      if (next == null || due(next) >= due(turn)) {
        return;
      }
      step(next);
    }
  }

  /**
   * The part of an engine's work that lay before its last gain. It falls while it closes none of
   * the gap.
   */
  public double momentum(Engine engine) {
    for (Turn turn : turns) {
      if (turn.engine == engine) {
        return (double) (turn.workAtGain + ENTRY) / (turn.work + Math.max(0, turn.inStep) + ENTRY);
      }
    }
    throw new IllegalArgumentException("The engine has not been added");
  }

  /**
   * Gives the engine that is stepping, if any, the credit for what has been gained since the last
   * time.
   */
  private void credit() {
    double now = state.cost() - state.bound();
    if (stepping != null && now < gap) {
      stepping.gained += 1 - now / gap;
      if (stepping.gained >= GAIN) {
        stepping.workAtGain = stepping.work + stepping.inStep;
        stepping.gained = 0;
      }
    }
    gap = now;
  }

  private static double due(Turn turn) {
    return (turn.work + Math.max(0, turn.inStep) + turn.entry) / turn.share.getAsDouble();
  }

  private @Nullable Turn next() {
    Turn next = null;
    double least = Double.POSITIVE_INFINITY;
    for (Turn turn : turns) {
      double due = turn.inStep >= 0 || turn.engine.isFinished() ? least : due(turn);
      if (due < least) {
        least = due;
        next = turn;
      }
    }
    return next;
  }

  @Override
  public void step() {
    step(Objects.requireNonNull(next()));
  }

  private void step(Turn turn) {
    credit();
    Turn interrupted = stepping;
    stepping = turn;
    turn.inStep = 0;
    long before = turn.engine.work();
    turn.engine.step();
    long done = turn.engine.work() - before;
    turn.inStep = done;
    credit();
    turn.inStep = -1;
    stepping = interrupted;
    turn.work += done;
    work += done;
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public boolean isFinished() {
    return state.isSettled()
        || (leader != null && leader.isFinished())
        || (stepping == null && next() == null);
  }
}
