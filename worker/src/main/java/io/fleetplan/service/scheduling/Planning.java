package io.fleetplan.service.scheduling;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.planning.Progress;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The work done in a slot: the planner, or in tests a stand-in that keeps no processor busy. */
@FunctionalInterface
public interface Planning {
  PlanningResult plan(
      PlanningRequest request,
      @Nullable PlanningResult resumeFrom,
      BooleanSupplier cancelled,
      Consumer<Progress> listener);
}
