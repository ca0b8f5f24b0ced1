package io.fleetplan.solver.allocation.anneal;

import static io.fleetplan.solver.allocation.anneal.Step.NO_PAIR;

import io.fleetplan.solver.allocation.anneal.Mixes.Mix;
import io.fleetplan.solver.math.Dice;
import io.fleetplan.solver.search.WorkMeter;

/**
 * The moves of the search. A chain opens with a random step. While it has added more energy than it
 * is allowed, it goes to the vehicle that it has strained most and takes the step that relieves it
 * best, on a line that it has not yet touched. Shifts, k-for-l swaps and cycles are all such
 * chains.
 */
final class EjectionChains {
  private static final int MOST_STEPS = 5;

  /** How many of a vehicle's pairs are tried for each step. */
  private static final int CHAIN_BREADTH = 8;

  /** The share of chains that open at a strained vehicle, and of those that open with a mix. */
  private static final double STRAINED_STARTS = 0.55;

  private static final double MIX_STARTS = 0.6;

  /** The share of the strain that a step passes on which the next step is expected to undo. */
  private static final double PASSED_ON_RELIEF = 0.7;

  // The size of a first step, by one draw: below the first it is all that the pair can give, below
  // the next one trip, below the last what balances a row, and otherwise any number.
  private static final double GIVES_ALL = 0.04;
  private static final double GIVES_ALL_WITH_SETUPS = 0.45;
  private static final double GIVES_ONE = 0.6;
  private static final double BALANCES = 0.75;

  /** A line with no more pairs than this has them all tried as takers. */
  private static final int FEW_TAKERS = 4;

  private final SoftPlan plan;
  private final Pairs all;
  private final Shortlist shortlist;
  private final Mixes mixes;
  private final Dice dice;
  private final WorkMeter meter;
  private final int workATrial;

  private Step trial;
  private Step chosen;
  private double chosenScore;

  /** What the chain has changed, in order. */
  private final int[] pairs;

  private final int[] changes;
  private int length;

  /** The number of the last chain that touched each line, and each vehicle. */
  private final long[] lineChain;

  private final long[] vehicleChain;
  private final int[] touched;
  private int touchedCount;
  private long chain;

  /** What the chain may still add to the energy, and the strain that it could still undo. */
  private double allowance;

  private double touchedStrain;
  private int focus;
  private int partner;
  private int trials;

  EjectionChains(SoftPlan plan, Shortlist shortlist, Mixes mixes, Dice dice, WorkMeter meter) {
    this.plan = plan;
    this.shortlist = shortlist;
    this.mixes = mixes;
    this.dice = dice;
    this.meter = meter;
    all = plan.pairs;
    trial = new Step(plan, shortlist);
    chosen = new Step(plan, shortlist);
    pairs = new int[MOST_STEPS * trial.pairs.length];
    changes = new int[pairs.length];
    lineChain = new long[all.instance.lineCount()];
    vehicleChain = new long[all.nobody + 1];
    touched = new int[vehicleChain.length];
    workATrial = 36 + 5 * all.rowsEach + (all.sharesLimits ? 12 : 0);
  }

  /** Tries one chain, and keeps it if it adds no more than this to the energy. */
  boolean attempt(double allowed) {
    chain++;
    length = 0;
    touchedCount = 0;
    trials = 1;
    allowance = allowed;
    boolean kept = open() && extend();
    for (int index = length - 1; !kept && index >= 0; index--) {
      plan.add(pairs[index], -changes[index]);
    }
    for (int index = 0; kept && index < length; index++) {
      shortlist.update(pairs[index]);
    }
    meter.spend((long) workATrial * (trials + length));
    return kept;
  }

  private boolean open() {
    int pair = shortlist.pairs[dice.below(shortlist.count)];
    if (dice.chance(STRAINED_STARTS)) {
      int vehicle = all.vehicle[pair];
      for (int draw = 0; draw < 3; draw++) {
        int other = all.vehicle[shortlist.pairs[dice.below(shortlist.count)]];
        vehicle = plan.strain[other] > plan.strain[vehicle] ? other : vehicle;
      }
      pair = shortlist.ofVehicle[vehicle][dice.below(shortlist.listed[vehicle])];
    }
    if (!(openWithMix(all.line[pair]) || openWithTransfer(pair)) || chosen.hope() > allowance) {
      return false;
    }
    chosen.weigh(-1);
    return true;
  }

