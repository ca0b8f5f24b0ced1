package io.fleetplan.solver.search;

import java.util.function.BooleanSupplier;

/** Ends an engine that has no generations of its own, by counting so much work as one. */
public final class Generations implements Engine {
  private final SearchState<?> state;
  private final long workForEach;
  private final BooleanSupplier hasOpened;
  private final Engine engine;
  private long uncounted;

  /** Work is neither counted nor ended until the engine has opened. */
  public Generations(
      SearchState<?> state, long workForEach, BooleanSupplier hasOpened, Engine engine) {
    this.state = state;
    this.workForEach = workForEach;
    this.hasOpened = hasOpened;
    this.engine = engine;
  }

  @Override
  public void step() {
    boolean counts = hasOpened.getAsBoolean();
    long before = work();
    engine.step();
    uncounted += counts ? work() - before : 0;
    for (; uncounted >= workForEach && state.hasIterationsLeft(); uncounted -= workForEach) {
      state.countIteration();
    }
  }

  @Override
  public long work() {
    return engine.work();
  }

  @Override
  public boolean isFinished() {
    return engine.isFinished() || (!state.hasIterationsLeft() && hasOpened.getAsBoolean());
  }
}
