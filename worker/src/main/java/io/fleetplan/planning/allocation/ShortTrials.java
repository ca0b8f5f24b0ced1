package io.fleetplan.planning.allocation;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.solver.hybrid.Scheme;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.SolverListener;
import io.fleetplan.solver.search.StopRule;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The searches of a diagnosis. Each gets a share of the time that is left for them all, and returns
 * null without a plan.
 */
final class ShortTrials {
  /** The answer is known by now, so its explanation takes this or a share of a longer limit. */
  private static final long USUAL_NANOS = TimeUnit.SECONDS.toNanos(2);

  private static final double SHARE_OF_LIMIT = 0.1;
  private static final long GENERATIONS = 10;
  private static final double GAP = 0.01;

  private final Allocation.Search search;
  private final StopRule stop;
  private final SolverSettings settings;
  private final long endNanos;

  ShortTrials(Allocation.Search search, StopRule stop, long left, long seed) {
    this.search = search;
    this.stop = stop;
    settings = new SolverSettings(Scheme.HYBRID, true, null, GENERATIONS, GAP, seed, 1);
    endNanos =
        System.nanoTime() + Math.min(left, Math.max(USUAL_NANOS, (long) (SHARE_OF_LIMIT * left)));
  }

  @Nullable Plan anyPlan(Problem variant, double share) {
    AtomicBoolean found = new AtomicBoolean();
    return solve(variant, share, found, (iteration, cost, bound, plan) -> found.set(cost != null));
  }

  @Nullable Plan cheapPlan(Problem variant, double share) {
    return solve(variant, share, new AtomicBoolean(), SolverListener.NONE);
  }

  boolean isOver() {
    return System.nanoTime() - endNanos >= 0 || stop.shouldStop();
  }

  private @Nullable Plan solve(
      Problem variant, double share, AtomicBoolean done, SolverListener<Object> listener) {
    if (isOver()) {
      return null;
    }
    long start = System.nanoTime();
    long allowed = (long) (share * (endNanos - start));
    try {
      return search
          .solve(
              variant,
              settings,
              null,
              () -> done.get() || System.nanoTime() - start >= allowed || stop.shouldStop(),
              listener)
          .plan();
    } catch (RuntimeException fault) {
      // The proof that there is no schedule stands without this trial.
      LoggerFactory.getLogger(ShortTrials.class)
          .warn("A search for what a request lacks failed", fault);
      return null;
    }
  }
}