  private boolean openWithMix(int line) {
    Mix[] ofLine = mixes.ofLine[line];
    return ofLine.length > 0 && dice.chance(MIX_STARTS) && chosen.change(line, someMix(ofLine));
  }

  private Mix someMix(Mix[] ofLine) {
    trials += 2;
    return ofLine[dice.below(1 + dice.below(ofLine.length))];
  }

  private boolean openWithTransfer(int pair) {
    boolean gives = plan.trips[pair] > all.min[pair] && dice.chance(0.5);
    int giver = gives ? pair : someGiver(pair);
    int taker = gives ? someOther(pair) : pair;
    if ((giver == NO_PAIR || taker == NO_PAIR)
        && !all.instance.needs[all.line[pair]].isFlexible()) {
      return false;
    }
    return chosen.transfer(giver, taker, giver == NO_PAIR ? 0 : someAmount(giver, taker));
  }

  private int someAmount(int giver, int taker) {
    int spare = plan.trips[giver] - all.min[giver];
    if (spare == 1) {
      return 1;
    }
    double draw = dice.uniform();
    if (draw < (all.hasSetups ? GIVES_ALL_WITH_SETUPS : GIVES_ALL)) {
      return spare;
    }
    if (draw < GIVES_ONE || taker == NO_PAIR) {
      return 1;
    }
    if (draw < BALANCES) {
      int pair = dice.chance(0.5) ? giver : taker;
      return tripsToBalance(pair, plan.worstRow(all.vehicle[pair]), spare);
    }
    return spare < 8
        ? 1 + dice.below(spare)
        : 1 + dice.below(Math.min(spare, 2 << dice.below(bits(spare))));
  }

  private static int bits(int number) {
    return Math.min(29, Integer.SIZE - Integer.numberOfLeadingZeros(number) - 1);
  }

  /** About how many of the pair's trips make up the row's distance from its threshold. */
  private int tripsToBalance(int pair, int row, int most) {
    if (most == 1) {
      return 1;
    }
    double each = Math.abs(all.perTrip[(pair - all.vehicle[pair]) * all.rowsEach + row]);
    double excess = plan.rows.excess[row];
    double trips = Math.abs(excess) / each + (excess > 0 ? 0.65 : 0.35);
    return trips < most ? Math.max(1, (int) trips) : most;
  }

  /** Another listed pair of the line. */
  private int someOther(int pair) {
    int first = shortlist.firstOfLine[all.line[pair]];
    int others = shortlist.firstOfLine[all.line[pair] + 1] - first - 1;
    if (others == 0) {
      return NO_PAIR;
    }
    int other = shortlist.pairs[first + dice.below(others)];
    return other == pair ? shortlist.pairs[first + others] : other;
  }

  /** Another listed pair of the line that has trips to give. */
  private int someGiver(int pair) {
    int first = shortlist.firstOfLine[all.line[pair]];
    int end = shortlist.firstOfLine[all.line[pair] + 1];
    int at = first + dice.below(end - first);
    for (int left = end - first; left > 0; left--) {
      int other = shortlist.pairs[at];
      if (other != pair && plan.trips[other] > all.min[other]) {
        return other;
      }
      at = at + 1 == end ? first : at + 1;
    }
    return NO_PAIR;
  }

  private boolean extend() {
    for (int steps = 1; ; steps++) {
      take(chosen);
      if (allowance >= 0) {
        return true;
      }
      findFocus();
      if (steps >= MOST_STEPS || touchedStrain + allowance < 0) {
        return false;
      }
      chosenScore = Double.POSITIVE_INFINITY;
      int row = plan.worstRow(focus);
      // Only a floor has a negative threshold, and its excess is a lack.
      if (plan.rows.excess[row] > 0 == plan.rows.threshold[row] >= 0) {
        findPush(row);
      } else {
        findPull(row);
      }
      if (chosenScore == Double.POSITIVE_INFINITY) {
        return false;
      }
    }
  }

  private void take(Step step) {
    allowance -= step.energy;
    lineChain[step.line] = chain;
    for (int index = 0; index < step.size; index++) {
      int vehicle = all.vehicle[step.pairs[index]];
      if (vehicleChain[vehicle] != chain) {
        vehicleChain[vehicle] = chain;
        touched[touchedCount++] = vehicle;
      }
      pairs[length] = step.pairs[index];
      changes[length++] = step.changes[index];
      plan.add(step.pairs[index], step.changes[index]);
    }
  }

