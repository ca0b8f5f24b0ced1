package io.fleetplan.solver.allocation.anneal;

import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.lines.LineKnapsack;
import io.fleetplan.solver.allocation.lines.MixSearch;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * For each line with a demand, the cheapest mixes of sizes at the present prices. Good mixes differ
 * in several trips at once, so moves of single trips seldom lead from one to another.
 */
final class Mixes {
  /** The open pairs that have more than their minimum, and their trips. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Mix(double cost, int[] pairs, int[] trips) {}

  private static final Mix[] NONE = new Mix[0];
  private static final long WORK_A_STEP = 5;
  private static final int FEWEST_STEPS = 300;
  private static final int MOST_STEPS = 50_000;
  private static final int FEWEST_MIXES = 3;
  private static final int MOST_MIXES = 100;
  private static final int STEPS_A_MIX = 100;

  /** By line, the cheapest first. */
  final Mix[][] ofLine;

  private final SoftPlan plan;
  private final Pairs all;
  private final WorkMeter meter;
  private final LineKnapsack knapsack;
  private final MixSearch search;
  private final int[] itemPair;
  private final boolean[] used;
  private final PriorityQueue<Mix> dearestFirst =
      new PriorityQueue<>(Comparator.comparingDouble(Mix::cost).reversed());
  private int items;
  private double cheapest;

  Mixes(SoftPlan plan, WorkMeter meter) {
    this.plan = plan;
    this.meter = meter;
    all = plan.pairs;
    ofLine = new Mix[all.instance.lineCount()][];
    Arrays.fill(ofLine, NONE);
    knapsack = new LineKnapsack(all.nobody + 1);
    search = new MixSearch(knapsack);
    itemPair = new int[all.nobody + 1];
    used = new boolean[all.count];
  }

  boolean uses(int pair) {
    return used[pair];
  }

  /** Lists the mixes within this reach of each line's cheapest, in about this much work. */
  void rebuild(boolean[] open, long work, double reach) {
    long affordable = work / WORK_A_STEP / Math.max(1, ofLine.length);
    int steps = (int) Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, affordable));
    for (int line = 0; line < ofLine.length; line++) {
      if (all.instance.needs[line].isFlexible()) {
        Arrays.fill(used, all.firstOfLine[line], all.firstOfLine[line + 1], false);
        ofLine[line] = list(line, open, steps, reach);
        for (Mix mix : ofLine[line]) {
          for (int pair : mix.pairs) {
            used[pair] = true;
          }
        }
      }
    }
  }

  private Mix[] list(int line, boolean[] open, int steps, double reach) {
    int most = Math.max(FEWEST_MIXES, Math.min(MOST_MIXES, steps / STEPS_A_MIX));
    long served = 0;
    double carried = 0;
    items = 0;
    for (int pair = all.firstOfLine[line]; pair < all.firstOfLine[line + 1]; pair++) {
      if (open[all.vehicle[pair]] && all.max[pair] > all.min[pair]) {
        itemPair[items++] = pair;
      } else {
        served += plan.trips[pair];
        carried += plan.trips[pair] * all.capacity[pair];
      }
    }
    Need left = all.instance.needs[line].after(served, carried);
    meter.spend(20 + 2L * (all.firstOfLine[line + 1] - all.firstOfLine[line]));
    if (left.isMet()) {
      return NONE;
    }
    knapsack.start(left);
    for (int item = 0; item < items; item++) {
      int pair = itemPair[item];
      plan.reprice(pair);
      knapsack.add(
          1,
          plan.pricedTrip[pair],
          plan.pricedSetup[pair],
          all.min[pair],
          all.max[pair],
          all.capacity[pair]);
      knapsack.keepInForce(all.current[pair], all.changeCost[all.vehicle[pair]]);
    }
    cheapest = Double.POSITIVE_INFINITY;
    if (knapsack.relax() < Double.POSITIVE_INFINITY && knapsack.hasMixes()) {
      search.listMixes(steps, cost -> keep(cost, most, reach));
    }
    List<Mix> mixes = new ArrayList<>(dearestFirst);
    dearestFirst.clear();
    mixes.removeIf(mix -> mix.cost > cheapest + reach);
    mixes.sort(Comparator.comparingDouble(Mix::cost));
    meter.spend(15L * items + WORK_A_STEP * knapsack.steps());
    return mixes.toArray(NONE);
  }

  private double keep(double cost, int most, double reach) {
    int size = 0;
    for (int item = 0; item < items; item++) {
      size += knapsack.trips[item] > all.min[itemPair[item]] ? 1 : 0;
    }
    Mix mix = new Mix(cost, new int[size], new int[size]);
    for (int item = 0; size > 0; item++) {
      if (knapsack.trips[item] > all.min[itemPair[item]]) {
        mix.pairs[--size] = itemPair[item];
        mix.trips[size] = (int) knapsack.trips[item];
      }
    }
    meter.spend(100 + 3L * items);
    cheapest = Math.min(cheapest, cost);
    dearestFirst.add(mix);
    double wanted = cheapest + reach;
    return dearestFirst.size() > most ? Math.min(wanted, dearestFirst.remove().cost) : wanted;
  }
}
