package io.fleetplan.solver.allocation.anneal;

import io.fleetplan.solver.allocation.anneal.Mixes.Mix;
import io.fleetplan.solver.allocation.instance.Need;

/**
 * A change to one line that leaves it served: a transfer between two pairs, or another mix. The
 * same object is filled again for each step that is tried.
 */
final class Step {
  /** Stands for the other side when trips are only added, or only dropped. */
  static final int NO_PAIR = -1;

  final int[] pairs;
  final int[] changes;
  int size;
  int line;

  /** What the step adds to the energy. */
  double energy;

  /** The strain that it leaves on its vehicles, and the part of that on the focus. */
  double strain;

  double focusStrain;

  private final SoftPlan plan;
  private final Pairs all;
  private final Shortlist shortlist;
  private final Need[] needs;

  Step(SoftPlan plan, Shortlist shortlist) {
    this.plan = plan;
    this.shortlist = shortlist;
    all = plan.pairs;
    needs = all.instance.needs;
    pairs = new int[all.nobody + 2];
    changes = new int[pairs.length];
  }

  /** Takes up to this many trips from one pair, and gives the other what the line then needs. */
  boolean transfer(int giver, int taker, int trips) {
    line = all.line[giver == NO_PAIR ? taker : giver];
    if (needs[line].isFlexible()) {
      return transferSeats(giver, taker, trips);
    }
    int moved = Math.min(trips, all.max[taker] - plan.trips[taker]);
    pairs[0] = giver;
    pairs[1] = taker;
    changes[0] = -moved;
    changes[1] = moved;
    size = 2;
    energy = plan.pricedChange(giver, -moved) + plan.pricedChange(taker, moved);
    return moved > 0;
  }

  private boolean transferSeats(int giver, int taker, int trips) {
    Need need = needs[line];
    size = 0;
    energy = -SoftPlan.lackCost(need, plan.carried[line]);
    double carried = plan.carried[line];
    int served = plan.served[line];
    if (giver != NO_PAIR) {
      add(giver, -trips);
      carried -= trips * all.capacity[giver];
      served -= trips;
    }
    int least = giver == NO_PAIR ? Math.max(1, trips) : need.demand() == 0 ? trips : 0;
    int taken =
        taker == NO_PAIR
            ? 0
            : Math.min(
                Math.max(least, tripsToTake(need, taker, served, carried)),
                Math.min(all.max[taker] - plan.trips[taker], need.most() - served));
    if (taken > 0) {
      add(taker, taken);
      carried += taken * all.capacity[taker];
      served += taken;
    }
    energy += need.cost(need.trips(), carried);
    return size > 0 && served >= need.trips() && energy < Double.POSITIVE_INFINITY;
  }

  private int tripsToTake(Need need, int taker, int served, double carried) {
    double seats = all.capacity[taker];
    double lack = need.shortfall(carried);
    int trips = 0;
    if (lack > 0 && seats > 0) {
      trips = (int) Math.ceil((lack - need.demandSlack()) / seats);
      double lastLoad = lack - (trips - 1) * seats;
      trips -= lastLoad * need.unservedDemandCost() < plan.pricedTrip[taker] ? 1 : 0;
    }
    return Math.max(trips, need.trips() - served);
  }

  /** Gives the line's listed pairs the trips of this mix. */
  boolean change(int mixedLine, Mix mix) {
    line = mixedLine;
    size = 0;
    Need need = needs[line];
    double carried = plan.carried[line];
    energy = -SoftPlan.lackCost(need, carried);
    int served = plan.served[line];
    for (int at = shortlist.firstOfLine[line]; at < shortlist.firstOfLine[line + 1]; at++) {
      int pair = shortlist.pairs[at];
      int wanted = all.min[pair];
      for (int index = 0; index < mix.pairs().length; index++) {
        wanted = mix.pairs()[index] == pair ? mix.trips()[index] : wanted;
      }
      if (wanted != plan.trips[pair]) {
        carried += (wanted - plan.trips[pair]) * all.capacity[pair];
        served += wanted - plan.trips[pair];
        add(pair, wanted - plan.trips[pair]);
      }
    }
    energy += need.cost(need.trips(), carried);
    return size > 0 && served <= need.most() && energy < Double.POSITIVE_INFINITY;
  }

  private void add(int pair, int change) {
    pairs[size] = pair;
    changes[size++] = change;
    energy += plan.pricedChange(pair, change);
  }

  /** The least that the step could add to the energy, if all its vehicles' strains vanished. */
  double hope() {
    double hope = energy;
    for (int index = 0; index < size; index++) {
      hope -= plan.strain[all.vehicle[pairs[index]]];
    }
    return hope;
  }

  /** Adds the strains to the energy, which has only the priced costs until then. */
  void weigh(int focus) {
    strain = 0;
    focusStrain = 0;
    for (int index = 0; index < size; index++) {
      int vehicle = all.vehicle[pairs[index]];
      double after = plan.strainAfter(pairs[index], changes[index]);
      energy += after - plan.strain[vehicle];
      strain += after;
      focusStrain = vehicle == focus ? after : focusStrain;
    }
    if (all.sharesLimits) {
      for (int index = 0; index < size; index++) {
        plan.noteUse(pairs[index], changes[index]);
      }
      energy += plan.sharedStrainChange();
    }
  }
}