  /** The two touched vehicles with the most strain. */
  private void findFocus() {
    focus = touched[0];
    partner = -1;
    for (int index = 1; index < touchedCount; index++) {
      int vehicle = touched[index];
      if (plan.strain[vehicle] > plan.strain[focus]) {
        partner = focus;
        focus = vehicle;
      } else if (partner < 0 || plan.strain[vehicle] > plan.strain[partner]) {
        partner = vehicle;
      }
    }
    touchedStrain = plan.strain[focus] + (partner < 0 ? 0 : plan.strain[partner]);
  }

  private void findPush(int row) {
    int count = shortlist.movable[focus];
    int[] candidates = shortlist.ofVehicle[focus];
    int at = count == 0 ? 0 : dice.below(count);
    for (int left = Math.min(count, CHAIN_BREADTH); left > 0; left--) {
      int giver = candidates[at];
      at = at + 1 == count ? 0 : at + 1;
      int line = all.line[giver];
      if (lineChain[line] == chain) {
        continue;
      }
      int spare = plan.trips[giver] - all.min[giver];
      int trips = tripsToBalance(giver, row, spare);
      int first = shortlist.firstOfLine[line];
      int end = shortlist.firstOfLine[line + 1];
      if (end - first <= FEW_TAKERS) {
        for (int index = first; index < end; index++) {
          consider(giver, shortlist.pairs[index], trips, spare);
        }
      } else {
        consider(giver, someOther(giver), trips, spare);
        consider(giver, someOther(giver), trips, spare);
        int closing = partner < 0 ? -1 : all.of(partner, line);
        if (closing >= 0 && shortlist.contains(closing)) {
          consider(giver, closing, trips, spare);
        }
      }
      if (all.instance.needs[line].takesSpare()) {
        consider(giver, NO_PAIR, trips, spare);
      }
      considerMix(line);
    }
  }

  private void findPull(int row) {
    int count = shortlist.listed[focus];
    int[] candidates = shortlist.ofVehicle[focus];
    int at = dice.below(count);
    for (int left = Math.min(count, 2 * CHAIN_BREADTH); left > 0; left--) {
      int taker = candidates[at];
      at = at + 1 == count ? 0 : at + 1;
      int line = all.line[taker];
      if (lineChain[line] == chain) {
        continue;
      }
      int giver = partner < 0 ? -1 : all.of(partner, line);
      if (giver < 0 || plan.trips[giver] == all.min[giver] || !shortlist.contains(giver)) {
        giver = someGiver(taker);
      }
      trials++;
      if (giver != NO_PAIR) {
        int spare = plan.trips[giver] - all.min[giver];
        consider(giver, taker, tripsToBalance(taker, row, spare), spare);
      }
      if (all.instance.needs[line].takesSpare()) {
        consider(NO_PAIR, taker, tripsToBalance(taker, row, all.max[taker]), 0);
      }
      considerMix(line);
    }
  }

  private void consider(int giver, int taker, int trips, int spare) {
    if (giver == taker) {
      return;
    }
    if (trial.transfer(giver, taker, trips)) {
      judgeTrial();
    }
    if (all.hasSetups && trips < spare && trial.transfer(giver, taker, spare)) {
      judgeTrial();
    }
  }

  private void considerMix(int line) {
    Mix[] ofLine = mixes.ofLine[line];
    if (ofLine.length > 1 && trial.change(line, someMix(ofLine))) {
      judgeTrial();
    }
  }

  /** A step that ends the chain beats any other. Strain that is passed on counts only in part. */
  private void judgeTrial() {
    trials++;
    if (trial.energy > allowance + touchedStrain) {
      return;
    }
    double before = plan.strain[focus];
    trial.weigh(focus);
    double score = trial.energy;
    if (score <= allowance) {
      score -= 1e6 * (before + Math.abs(allowance));
    } else if (trial.focusStrain < before) {
      score -= PASSED_ON_RELIEF * (trial.strain - trial.focusStrain);
    } else {
      return;
    }
    if (score < chosenScore) {
      Step better = trial;
      trial = chosen;
      chosen = better;
      chosenScore = score;
    }
  }
}
