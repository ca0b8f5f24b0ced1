package io.fleetplan.solver.allocation.rules.anneal;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.allocation.lines.Fleet;
import io.fleetplan.solver.allocation.lines.LineRelaxation;
import io.fleetplan.solver.allocation.lines.Pricing;
import io.fleetplan.solver.allocation.lines.VolumeAscent;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which vehicles run, where running costs something: no chain of trips empties a vehicle. A
 * local search adds, drops and swaps vehicles and judges each fleet by its Lagrangian bound. Runs
 * take the promising fleets in turn.
 */
final class FleetChoice {
  private static final int MOST_REMEMBERED = 2000;
  private static final int MOST_ADDED = 200;
  private static final int MOST_TRIALS = 250;
  private static final double PRECISION = 4e-4;

  /**
   * The chance that a better fleet is preferred as the one to vary, and that a new one is rounded
   * instead.
   */
  private static final double GREED = 0.8;

  private static final double FRESH_STARTS = 0.15;

  private record Move(int drops, int adds) {}

  /** The commoner ones come several times. */
  private static final List<Move> MOVES =
      List.of(
          new Move(1, 0),
          new Move(1, 0),
          new Move(1, 1),
          new Move(1, 1),
          new Move(1, 1),
          new Move(2, 1),
          new Move(0, 1),
          new Move(1, 2));

  /** A fleet with its prices. */
  static final class Candidate {
    final VolumeAscent ascent;
    private int runs;
    private @Nullable Pricing pricing;

    Candidate(VolumeAscent ascent) {
      this.ascent = ascent;
    }
  }

  private final Instance instance;
  private final LineRelaxation relaxation;
  private final VolumeAscent root;
  private final Dice dice;
  private final WorkMeter meter;
  private final boolean[] isOptional;
  private final int[] optional;
  private final Map<List<Integer>, Candidate> known = new HashMap<>();
  private final List<Candidate> candidates = new ArrayList<>();
  private final Candidate whole;

  FleetChoice(LineRelaxation relaxation, VolumeAscent root, Dice dice, WorkMeter meter) {
    this.relaxation = relaxation;
    this.root = root;
    this.dice = dice;
    this.meter = meter;
    instance = relaxation.instance;
    whole = new Candidate(root);
    isOptional = Fleet.optionalTypes(instance);
    optional = IntStream.range(0, instance.types.length).filter(type -> isOptional[type]).toArray();
  }

  boolean hasChoice() {
    return optional.length > 0;
  }

