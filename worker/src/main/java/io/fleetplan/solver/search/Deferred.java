package io.fleetplan.solver.search;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An engine that is built when it first gets work. */
public final class Deferred<E extends Engine> implements Engine {
  private final Supplier<E> maker;
  private @Nullable E engine;

  public Deferred(Supplier<E> maker) {
    this.maker = maker;
  }

  /** Whether it has been built, and then passes this test. */
  public boolean is(Predicate<E> test) {
    return engine != null && test.test(engine);
  }

  /** Builds it if need be. */
  public E get() {
    engine = engine == null ? maker.get() : engine;
    return engine;
  }

  @Override
  public void step() {
    get().step();
  }

  @Override
  public long work() {
    return engine == null ? 0 : engine.work();
  }

  @Override
  public boolean isFinished() {
    return is(Engine::isFinished);
  }
}
