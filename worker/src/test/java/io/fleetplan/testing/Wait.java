package io.fleetplan.testing;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionTimeoutException;

/** Waits for a condition, with a time-out that only a fault reaches. */
public final class Wait {
  /** A machine that is very slow or busy can raise it with {@code -Dfleetplan.test.patience=S}. */
  public static final Duration PATIENCE =
      Duration.ofSeconds(Long.getLong("fleetplan.test.patience", 180));

  private Wait() {}

  public static void until(String what, Callable<Boolean> condition) {
    until(() -> what, condition);
  }

  public static void until(Supplier<String> what, Callable<Boolean> condition) {
    try {
      Awaitility.await()
          .dontCatchUncaughtExceptions()
          .pollInSameThread()
          .pollDelay(Duration.ZERO)
          .pollInterval(Duration.ofMillis(10))
          .atMost(PATIENCE)
          .until(condition);
    } catch (ConditionTimeoutException e) {
      throw new AssertionError("Waited in vain for " + what.get(), e);
    }
  }
}
