package io.fleetplan.solver.allocation.instance;

/**
 * One knapsack row of a duty: {@code least <= sum (perTrip x + perLine [x > 0]) <= most}, over a
 * type's rates. Time, each limited resource and the number of lines are all such rows.
 *
 * <p>The numbers are whole, zero or more, in a unit of the row's own. No sum within the rates'
 * {@code maxTrips} exceeds 2^61. The arrays are by rate, and may be longer than there are rates.
 */
public final class Limit {
  public final long[] perTrip;
  public final long[] perLine;
  public final long most;

  /** Only for a vehicle that runs, or that must. */
  public final long least;

  /** The size of the row's unit in the caller's. */
  public final double unit;

  public Limit(long[] perTrip, long[] perLine, long least, long most, double unit) {
    this.least = least;
    this.perTrip = perTrip;
    this.perLine = perLine;
    this.most = most;
    this.unit = unit;
  }

  public long load(int rate, int trips) {
    return trips == 0 ? 0 : trips * perTrip[rate] + perLine[rate];
  }

  /** How many more trips at a rate fit this room, if the line is or is not run already. */
  public int tripsThatFit(int rate, long room, boolean running) {
    long left = running ? room : room - perLine[rate];
    if (left < perTrip[rate]) {
      return 0;
    }
    return perTrip[rate] == 0
        ? Integer.MAX_VALUE
        : (int) Math.min(Integer.MAX_VALUE, left / perTrip[rate]);
  }
}
