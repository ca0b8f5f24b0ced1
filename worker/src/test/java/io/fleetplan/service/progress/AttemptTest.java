package io.fleetplan.service.progress;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningProgress;
import io.fleetplan.PlanningResult;
import io.fleetplan.Stage;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.planning.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class AttemptTest {
  private long millis;
  private final Attempt attempt = new Attempt("r", "w", true, 0, () -> millis * 1_000_000);

  @Test
  void reportsImprovementsAtMostEveryTenthOfASecond() {
    assertThat(eventTimes(350, () -> 1_000.0 - millis)).containsExactly(100L, 200L, 300L);
  }

  @Test
  void givesSignsOfLifeWithoutImprovement() {
    assertThat(eventTimes(4_000, () -> 7.0)).containsExactly(100L, 1_600L, 3_100L);
  }

  @Test
  void numbersItsEventsAndDiffersFromTheNextAttempt() {
    PlanningProgress first = attempt.started();
    PlanningProgress last = attempt.finished(Progress.START);

    assertThat(List.of(first.getSequence(), last.getSequence())).containsExactly(0L, 1L);
    assertThat(first.getAttempt())
        .isEqualTo(last.getAttempt())
        .isNotEqualTo(new Attempt("r", "w", false, 0, () -> 0).started().getAttempt());
  }

  @Test
  void sendsEachLastScheduleButAtMostOneASecond() {
    List<VehicleSchedule> schedule = List.of(new VehicleSchedule());
    List<Long> times = new ArrayList<>();
    for (; millis < 6_000; millis += 10) {
      double cost = Math.max(500, 2_000 - millis);
      attempt.update(new Progress(millis, 1, cost, null, PlanningResult::new));
      Progress due = attempt.due();
      if (due != null && attempt.owesSchedule(due)) {
        times.add(attempt.searching(due, schedule).getElapsedMillis());
      } else if (due != null) {
        attempt.searching(due, List.of());
      }
    }

    assertThat(times).containsExactly(100L, 1_100L, 2_100L);
  }

  private List<Long> eventTimes(long untilMillis, Supplier<Double> cost) {
    assertThat(attempt.started().getStage()).isEqualTo(Stage.STARTED);
    List<Long> times = new ArrayList<>();
    for (; millis < untilMillis; millis += 10) {
      attempt.update(new Progress(millis, millis, cost.get(), null));
      Progress due = attempt.due();
      if (due != null) {
        times.add(attempt.searching(due, List.of()).getElapsedMillis());
      }
    }
    return times;
  }
}
