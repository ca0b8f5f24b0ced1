package io.fleetplan.service.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningResult;
import io.fleetplan.StopReason;
import io.fleetplan.planning.Planner;
import io.fleetplan.planning.PlannerLimits;
import io.fleetplan.planning.Results;
import io.fleetplan.service.scheduling.Planning;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  private final Planner planner = new Planner(PlannerLimits.defaults());

  // A request that is refused or evidently infeasible would warm no engine.
  @Test
  void everyShapeGetsAPlan() {
    for (Shape shape : Set.copyOf(WarmUp.TURNS)) {
      AtomicBoolean hasPlan = new AtomicBoolean();
      PlanningResult result =
          planner.plan(
              shape.request(1, 20_000),
              hasPlan::get,
              progress -> hasPlan.set(progress.bestCost() != null));

      assertThat(result.getTotalCost()).as("%s: %s", shape, result.getProblems()).isNotNull();
    }
  }

  @Test
  void theShapesReachEveryKindOfEngine() {
    Set<String> unreached = ConcurrentHashMap.newKeySet();
    for (String name :
        List.of("greedy", "duties.colgen", "arcs.refine", "arcs.exact", "anneal", "compact")) {
      unreached.add("io.fleetplan.solver.allocation." + name);
    }
    for (String name : List.of("blocks", "network", "relaxation")) {
      unreached.add("io.fleetplan.solver.timetable." + name);
    }
    // The search asks this whether to stop, so the engine at work is on the stack.
    BooleanSupplier allReached =
        () -> {
          StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
              .forEach(frame -> unreached.remove(frame.getDeclaringClass().getPackageName()));
          return unreached.isEmpty();
        };

    for (long millis = 100; millis < 10_000 && !unreached.isEmpty(); millis *= 2) {
      for (Shape shape : WarmUp.TURNS) {
        planner.plan(shape.request(1, millis), allReached, progress -> {});
      }
    }

    assertThat(unreached).isEmpty();
  }

  @Test
  void plansUntilItsTimeIsUpAndNotAtAllWithNone() {
    AtomicInteger plans = new AtomicInteger();
    Planning counting =
        (request, resumeFrom, cancelled, listener) -> {
          plans.incrementAndGet();
          return Results.unsolved("r", StopReason.TIME_LIMIT);
        };

    new WarmUp(counting, Duration.ZERO).run();
    assertThat(plans).hasValue(0);

    WarmUp brief = new WarmUp(counting, Duration.ofMillis(300));
    assertThat(brief.isOver()).isFalse();
    brief.run();
    assertThat(plans).hasPositiveValue();
    assertThat(brief.isOver()).isTrue();
  }
}
