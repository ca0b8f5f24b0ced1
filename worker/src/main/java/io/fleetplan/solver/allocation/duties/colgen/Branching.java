package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.solver.allocation.duties.master.Master;
import io.fleetplan.solver.allocation.duties.master.Row;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a sum that the master leaves fractional: how many vehicles of a family or a type run, or
 * their trips on a line. It learns what each has gained before (pseudo-costs).
 */
final class Branching {
  /** How much more than the usual a branch that was never tried is taken to gain. */
  private static final double OPTIMISM = 2;

  private static final double LEAST_FRACTION = 0.01;

  /** A family's sum is preferred, since a neighbour that is nearly the same cannot evade it. */
  private static final double FAMILY_WEIGHT = 4;

  /** Puts a sum of vehicles that was never tried before any that was. */
  private static final double UNTRIED_VEHICLES = 1e9;

  /**
   * A sum that has gained nothing keeps the usual gain divided by this, so that scores can differ.
   */
  private static final double BENEFIT_OF_DOUBT = 100;

  private static final double LEAST_GAIN = 1e-9;

  /** What one side of a split has gained, for each unit that it moved. */
  private static final class Gains {
    private double total;
    private int count;

    void add(double gain) {
      total += gain;
      count++;
    }

    double mean() {
      return total / count;
    }
  }

  private record Side(Sum sum, int sign) {}

  /** The trips on a line, or with {@link Row#NO_LINE} the vehicles, of a group of types. */
  record Sum(int group, int line) {}

  /** One side of a split: the sum is at least the value for a sign of 1, and at most for -1. */
  record Branch(Sum sum, int sign, double value) {
    double distance() {
      return sign > 0 ? Math.ceil(value) - value : value - Math.floor(value);
    }
  }

  private final Instance instance;

  /** Groups are numbered: each type, then each family, then the whole fleet. */
  private final int[] familyOf;

  private final int wholeFleet;

  private final Map<Side, Gains> seen = new HashMap<>();

  /** By sign, over all sums of trips. */
  private final Map<Integer, Gains> seenOfTrips = new HashMap<>();

  private Sum best = new Sum(0, 0);
  private double bestValue;
  private double bestScore;

  Branching(Instance instance) {
    this.instance = instance;
    familyOf = instance.families();
    wholeFleet = 2 * familyOf.length;
  }

  Row row(Branch branch) {
    int group = branch.sum().group();
    IntPredicate types =
        type -> group == type || group == familyOf.length + familyOf[type] || group == wholeFleet;
    double rhs = Math.ceil(branch.sign() * branch.value());
    return branch.sum().line() == Row.NO_LINE
        ? new Row.Vehicles(types, branch.sign(), rhs)
        : new Row.TypeTrips(types, branch.sum().line(), branch.sign(), rhs);
  }

  /** The downward side of the best split; null if every sum is whole. */
  @Nullable Branch choose(Master master) {
    Usage usage = new Usage(master);
    bestScore = 0;
    Map<Integer, Double> charged = new TreeMap<>();
    for (int type = 0; type < familyOf.length; type++) {
      DutyRules rules = instance.types[type];
      boolean paysOnce = rules.charges.fixedCost() > 0 || rules.charges.uses().size() > 0;
      if (paysOnce && usage.vehicles[type] > 0) {
        charged.put(type, usage.vehicles[type]);
      }
    }
    if (charged.size() == countRunning(usage)) {
      consider(new Sum(wholeFleet, Row.NO_LINE), sum(charged));
    }
    considerGroups(charged, Row.NO_LINE);
    boolean splitsVehicles = bestScore > 0;
    for (int line = 0; line < usage.trips.size() && !splitsVehicles; line++) {
      considerGroups(usage.trips.get(line), line);
    }
    return bestScore > 0 ? new Branch(best, -1, bestValue) : null;
  }

  private static int countRunning(Usage usage) {
    int types = 0;
    for (double vehicles : usage.vehicles) {
      types += vehicles > 0 ? 1 : 0;
    }
    return types;
  }

  private static double sum(Map<Integer, Double> byType) {
    return byType.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  private void considerGroups(Map<Integer, Double> byType, int line) {
    Map<Integer, Double> byFamily = new TreeMap<>();
    byType.forEach((type, value) -> byFamily.merge(familyOf[type], value, Double::sum));
    byFamily.forEach((family, value) -> consider(new Sum(familyOf.length + family, line), value));
    byType.forEach((type, value) -> consider(new Sum(type, line), value));
  }

  private void consider(Sum sum, double value) {
    double down = value - Math.floor(value);
    if (down < LEAST_FRACTION || down > 1 - LEAST_FRACTION) {
      return;
    }
    double score = down * gain(new Side(sum, -1)) * (1 - down) * gain(new Side(sum, 1));
    score *= sum.group() >= familyOf.length ? FAMILY_WEIGHT : 1;
    if (score > bestScore) {
      best = sum;
      bestValue = value;
      bestScore = score;
    }
  }

  private double gain(Side side) {
    Gains ofTrips = seenOfTrips.get(side.sign());
    double usual = Math.max(ofTrips == null ? 1 : ofTrips.mean(), LEAST_GAIN);
    Gains own = seen.get(side);
    if (own != null) {
      return own.mean() + usual / BENEFIT_OF_DOUBT;
    }
    return side.sum().line() == Row.NO_LINE ? UNTRIED_VEHICLES : usual * OPTIMISM;
  }

  /** Notes by how much a branch raised the master's value. */
  void learn(Branch branch, double gain) {
    double forUnit = Math.max(0, gain) / branch.distance();
    seen.computeIfAbsent(new Side(branch.sum(), branch.sign()), side -> new Gains()).add(forUnit);
    if (branch.sum().line() >= 0) {
      seenOfTrips.computeIfAbsent(branch.sign(), sign -> new Gains()).add(forUnit);
    }
  }
}
