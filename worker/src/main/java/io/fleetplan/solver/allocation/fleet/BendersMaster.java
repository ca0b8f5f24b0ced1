package io.fleetplan.solver.allocation.fleet;

import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The master problem of Benders decomposition, {@code min over fleets of max over cuts}, sampled
 * near one fleet at a time. The cuts rule out most neighbours without a linear program.
 */
final class BendersMaster {
  private static final int MOST_CUTS = 300;

  /** Of all the cuts together, each of which has one for every vehicle. */
  private static final int MOST_COEFFICIENTS = 1 << 19;

  private static final int REMEMBERED_FLEETS = 1 << 15;
  private static final int SAMPLES = 2000;

  /** The most vehicles that leave a fleet at once, and that join it. */
  static final int MOST_CHANGES = 3;

  /** It also caps the fleets that are kept, since each holds its cut. */
  final int mostCuts;

  private final int[] typeOf;
  private final BitSet optional;
  private final List<BendersCut> needs;
  private final SplittableRandom random;
  private final WorkMeter meter;

  /** Those that rule fleets out move forward, where they are tried sooner and kept longer. */
  private final List<BendersCut> cuts = new ArrayList<>();

  /** By vehicle. A fleet's hash is their sum, which is the same for its mirror images. */
  private final long[] key;

  /** Hashes of the fleets that were judged. A new one may push out an old one. */
  private final long[] judged = new long[REMEMBERED_FLEETS];

  BendersMaster(
      int[] typeOf,
      BitSet optional,
      List<BendersCut> needs,
      SplittableRandom random,
      WorkMeter meter) {
    this.typeOf = typeOf;
    this.optional = optional;
    this.needs = needs;
    this.random = random;
    this.meter = meter;
    mostCuts = Math.max(16, Math.min(MOST_CUTS, MOST_COEFFICIENTS / (typeOf.length + 1)));
    key = Arrays.stream(typeOf).mapToLong(type -> new SplittableRandom(type).nextLong()).toArray();
  }

  void add(BendersCut cut) {
    cuts.remove(cut);
    cuts.add(0, cut);
    cuts.subList(Math.min(cuts.size(), mostCuts), cuts.size()).clear();
  }

  /** Notes that a fleet is being judged; false if it or a mirror image was before. */
  boolean markJudged(BitSet fleet) {
    long hash = hash(fleet);
    boolean isNew = !wasJudged(hash);
    judged[Math.floorMod(hash, REMEMBERED_FLEETS)] = hash;
    return isNew;
  }

  private boolean wasJudged(long hash) {
    return judged[Math.floorMod(hash, REMEMBERED_FLEETS)] == hash;
  }

  private long hash(BitSet fleet) {
    return 1 + fleet.stream().filter(optional::get).mapToLong(vehicle -> key[vehicle]).sum();
  }

  /**
   * The unjudged neighbour with the least estimate below the limit, if the samples hold one.
   *
   * @param changes the most vehicles that leave, and that join
   * @param guide the lower a vehicle's net cost there, the likelier it is to join, or to stay
   */
  @Nullable BitSet bestNeighbour(BitSet fleet, int changes, BendersCut guide, double limit) {
    needs.forEach(this::add);
    int[] leavers = candidates(fleet, true, guide);
    int[] joiners = candidates(fleet, false, guide);
    double[] sums = cuts.stream().mapToDouble(cut -> cut.sum(fleet)).toArray();
    long ownHash = hash(fleet);
    meter.spend(2L * sums.length * fleet.cardinality() + 200L * typeOf.length);
    double reach = 3 * StrictMath.pow(8, random.nextDouble());
    int[] changed = new int[2 * MOST_CHANGES];
    BitSet best = null;
    for (int sample = 0; sample < SAMPLES; sample++) {
      int left = draw(leavers, changes, reach, changed, 0);
      int count = draw(joiners, changes, reach, changed, left);
      long hash = ownHash;
      for (int index = 0; index < count; index++) {
        hash += index < left ? -key[changed[index]] : key[changed[index]];
      }
      double estimate = wasJudged(hash) ? limit : estimate(sums, changed, left, count, limit);
      if (estimate < limit) {
        limit = estimate;
        best = (BitSet) fleet.clone();
        Arrays.stream(changed, 0, count).forEach(best::flip);
      }
    }
    meter.spend(70L * SAMPLES);
    return best;
  }

  /** The likeliest first, and no more of one type than can change at once. */
  private int[] candidates(BitSet fleet, boolean leaving, BendersCut guide) {
    IntStream side = optional.stream().filter(vehicle -> fleet.get(vehicle) == leaving);
    int[] listed = new int[typeOf.length];
    return Arrays.stream(
            Fleet.ascending(side, each -> leaving ? -guide.netCost[each] : guide.netCost[each]))
        .filter(each -> listed[typeOf[each]]++ < MOST_CHANGES)
        .toArray();
  }

  /** Writes a few different candidates, mostly from the first so many, and returns the new end. */
  private int draw(int[] candidates, int most, double reach, int[] changed, int from) {
    int wanted = (1 + random.nextInt(2 * most)) / 2;
    int end = from;
    for (int place = -1; end < from + wanted && place + 1 < candidates.length; ) {
      int rest = candidates.length - place - 1;
      place += 1 + (int) (reach / wanted * random.nextExponential()) % rest;
      changed[end++] = candidates[place];
    }
    return end;
  }

  /** The greatest of the cuts' bounds, or any that reaches the limit. */
  private double estimate(double[] sums, int[] changed, int left, int count, double limit) {
    double greatest = Double.NEGATIVE_INFINITY;
    int at = 0;
    for (; at < sums.length && greatest < limit; at++) {
      BendersCut cut = cuts.get(at);
      double sum = sums[at];
      for (int index = 0; index < count; index++) {
        sum += index < left ? -cut.netCost[changed[index]] : cut.netCost[changed[index]];
      }
      greatest = Math.max(greatest, cut.bound(sum));
    }
    if (greatest >= limit && --at > 0) {
      Collections.swap(cuts, at, at / 2);
      double sum = sums[at];
      sums[at] = sums[at / 2];
      sums[at / 2] = sum;
    }
    meter.spend(8L * at);
    return greatest;
  }
}
