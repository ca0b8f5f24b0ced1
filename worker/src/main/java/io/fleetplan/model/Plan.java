package io.fleetplan.model;

/** How many trips run at each of a problem's rates, and how many of each line are left out. */
public final class Plan {
  private final int[] tripsByRate;
  private final int[] unservedByLine;

  /** Takes over both arrays. */
  public Plan(int[] tripsByRate, int[] unservedByLine) {
    this.tripsByRate = tripsByRate;
    this.unservedByLine = unservedByLine;
  }

  /** The trips at the rate with this index in {@link Problem#rates()}. */
  public int trips(int rate) {
    return tripsByRate[rate];
  }

  /** The first rate with trips from this index on, or the number of rates if there is none. */
  public int nextRateInUse(int from) {
    int rate = from;
    while (rate < tripsByRate.length && tripsByRate[rate] == 0) {
      rate++;
    }
    return rate;
  }

  public int unserved(int line) {
    return unservedByLine[line];
  }
}
