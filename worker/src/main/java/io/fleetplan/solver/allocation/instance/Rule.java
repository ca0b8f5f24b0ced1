package io.fleetplan.solver.allocation.instance;

/** The rules that not every engine knows. All of them know pins, caps and the plan in force. */
public enum Rule {
  DEMAND,
  /** A vehicle's limits on resources, or on its number of lines. */
  LIMITS,
  SHARED_LIMITS,
  SETUPS,
  OVERTIME,
  LONGEST_TIME
}
