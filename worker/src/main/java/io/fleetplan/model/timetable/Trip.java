package io.fleetplan.model.timetable;

/**
 * One departure.
 *
 * @param standingCost for each passenger too many; infinite if there may be none
 * @param leftOutCost infinite if it must run
 * @param keeper the type from which it cannot be taken without a change cost, or -1
 */
public record Trip(
    int line,
    int from,
    int to,
    double departure,
    double arrival,
    double distance,
    double layover,
    double passengers,
    double standingCost,
    double leftOutCost,
    int keeper) {
  /** Far above the error of a sum of doubles, and far below the recheck's tolerance. */
  private static final double TOLERANCE = 1e-11;

  /** The most that still counts as this time or limit, so that 7.1 + 0.2 is in time for 7.3. */
  public static double atMost(double amount) {
    return amount + TOLERANCE * (1 + Math.abs(amount));
  }

  public double duration() {
    return arrival - departure;
  }

  /** When a vehicle that stays here can start another. */
  public double ready(double turnTime) {
    return arrival + (layover > turnTime ? layover : turnTime);
  }

  public boolean mustRun() {
    return leftOutCost == Double.POSITIVE_INFINITY;
  }
}
