package io.fleetplan.cli;

import io.fleetplan.PlanningResult;

/** The exit statuses of every command. Of several, the highest counts. */
final class ExitStatus {
  static final int SCHEDULE = 0;
  static final int NO_SCHEDULE = 1;
  static final int BAD_INPUT = 2;
  static final int FAILURE = 3;

  private ExitStatus() {}

  static int of(PlanningResult result) {
    return switch (result.getStatus()) {
      case OPTIMAL, FEASIBLE -> SCHEDULE;
      case INFEASIBLE, UNKNOWN -> NO_SCHEDULE;
      case INVALID -> BAD_INPUT;
      case FAILED -> FAILURE;
    };
  }
}
