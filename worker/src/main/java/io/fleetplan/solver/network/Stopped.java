package io.fleetplan.solver.network;

/** The stop rule ended a step that has nothing to show until it is complete. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Stopped() {
    super(null, null, false, false);
  }

  public static void throwIf(StopRule stop) {
    if (stop.shouldStop()) {
      throw new Stopped();
    }
  }
}
