package io.fleetplan.planning;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a planner grants each request.
 *
 * @param defaultTimeLimit for a request that names none
 * @param maxTimeLimit a longer limit is lowered to this, and the result says so
 * @param maxThreads the most threads for one search
 */
public record PlannerLimits(Duration defaultTimeLimit, Duration maxTimeLimit, int maxThreads) {
  public static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(5);
  public static final Duration DEFAULT_MAX_TIME_LIMIT = Duration.ofMinutes(10);

  public PlannerLimits {
    if (defaultTimeLimit.toMillis() < 1 || maxTimeLimit.toMillis() < 1) {
      throw new IllegalArgumentException("A time limit must be 1 ms or more");
    }
    if (maxThreads < 1) {
      throw new IllegalArgumentException("The most threads must be 1 or more, not " + maxThreads);
    }
  }

  /** The time limit for a request that asks for this one, or for none. */
  public long grantedMillis(@Nullable Long asked) {
    return Math.min(asked == null ? defaultTimeLimit.toMillis() : asked, maxTimeLimit.toMillis());
  }

  /** The usual time limits, and as many threads as there are processors. */
  public static PlannerLimits defaults() {
    return new PlannerLimits(
        DEFAULT_TIME_LIMIT, DEFAULT_MAX_TIME_LIMIT, Runtime.getRuntime().availableProcessors());
  }
}
