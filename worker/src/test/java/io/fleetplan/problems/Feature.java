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
  LONGEST_TIME,
  /** Against limits and minimums of every kind. */
  SETUP_USES,
  RANGES,
  MIN_TIME,
  MINIMUMS,
  MUST_RUN,
  SHARED_MINIMUMS;

  public static Set<Feature> all() {
    return EnumSet.allOf(Feature.class);
  }

  /** Those that make a plan do more than its lines ask for. */
  static Set<Feature> floors() {
    return EnumSet.range(MIN_TIME, SHARED_MINIMUMS);
  }

  /** All but floors, ranges of trips and uses by set-ups. */
  public static Set<Feature> ceilings() {
    return EnumSet.range(COUNTS, LONGEST_TIME);
  }

  /** Those that leave time as the only limit, and trips as all that a line needs. */
  public static Set<Feature> basic() {
    return EnumSet.range(COUNTS, CURRENT_SCHEDULE);
  }
}
