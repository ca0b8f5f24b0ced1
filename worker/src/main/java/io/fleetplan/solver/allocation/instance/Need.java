package io.fleetplan.solver.allocation.instance;

/**
 * What a line needs, and what falling short costs. An infinite cost forbids falling short.
 *
 * @param trips exactly this many, or at least this many if it {@code hasDemand}
 * @param demand what the capacities of its trips must add up to
 * @param demandSlack a lack this small is an error of rounding, and counts as none
 * @param baseCost a cost that each trip may be counted from: see {@link Instance#costStep}
 */
public record Need(
    int trips,
    double unservedCost,
    boolean hasDemand,
    double demand,
    double demandSlack,
    double unservedDemandCost,
    double baseCost) {

  /** Exactly this many trips. */
  static Need of(int trips) {
    return new Need(trips, Double.POSITIVE_INFINITY, false, 0, 0, Double.POSITIVE_INFINITY, 0);
  }

  /** The demand that is left behind. */
  public double shortfall(double carried) {
    return demand - carried > demandSlack ? demand - carried : 0;
  }

  /** The cost of what the line then lacks; infinite if it may not be served like this. */
  public double cost(long served, double carried) {
    if (served > trips && !hasDemand) {
      return Double.POSITIVE_INFINITY;
    }
    double shortfall = shortfall(carried);
    return (served < trips ? (trips - served) * unservedCost : 0)
        + (shortfall > 0 ? shortfall * unservedDemandCost : 0);
  }

  /** What is left once this much has been served and carried. */
  public Need after(long served, double carried) {
    return new Need(
        (int) Math.max(0, trips - served),
        unservedCost,
        hasDemand,
        shortfall(carried),
        demandSlack,
        unservedDemandCost,
        baseCost);
  }

  /** The most trips of this capacity that the line has any use for. */
  public int usefulTrips(double capacity) {
    return Math.max(trips, tripsForDemand(capacity));
  }

  /** The trips of this capacity that would carry the whole demand; 0 if they carry nothing. */
  public int tripsForDemand(double capacity) {
    return demand > 0 && capacity > 0 ? (int) Math.ceil((demand - demandSlack) / capacity) : 0;
  }

  /** The same need, where falling short is allowed at these costs unless it has its own. */
  Need orElseAt(double tripCost, double demandCost) {
    return new Need(
        trips,
        Double.isFinite(unservedCost) ? unservedCost : tripCost,
        hasDemand,
        demand,
        demandSlack,
        Double.isFinite(unservedDemandCost) ? unservedDemandCost : demandCost,
        baseCost);
  }

  public boolean isMet() {
    return trips == 0 && demand == 0;
  }
}
