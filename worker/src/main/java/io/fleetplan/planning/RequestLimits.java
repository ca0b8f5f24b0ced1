package io.fleetplan.planning;

/** The largest request that is planned. */
public final class RequestLimits {
  public static final int MAX_VEHICLES = 5_000;
  public static final int MAX_LINES = 20_000;
  public static final int MAX_RATES = 1_000_000;
  public static final int MAX_TRIPS = 1_000_000;
  public static final int MAX_ID_LENGTH = 200;

  /**
   * The largest cost or trip time. Soon above it a double skips whole numbers; below it no total
   * comes near to overflowing.
   */
  public static final double MAX_MAGNITUDE = 1e15;

  /** The most problems that one result lists. */
  public static final int MAX_PROBLEMS = 100;

  private RequestLimits() {}
}
