package io.fleetplan.wire;

/** The contract's limits. A request beyond one is answered {@code INVALID}. */
public final class Limits {
  /** Counts included. */
  public static final int MAX_VEHICLES = 20_000;

  public static final int MAX_LINES = 20_000;

  /** Of all vehicles together, as written: a count does not multiply them. */
  public static final int MAX_RATES = 1_000_000;

  /** Of one line. */
  public static final int MAX_TRIPS = 1_000_000;

  /** Of all lines together. */
  public static final int MAX_DEPARTURES = 50_000;

  public static final int MAX_EMPTY_RUNS = 1_000_000;

  /**
   * Of all blocks in force: each trip with two empty runs, and room for those that were changed.
   */
  public static final int MAX_LEGS = 4 * MAX_DEPARTURES;

  /** Named anywhere in a request. */
  public static final int MAX_RESOURCES = 2_000;

  /** Of one vehicle, with its minimums. */
  public static final int MAX_VEHICLE_LIMITS = 32;

  /** Once each vehicle of a count that has trips done, or is out of service, has its own. */
  public static final int MAX_OWN_RATES = 5 * MAX_RATES;

  /** In Unicode code points. */
  public static final int MAX_ID_LENGTH = 200;

  /** A result lists no more problems than this. */
  public static final int MAX_PROBLEMS = 100;

  /** Of a record's value, before compression. */
  public static final int MAX_MESSAGE_BYTES = 32 << 20;

  /** What topics and producers must allow: the largest message with its key and headers. */
  public static final int MAX_RECORD_BYTES = MAX_MESSAGE_BYTES + (1 << 20);

  private Limits() {}

  /** The id, cut to {@link #MAX_ID_LENGTH} if it is longer. */
  public static String shortId(String id) {
    return id.codePointCount(0, id.length()) <= MAX_ID_LENGTH
        ? id
        : id.substring(0, id.offsetByCodePoints(0, MAX_ID_LENGTH));
  }
}
