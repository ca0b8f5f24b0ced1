package io.fleetplan.planning;

import io.fleetplan.PlanningRequest;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.planning.allocation.Allocation;
import io.fleetplan.planning.kind.Kind;
import io.fleetplan.planning.timetable.Timetabled;
import io.fleetplan.solver.Solver;
import java.util.function.IntConsumer;

/** Picks a valid request's kind. Tests replace it to play a faulty solver. */
@FunctionalInterface
interface Kinds {
  Kinds ALL =
      (request, progress) ->
          TimetableIndex.isTimetabled(request)
              ? new Timetabled(request, progress)
              : new Allocation(request, Solver::solve, progress);

  /** The progress hears how many more rates have been read, and may throw to end the set-up. */
  Kind<?> of(PlanningRequest request, IntConsumer progress);
}
