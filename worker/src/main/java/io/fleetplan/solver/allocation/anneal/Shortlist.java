package io.fleetplan.solver.allocation.anneal;

import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.math.Dice;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * The pairs that a run moves trips among: on each line those that run, and those whose reduced cost
 * the temperature can reach. A line with no choice has none.
 */
final class Shortlist {
  /** The listed pairs, line by line. */
  final int[] pairs;

  final int[] firstOfLine;
  int count;

  /** By vehicle: its listed pairs, of which the first {@link #movable} have trips to give. */
  final int[][] ofVehicle;

  final int[] listed;
  final int[] movable;

  /** By pair, its place in {@link #ofVehicle}; negative if it is not listed. */
  private final int[] place;

  private final SoftPlan plan;
  private final Pairs all;
  private final Mixes mixes;
  private final Dice dice;
  private final WorkMeter meter;

  Shortlist(SoftPlan plan, Mixes mixes, Dice dice, WorkMeter meter) {
    this.plan = plan;
    this.mixes = mixes;
    this.dice = dice;
    this.meter = meter;
    all = plan.pairs;
    pairs = new int[all.count];
    firstOfLine = new int[all.firstOfLine.length];
    place = new int[all.count];
    Arrays.fill(place, -1);
    ofVehicle = new int[all.nobody + 1][];
    Arrays.setAll(
        ofVehicle,
        v -> new int[v < all.nobody ? all.instance.rulesOf(v).rates.count : firstOfLine.length]);
    listed = new int[ofVehicle.length];
    movable = new int[ofVehicle.length];
  }

  boolean contains(int pair) {
    return place[pair] >= 0;
  }

  /** Lists the pairs of the open vehicles that lose no more than this, and a few by chance. */
  void rebuild(boolean[] open, double reach) {
    for (int index = 0; index < count; index++) {
      place[pairs[index]] = -1;
    }
    count = 0;
    Arrays.fill(listed, 0);
    Arrays.fill(movable, 0);
    for (int line = 0; line + 1 < firstOfLine.length; line++) {
      addLine(line, open, reach);
      firstOfLine[line + 1] = count;
    }
    for (int index = 0; index < count; index++) {
      int pair = pairs[index];
      int vehicle = all.vehicle[pair];
      place[pair] = listed[vehicle];
      ofVehicle[vehicle][listed[vehicle]++] = pair;
      update(pair);
    }
    meter.spend(10L * count);
  }

  private void addLine(int line, boolean[] open, double reach) {
    int first = all.firstOfLine[line];
    int end = all.firstOfLine[line + 1];
    Need need = all.instance.needs[line];
    double dearest = Double.NEGATIVE_INFINITY;
    int giver = -1;
    for (int pair = first; pair < end; pair++) {
      if (plan.trips[pair] > all.min[pair] && open[all.vehicle[pair]]) {
        plan.reprice(pair);
        double each = -plan.pricedChange(pair, -1) / size(need, pair);
        giver = each > dearest ? pair : giver;
        dearest = Math.max(dearest, each);
      }
    }
    meter.spend(10 + 2L * (end - first));
    boolean lacks = need.shortfall(plan.carried[line]) > 0;
    if (giver < 0 && !need.isFlexible()) {
      return;
    }
    int start = count;
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int pair = first; pair < end; pair++) {
      if (!open[all.vehicle[pair]] || all.max[pair] == all.min[pair]) {
        continue;
      }
      plan.reprice(pair);
      double lost = 0;
      if (plan.trips[pair] == all.min[pair] && !mixes.uses(pair)) {
        lost = giver < 0 ? Double.POSITIVE_INFINITY : loss(need, giver, pair);
        if (lacks || giver < 0 || need.takesSpare()) {
          double worth = lacks ? all.capacity[pair] * need.unservedDemandCost() : 0;
          lost = Math.min(lost, plan.pricedChange(pair, 1) - plan.pricedSetup[pair] - worth);
        }
      }
      lost -= giver < 0 ? 0 : plan.strain[all.vehicle[giver]] * dice.uniform() / 2;
      if (lost <= reach) {
        pairs[count++] = pair;
      } else if (lost < least) {
        least = lost;
        nearest = pair;
      }
      meter.spend(8L + 2L * all.rowsEach);
    }
    if (nearest >= 0 && least * dice.uniform() < reach) {
      pairs[count++] = nearest;
    }
    if (count == start + 1 && !need.isFlexible()) {
      count = start;
    }
  }

  private double size(Need need, int pair) {
    return need.demand() > 0 && all.capacity[pair] > 0 ? all.capacity[pair] : 1;
  }

  /** The least that moving one trip or all of them would add to the priced cost. */
  private double loss(Need need, int giver, int taker) {
    boolean bySeats = need.demand() > 0 && all.capacity[giver] > 0 && all.capacity[taker] > 0;
    double ratio = bySeats ? all.capacity[taker] / all.capacity[giver] : 1;
    double one = plan.pricedChange(taker, 1) + ratio * plan.pricedChange(giver, -1);
    if (!all.hasSetups) {
      return one;
    }
    int given = plan.trips[giver] - all.min[giver];
    int taken = (int) Math.max(1, Math.min(all.max[taker], given / ratio));
    double whole = plan.pricedChange(giver, -given) * Math.min(1, taken * ratio / given);
    return Math.min(one, whole + plan.pricedChange(taker, taken));
  }

  /** To be called when a listed pair's trips have changed. */
  void update(int pair) {
    int vehicle = all.vehicle[pair];
    boolean gives = plan.trips[pair] > all.min[pair];
    if (gives != place[pair] < movable[vehicle]) {
      int border = gives ? movable[vehicle]++ : --movable[vehicle];
      int other = ofVehicle[vehicle][border];
      ofVehicle[vehicle][place[pair]] = other;
      place[other] = place[pair];
      ofVehicle[vehicle][border] = pair;
      place[pair] = border;
    }
  }

  void reprice() {
    for (int index = 0; index < count; index++) {
      plan.reprice(pairs[index]);
    }
    meter.spend((3L + 2L * all.rowsEach) * count);
  }
}
