package io.fleetplan.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SchedulerTest {
  private final SearchState<Integer> state =
      new SearchState<>(SearchStateTest.COSTS, 0, 3, () -> {});
  private final WorkMeter meter = new WorkMeter(StopRule.NEVER);
  private final StringBuilder steps = new StringBuilder();

  private Engine engine(char name, long workForStep) {
    return Engine.of(
        meter,
        () -> {
          steps.append(name);
          meter.spend(workForStep);
        });
  }

  private long stepsOf(char name) {
    return steps.chars().filter(each -> each == name).count();
  }

  @Test
  void workFollowsTheSharesWhateverTheStepsSizes() {
    new Scheduler(state)
        .add(() -> 1, engine('a', 10))
        .add(() -> 3, engine('b', 100))
        .advance(40_000);

    assertThat(stepsOf('a')).isBetween(990L, 1010L);
    assertThat(stepsOf('b')).isBetween(299L, 301L);
  }

  @Test
  void anEngineWaitsForItsEntryAndWhileItsShareIsZero() {
    new Scheduler(state)
        .add(() -> 1, engine('a', 10))
        .add(() -> 1, 25, engine('b', 10))
        .add(() -> 0, engine('c', 10))
        .advance(60);

    assertThat(steps).hasToString("aaabab");
  }

  @Test
  void itEndsWithAProofOrWhenNoEngineHasAShare() {
    Engine proving =
        Engine.of(
            meter,
            () -> {
              state.offer(5);
              state.declareExhausted();
            });
    Scheduler scheduler = new Scheduler(state).add(() -> 1, proving);
    assertThat(scheduler.isFinished()).isFalse();
    assertThat(new Scheduler(state).add(() -> 0, proving).isFinished()).isTrue();

    scheduler.step();
    assertThat(scheduler.isFinished()).isTrue();
  }

  @Test
  void aContenderLosesMomentumUntilItGains() {
    Contender contender = new Contender(state, () -> engine('a', Scheduler.ENTRY));
    contender.advance(3 * Scheduler.ENTRY);
    assertThat(contender.momentum()).isEqualTo(0.25);

    Contender gaining =
        new Contender(
            state,
            () ->
                Engine.of(
                    meter,
                    () -> {
                      state.offer(5);
                      meter.spend(Scheduler.ENTRY);
                    }));
    gaining.step();
    assertThat(gaining.momentum()).isEqualTo(1);
  }

  @Test
  void workCountsAsGenerationsOnceTheEngineHasOpened() {
    new Generations(state, 100, () -> steps.length() >= 4, engine('a', 50)).advance(Long.MAX_VALUE);

    assertThat(state.iterations()).isEqualTo(3);
    assertThat(stepsOf('a')).isEqualTo(4 + 6);
  }
}
