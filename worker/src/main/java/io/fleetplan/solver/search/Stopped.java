package io.fleetplan.solver.search;

/** The stop rule ended a step that has nothing to show until it is complete. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int STEPS_BETWEEN_ASKS = 1 << 15;

  private Stopped() {
    super(null, null, false, false);
  }

  /** For a loop over rates or arcs: asks only now and then, and never in a short one. */
  public static void throwAtTimes(int index, StopRule stop) {
    if (index % STEPS_BETWEEN_ASKS == STEPS_BETWEEN_ASKS - 1) {
      throwIf(stop);
    }
  }

  public static void throwIf(StopRule stop) {
    if (stop.shouldStop()) {
      throw new Stopped();
    }
  }
}
