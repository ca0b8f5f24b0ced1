package io.fleetplan.solver.allocation.instance;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.search.WorkMeter;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One search for a better plan. It is prepared on the search's thread, and may run on any. */
public interface Refinement {
  long expectedWork();

  /** Null if it has found nothing. The plan need not be valid. */
  Duty @Nullable [] run(WorkMeter meter);

  /** Is called on the search's thread once it has run. */
  default void report() {}

  static Refinement of(long expectedWork, Function<WorkMeter, Duty @Nullable []> search) {
    return new Refinement() {
      @Override
      public long expectedWork() {
        return expectedWork;
      }

      @Override
      public Duty @Nullable [] run(WorkMeter meter) {
        return search.apply(meter);
      }
    };
  }
}
