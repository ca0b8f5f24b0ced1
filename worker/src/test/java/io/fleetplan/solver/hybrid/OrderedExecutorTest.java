package io.fleetplan.solver.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class OrderedExecutorTest {
  private static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void reportsComeInTheJobsOrderWhicheverEndsFirst() {
    List<String> reports = new ArrayList<>();
    CountDownLatch secondIsDone = new CountDownLatch(1);
    try (OrderedExecutor executor = new OrderedExecutor(2, 3, StopRule.NEVER)) {
      executor.start(
          () -> {
            await(secondIsDone);
            return () -> reports.add("first");
          });
      executor.start(
          () -> {
            secondIsDone.countDown();
            return () -> reports.add("second");
          });
      executor.finish();
    }

    assertThat(reports).containsExactly("first", "second");
  }

  @Test
  void closingThrowsTheFailureOfAJobThatWasStillRunning() {
    OrderedExecutor executor = new OrderedExecutor(3, 9, StopRule.NEVER);
    CountDownLatch running = new CountDownLatch(2);
    executor.start(untilClosed(executor, running, () -> Stopped.throwIf(() -> true)));
    executor.start(
        untilClosed(
            executor,
            running,
            () -> {
              throw new ArithmeticException("late");
            }));
    await(running);

    assertThatThrownBy(executor::close).isInstanceOf(ArithmeticException.class).hasMessage("late");
  }

  private static Job untilClosed(OrderedExecutor executor, CountDownLatch running, Runnable end) {
    return () -> {
      running.countDown();
      while (!executor.shouldStop()) {
        Thread.onSpinWait();
      }
      end.run();
      return () -> {};
    };
  }
}
