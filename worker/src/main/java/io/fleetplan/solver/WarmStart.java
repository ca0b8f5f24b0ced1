package io.fleetplan.solver;

import io.fleetplan.model.Plan;
import org.jspecify.annotations.Nullable;

/**
 * What an earlier search of the same problem had found.
 *
 * @param plan ignored unless it is valid
 * @param bound ignored unless the plan is valid and costs no less; negative infinity for none
 */
public record WarmStart(@Nullable Plan plan, double bound) {
  public static final WarmStart NONE = new WarmStart(null, Double.NEGATIVE_INFINITY);
}
