package io.fleetplan.problems;

import java.util.EnumSet;
import java.util.Set;

/** Something that one of the {@link MixedProblems} may have. */
public enum Feature {
  /** Without it, identical vehicles are listed one by one. */
  COUNTS,
  UNSERVED,
  PINS,
  FIXED_COSTS,
  CURRENT_TRIPS,
  /** Takes the place of {@link #CURRENT_TRIPS} where both are asked for. */
  CURRENT_SCHEDULE,
  DEMAND,
  LIMITS,
  SHARED_LIMITS,
  SETUPS,
  MAX_LINES,
  OVERTIME,
  LONGEST_TIME;

  public static Set<Feature> all() {
    return EnumSet.allOf(Feature.class);
  }

  /** Those that leave time as the only limit, and trips as all that a line needs. */
  public static Set<Feature> basic() {
    return EnumSet.range(COUNTS, CURRENT_SCHEDULE);
  }
}
