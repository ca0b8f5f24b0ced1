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
  void anEngineLosesMomentumUntilItGains() {
    Engine stalling = engine('a', Scheduler.ENTRY);
    Engine gaining =
        Engine.of(
            meter,
            () -> {
              state.offer(5);
              meter.spend(Scheduler.ENTRY);
            });
    Scheduler scheduler =
        new Scheduler(state).add(() -> 1, stalling).add(() -> 1, 3 * Scheduler.ENTRY, gaining);
    state.raiseBound(0);

    scheduler.advance(4 * Scheduler.ENTRY);

    assertThat(scheduler.momentum(stalling)).isEqualTo(0.25);
    assertThat(scheduler.momentum(gaining)).isEqualTo(1);
  }

  @Test
  void anEngineThatHasLostItsShareStillEndsItsStep() {
    Scheduler scheduler = new Scheduler(state);
    WorkMeter paced = new WorkMeter(scheduler.pace(StopRule.NEVER));
    Engine last = Engine.of(paced, () -> paced.spend(100_000_000));

    scheduler
        .add(() -> paced.spent() == 0 ? 1 : 0, last)
        .add(() -> steps.length() < 9 ? 1 : 0, engine('b', 1))
        .step();

    assertThat(steps).isEmpty();
  }

  @Test
  void othersTakeTheirTurnsInTheMiddleOfALongStep() {
    Scheduler scheduler = new Scheduler(state);
    WorkMeter paced = new WorkMeter(scheduler.pace(StopRule.NEVER));
    Engine endless =
        Engine.of(
            paced,
            () -> {
              while (paced.spent() < 100_000_000) {
                paced.spend(1_000_000);
              }
            });

    scheduler.add(() -> 1, endless).add(() -> 1, engine('b', 1_000_000)).step();

    assertThat(stepsOf('b')).isBetween(99L, 101L);
    assertThat(scheduler.momentum(endless)).isLessThan(0.2);
  }

  @Test
  void workCountsAsGenerationsOnceTheEngineHasOpened() {
    new Generations(state, 100, () -> steps.length() >= 4, engine('a', 50)).advance(Long.MAX_VALUE);

    assertThat(state.iterations()).isEqualTo(3);
    assertThat(stepsOf('a')).isEqualTo(4 + 6);
  }
}
