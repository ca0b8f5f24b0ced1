package io.fleetplan.solver.allocation.instance;

/**
 * What a line needs, and what falling short costs. An infinite cost forbids falling short.
 *
 * @param trips at least this many, and at {@code most} that many
 * @param isFlexible whether it has a demand or a range of trips, rather than just so many
 * @param takesSpare whether trips beyond its need could pay, by a gain or by reaching a floor
 * @param demand what the capacities of its trips must add up to
 * @param demandSlack a lack this small is an error of rounding, and counts as none
 * @param baseCost a cost that each trip may be counted from: see {@link Instance#costStep}
 */
public record Need(
    int trips,
    int most,
    double unservedCost,
    boolean isFlexible,
    boolean takesSpare,
    double demand,
    double demandSlack,
    double unservedDemandCost,
    double baseCost) {

  /** Exactly this many trips. */
  public static Need of(int trips) {
    return new Need(
        trips, trips, Double.POSITIVE_INFINITY, false, false, 0, 0, Double.POSITIVE_INFINITY, 0);
  }

  /** The demand that is left behind. */
  public double shortfall(double carried) {
    return demand - carried > demandSlack ? demand - carried : 0;
  }

  /** The cost of what the line then lacks; infinite if it may not be served like this. */
  public double cost(long served, double carried) {
    if (served > mostOrEndless()) {
      return Double.POSITIVE_INFINITY;
    }
    double shortfall = shortfall(carried);
    return (served < trips ? (trips - served) * unservedCost : 0)
        + (shortfall > 0 ? shortfall * unservedDemandCost : 0);
  }

  /** The same, counting only what it may lack. */
  public double allowedCost(long served, double carried) {
    return (served < trips && unservedCost < Double.POSITIVE_INFINITY
            ? (trips - served) * unservedCost
            : 0)
        + (unservedDemandCost < Double.POSITIVE_INFINITY
            ? shortfall(carried) * unservedDemandCost
            : 0);
  }

  /** What is left once this much has been served and carried. */
  public Need after(long served, double carried) {
    return new Need(
        (int) Math.max(0, trips - served),
        isCapped() ? (int) Math.max(0, most - served) : most,
        unservedCost,
        isFlexible,
        takesSpare,
        shortfall(carried),
        demandSlack,
        unservedDemandCost,
        baseCost);
  }

  /** The trips of this capacity that would give the line all that it needs. */
  public int neededTrips(double capacity) {
    return Math.max(trips, tripsForDemand(capacity));
  }

  /** The most trips of this capacity that there is any reason to run. */
  public int usefulTrips(double capacity) {
    return takesSpare ? most : neededTrips(capacity);
  }

  /** Whether its number of trips is open to choice. */
  public boolean mayVary() {
    return isFlexible || unservedCost < Double.POSITIVE_INFINITY;
  }

  public boolean isCapped() {
    return most < Integer.MAX_VALUE;
  }

  /** As the upper side of a row. */
  public double mostOrEndless() {
    return isCapped() ? most : Double.POSITIVE_INFINITY;
  }

  /** The trips of this capacity that would carry the whole demand; 0 if they carry nothing. */
  public int tripsForDemand(double capacity) {
    return demand > 0 && capacity > 0 ? (int) Math.ceil((demand - demandSlack) / capacity) : 0;
  }

  /** The same need, where falling short is allowed at these costs unless it has its own. */
  Need orElseAt(double tripCost, double demandCost) {
    return new Need(
        trips,
        most,
        Double.isFinite(unservedCost) ? unservedCost : tripCost,
        isFlexible,
        takesSpare,
        demand,
        demandSlack,
        Double.isFinite(unservedDemandCost) ? unservedDemandCost : demandCost,
        baseCost);
  }

  /** Whether no further trip is of any use. */
  public boolean isMet() {
    return usefulTrips(0) == 0 && demand == 0;
  }
}