  /** The vehicles that a plan uses, and the idle ones that cost nothing. */
  Candidate of(Duty[] plan, long work) {
    if (!hasChoice()) {
      return whole;
    }
    int[] counts = instance.counts.clone();
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      int type = instance.typeOf[vehicle];
      counts[type] -= plan[vehicle].isIdle() && isOptional[type] ? 1 : 0;
    }
    return refined(judge(counts, root, Double.POSITIVE_INFINITY, work), work);
  }

  /** As many vehicles as the shared limits allow: the likeliest fleet to have a plan at all. */
  Candidate largest(long work) {
    if (!hasChoice()) {
      return whole;
    }
    return refined(
        judge(withinSharedLimits(instance.counts.clone()), root, Double.POSITIVE_INFINITY, work),
        work);
  }

  /** The fleet that most deserves another run, among those that could beat this cost. */
  @Nullable Candidate promising(double cost, long work) {
    if (!hasChoice()) {
      return whole;
    }
    Candidate best = null;
    double most = 0;
    for (Candidate each : candidates) {
      double bound = each.ascent.bound();
      double room = Math.min(cost, relaxation.dearestPlan + 1) - bound;
      // Without a plan, the fleets with room to spare are the likelier to give one.
      double promise =
          cost < Double.POSITIVE_INFINITY || room <= 0
              ? room / (1 + each.runs)
              : (1 + Arrays.stream(each.ascent.fleet.most()).sum()) / (1.0 + each.runs);
      if (promise > most) {
        most = promise;
        best = each;
      }
    }
    meter.spend(10L * candidates.size());
    if (best != null) {
      best.runs++;
      refined(best, work);
    }
    return best;
  }

  private Candidate refined(Candidate candidate, long work) {
    if (candidate.pricing == null) {
      candidate.pricing = new Pricing(relaxation, candidate.ascent, work, meter);
    }
    long end = meter.spent() + work;
    while (!candidate.pricing.isUsable() && meter.spent() < end) {
      candidate.pricing.step();
    }
    return candidate;
  }

  /** Judges one more fleet: a rounding of the relaxation's, or a neighbour of a good one. */
  void explore(double cost, long work) {
    Candidate base = null;
    for (Candidate each : candidates) {
      boolean better = base == null || each.ascent.bound() < base.ascent.bound();
      base = better && (base == null || dice.chance(GREED)) ? each : base;
    }
    meter.spend(500 + 10L * candidates.size() + 50L * instance.types.length);
    if (base == null
        || base.ascent.bound() == Double.POSITIVE_INFINITY
        || dice.chance(FRESH_STARTS)) {
      judge(rounded(), root, cost, work);
      return;
    }
    int[] counts = base.ascent.fleet.most().clone();
    Move move = MOVES.get(dice.below(MOVES.size()));
    for (int drops = move.drops(); drops > 0; drops--) {
      change(counts, -1);
    }
    for (int adds = move.adds(); adds > 0; adds--) {
      change(counts, 1);
    }
    double best = base.ascent.bound();
    judge(
        counts,
        base.ascent,
        Math.min(cost, best + 2 * (best - root.bound()) + (cost - best) / 2),
        work);
  }

  private int[] rounded() {
    int[] counts = instance.counts.clone();
    double eagerness = candidates.isEmpty() ? 0.9 : dice.uniform();
    for (int type : optional) {
      double up = Math.min(0.999, 2 * eagerness * (0.25 + dice.uniform() / 2));
      counts[type] = Math.min(counts[type], (int) (root.running[type] + up));
    }
    for (int adds = dice.below(1 + Math.min(candidates.size(), optional.length)) / 2;
        adds > 0;
        adds--) {
      change(counts, 1);
    }
    return withFreeVehicles(withinSharedLimits(counts));
  }

  /** A vehicle with no fixed cost is worth having for as long as the shared limits allow. */
  private int[] withFreeVehicles(int[] counts) {
    for (int tries = Math.min(instance.vehicleCount(), MOST_ADDED); tries > 0; tries--) {
      int type = change(counts, 1);
      if (type < 0) {
        break;
      }
      if (instance.types[type].charges.fixedCost() > 0 || !keepsSharedLimits(counts)) {
        counts[type]--;
        break;
      }
    }
    return counts;
  }

  private int[] withinSharedLimits(int[] counts) {
    for (int tries = instance.vehicleCount(); tries > 0 && !keepsSharedLimits(counts); tries--) {
      change(counts, -1);
    }
    return counts;
  }

  /** Adds or drops a vehicle, the likelier one that the relaxation would; negative if none. */
  private int change(int[] counts, int by) {
    int chosen = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int type : optional) {
      if (counts[type] + by >= 0 && counts[type] + by <= instance.counts[type]) {
        double fixed = instance.types[type].charges.fixedCost() + relaxation.meanTripCost;
        double wish = by * (root.running[type] - counts[type]);
        wish -= by * 4 * relaxation.netFixedCost(type, root.prices) / fixed;
        wish += 0.6 * dice.exponential();
        chosen = wish > most ? type : chosen;
        most = Math.max(most, wish);
      }
    }
    meter.spend(30L * optional.length);
    if (chosen >= 0) {
      counts[chosen] += by;
    }
    return chosen;
  }

  private boolean keepsSharedLimits(int[] counts) {
    Tally tally = new Tally(instance);
    for (int type = 0; type < counts.length; type++) {
      tally.use(instance.types[type].charges.uses(), counts[type]);
    }
    return tally.keeps(instance.sharedLimits);
  }

  private Candidate judge(int[] counts, VolumeAscent from, double cutoff, long work) {
    List<Integer> key = Arrays.stream(counts).boxed().toList();
    Candidate candidate = known.get(key);
    if (candidate != null) {
      return candidate;
    }
    if (known.size() >= MOST_REMEMBERED) {
      candidates.sort(Comparator.comparingDouble(each -> each.ascent.bound()));
      candidates
          .subList(Math.min(candidates.size(), MOST_REMEMBERED / 10), candidates.size())
          .clear();
      known.values().retainAll(candidates);
    }
    double[] start = from.prices.clone();
    for (int type : optional) {
      if (from.fleet.most()[type] == 0) {
        int first = relaxation.firstPrice[type];
        System.arraycopy(root.prices, first, start, first, relaxation.rows[type].length);
      }
    }
    candidate = new Candidate(new VolumeAscent(relaxation, new Fleet(counts, counts), start, 0.1));
    known.put(key, candidate);
    if (keepsSharedLimits(counts)) {
      ascend(candidate.ascent, cutoff, work);
      if (candidate.ascent.bound() < cutoff || candidates.isEmpty()) {
        candidates.add(candidate);
      }
    }
    return candidate;
  }

  private void ascend(VolumeAscent ascent, double cutoff, long work) {
    long end = meter.spent() + work;
    while (ascent.bound() < cutoff
        && ascent.trials() < MOST_TRIALS
        && !ascent.isWithin(PRECISION)
        && (meter.spent() < end || ascent.trials() == 0)) {
      ascent.iterate();
    }
  }

  /** By vehicle, whether it is in the fleet. Of each type, the busiest in the plan are. */
  boolean[] open(Candidate candidate, Duty[] plan) {
    int[] left = candidate.ascent.fleet.most().clone();
    boolean[] open = new boolean[plan.length + 1];
    Arrays.fill(open, true);
    if (hasChoice()) {
      double[] time = new double[plan.length];
      Arrays.setAll(time, v -> instance.rulesOf(v).usedTime(plan[v]) * (0.7 + dice.uniform()));
      IntStream.range(0, plan.length)
          .boxed()
          .sorted(Comparator.comparingDouble(vehicle -> -time[vehicle]))
          .forEachOrdered(vehicle -> open[vehicle] = left[instance.typeOf[vehicle]]-- > 0);
      meter.spend(200L * plan.length);
    }
    return open;
  }
}
