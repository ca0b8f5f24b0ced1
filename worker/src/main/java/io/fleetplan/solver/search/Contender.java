package io.fleetplan.solver.search;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An engine that competes with others for a whole problem. It is built when it first gets work, and
 * its {@link #momentum} falls while it closes none of the gap.
 */
public final class Contender implements Engine {
  /** The work that a contender's share must come to before it is worth starting. */
  public static final long ENTRY = 20_000_000;

  /** Short against any time limit, and long against the choice of an engine. */
  private static final long SLICE = 5_000_000;

  /** The share of the gap that counts as a gain. */
  private static final double GAIN = 0.01;

  private final SearchState<?> state;
  private final Supplier<Engine> maker;
  private @Nullable Engine engine;
  private final long slice;
  private long work;
  private long workAtGain;
  private double gained;

  public Contender(SearchState<?> state, Supplier<Engine> maker) {
    this(state, maker, SLICE);
  }

  public Contender(SearchState<?> state, Supplier<Engine> maker, long slice) {
    this.slice = slice;
    this.state = state;
    this.maker = maker;
  }

  /** The part of its work that lay before its last gain. */
  public double momentum() {
    return (double) (workAtGain + ENTRY) / (work + ENTRY);
  }

  @Override
  public void step() {
    engine = engine == null ? maker.get() : engine;
    double before = state.cost() - state.bound();
    boolean hadPlan = state.plan() != null;
    work += engine.advance(slice);
    double gap = state.cost() - state.bound();
    gained += gap < before ? 1 - gap / before : 0;
    if (gained >= GAIN || (!hadPlan && state.plan() != null)) {
      workAtGain = work;
      gained = 0;
    }
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public boolean isFinished() {
    return engine != null && engine.isFinished();
  }
}
