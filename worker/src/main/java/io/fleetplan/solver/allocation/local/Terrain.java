package io.fleetplan.solver.allocation.local;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.LineIndex;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Rates;
import io.fleetplan.solver.math.Sorting;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What all local searches of an instance share: who can run what, and the size of a usual trip. */
public final class Terrain {
  private static final long WORK_FOR_VISIT = 30000;

  /** A trip that nobody runs counts as this many times its size in excess. */
  private static final double LACK = 2;

  private static final int CHEAPEST_TYPES = 16;

  public final Instance instance;
  public final LineIndex lines;

  /** The least work in which a run gets anywhere. */
  public final long shortRun;

  /** Of weighing a move, and of working one visit out afresh. */
  final long workForMove;

  final long workForVisit;

  /** By type and limit, by line and by shared limit: the usual trips in one of its units. */
  final double[][] tripsPerLoad;

  final double[] tripsPerSeat;

  /** By line: what a trip that it lacks counts as. */
  private final double[] bulk;

  final double[] tripsPerUse;

  /** By line, once any thread has asked. */
  private final AtomicReferenceArray<int @Nullable []> cheapest;

  public Terrain(Instance instance, WorkMeter meter) {
    this.instance = instance;
    lines = new LineIndex(instance, meter.stop);
    tripsPerLoad = new double[instance.types.length][];
    tripsPerSeat = new double[instance.lineCount()];
    Arrays.fill(tripsPerSeat, Double.MAX_VALUE);
    double[] used = new double[instance.sharedLimits.length];
    tripsPerUse = new double[used.length];
    for (int index = 0; index < tripsPerLoad.length; index++) {
      DutyRules type = instance.types[index];
      Rates rates = type.rates;
      tripsPerLoad[index] =
          Arrays.stream(type.limits)
              .mapToDouble(
                  limit ->
                      1
                          / IntStream.range(0, rates.count)
                              .mapToDouble(rate -> (double) limit.load(rate, 1))
                              .filter(load -> load > 0)
                              .average()
                              .orElse(1))
              .toArray();
      meter.spend(20L * rates.count);
      noteUse(type.charges.uses(), used);
      for (int rate = 0; rate < rates.count; rate++) {
        tripsPerSeat[rates.line[rate]] =
            Math.min(tripsPerSeat[rates.line[rate]], 1 / rates.capacity[rate]);
        noteUse(rates.uses[rate], used);
        noteUse(rates.setupUses[rate], used);
      }
    }
    Arrays.setAll(
        tripsPerSeat, line -> tripsPerSeat[line] < Double.MAX_VALUE ? tripsPerSeat[line] : 1);
    Arrays.setAll(tripsPerUse, row -> used[row] > 0 ? tripsPerUse[row] / used[row] : 1);
    double usual = Arrays.stream(lines.size).average().orElse(0);
    bulk =
        Arrays.stream(lines.size)
            .map(size -> usual > 0 ? LACK * (0.1 + size / usual) : 1)
            .toArray();
    cheapest = new AtomicReferenceArray<>(instance.lineCount());
    long limits =
        Arrays.stream(instance.types).mapToInt(type -> type.limits.length).max().orElse(0);
    workForMove = 60 + 4 * limits + (instance.hasFlexibleLines() ? 30 : 0);
    workForVisit = 40 + 12 * limits + (instance.sharesLimits() ? 60 : 0);
    shortRun = WORK_FOR_VISIT * (instance.lineCount() + instance.vehicleCount());
  }

  long workFor(Duty duty) {
    return workForVisit * (4 + duty.size());
  }

  /** The few types whose trips on a line are cheapest, in that order. */
  int[] cheapestTypes(int line) {
    int[] known = cheapest.get(line);
    if (known == null) {
      known = sortTypes(line);
      cheapest.set(line, known);
    }
    return known;
  }

  private int[] sortTypes(int line) {
    int first = lines.start[line];
    int count = lines.start[line + 1] - first;
    // Each line starts elsewhere, so that equal costs favour no type.
    IntUnaryOperator entry = at -> first + (at + line) % count;
    long[] keys = new long[count];
    Arrays.setAll(
        keys,
        at ->
            Sorting.key(
                (float)
                    instance
                        .types[lines.type[entry.applyAsInt(at)]]
                        .rates
                        .cost[lines.rate[entry.applyAsInt(at)]],
                at));
    Arrays.sort(keys);
    return Arrays.stream(keys)
        .limit(CHEAPEST_TYPES)
        .mapToInt(key -> lines.type[entry.applyAsInt((int) key)])
        .toArray();
  }

  private void noteUse(Amounts uses, double[] used) {
    for (int index = 0; index < uses.size(); index++) {
      tripsPerUse[uses.resource(index)]++;
      used[uses.resource(index)] += Math.abs(uses.amount(index));
    }
  }

  /** What a line lacks and may not, or has too much, in usual trips. */
  public double lack(int line, long served, double carried) {
    Need need = instance.needs[line];
    double trips = need.unservedCost() < Double.POSITIVE_INFINITY ? 0 : need.trips() - served;
    double seats =
        need.unservedDemandCost() < Double.POSITIVE_INFINITY ? 0 : need.shortfall(carried);
    return Math.max(
            Math.max(trips, (double) served - need.mostOrEndless()), seats * tripsPerSeat[line])
        * bulk[line];
  }
}
