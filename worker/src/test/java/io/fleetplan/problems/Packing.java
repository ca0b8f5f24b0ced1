package io.fleetplan.problems;

import io.fleetplan.model.Problem;
import io.fleetplan.problems.Draft.TypeDraft;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Bin packing, with names such as pack-triplets-120-s1. Each item is a line of one trip. */
public final class Packing {
  static final Pattern NAME =
      Pattern.compile("pack-(?<kind>triplets|uniform|long|sizes|knapsacks)-(?<items>\\d+)-s\\d+");

  /** What is packed, and into what. */
  public enum Kind {
    /** Threes that fill a budget of 1,000 exactly, so the bound is the optimum. */
    TRIPLETS,
    /** Times of 20 to 100 in budgets of 150. */
    UNIFORM,
    /** Times of 20,000 to 35,000 in budgets of 100,000. */
    LONG,
    /** Three to five budgets, each with its own fixed cost. */
    SIZES,
    /** Optional trips with a profit, for different budgets that hold half of them. */
    KNAPSACKS;

    public String problemName(int items, int seed) {
      return "pack-" + name().toLowerCase(Locale.ROOT) + "-" + items + "-s" + seed;
    }
  }

  private final NamedRandom random;
  private final Draft draft = new Draft();
  private final Kind kind;
  private final int[] times;
  private final int[] profits;

  /** The optimum when all the vehicles used pool their time. No plan costs less. */
  public static double pooledBound(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException(name + " does not match " + NAME);
    }
    Packing packing = new Packing(parts);
    return packing.kind == Kind.KNAPSACKS ? -packing.greatestProfit() : packing.cheapestCover();
  }

  Packing(Matcher name) {
    random = new NamedRandom(name.group());
    kind = Kind.valueOf(name.group("kind").toUpperCase(Locale.ROOT));
    int items = Integer.parseInt(name.group("items"));
    times =
        switch (kind) {
          case TRIPLETS -> triplets(items / 3);
          case UNIFORM -> RandomProblems.draw(items, () -> random.between(20, 100));
          case LONG -> RandomProblems.draw(items, () -> random.between(20_000, 35_000));
          case SIZES -> RandomProblems.draw(items, () -> random.between(1, 100));
          case KNAPSACKS -> RandomProblems.draw(items, () -> random.between(10, 1000));
        };
    profits = new int[times.length];
    Arrays.stream(times).forEach(time -> draft.addLine(1));
    switch (kind) {
      case TRIPLETS -> addBins(1000, 1);
      case UNIFORM -> addBins(150, 1);
      case LONG -> addBins(100_000, 1);
      case SIZES -> addSizes();
      case KNAPSACKS -> addKnapsacks();
    }
  }

  Problem problem() {
    return draft.problem();
  }

  /** In falling order, which hides the threes. */
  private int[] triplets(int count) {
    int[] drawn = new int[3 * count];
    for (int first = 0; first < drawn.length; first += 3) {
      drawn[first] = random.between(380, 490);
      drawn[first + 1] = random.between(250, (1000 - drawn[first]) / 2);
      drawn[first + 2] = 1000 - drawn[first] - drawn[first + 1];
    }
    return Arrays.stream(drawn).map(time -> -time).sorted().map(time -> -time).toArray();
  }

  /** Half as many again as the time needs, which is ample. */
  private void addBins(int budget, double fixedCost) {
    TypeDraft type = addVehicles((int) (2 + 1.5 * totalTime() / budget), budget);
    type.fixedCost = fixedCost;
  }

  /** Costs grow less than, as, or more than the budgets do. */
  private void addSizes() {
    double power = random.oneOf(List.of(0.7, 1.0, 1.2));
    for (int budget :
        random.oneOf(List.of(List.of(100, 120, 150), List.of(60, 80, 100, 120, 150)))) {
      addBins(budget, Math.rint(100 * StrictMath.pow(budget / 100.0, power)));
    }
  }

  /** Profits are independent of the times, or follow them loosely or closely. */
  private void addKnapsacks() {
    int correlation = random.between(0, 2);
    for (int item = 0; item < times.length; item++) {
      profits[item] =
          switch (correlation) {
            case 0 -> random.between(10, 1000);
            case 1 -> Math.max(1, times[item] + random.between(-100, 100));
            default -> times[item] + 100;
          };
      draft.lines.get(item).unservedCost = 0.0;
    }
    int vehicles = Math.max(2, times.length / random.oneOf(List.of(5, 10, 25)));
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      addVehicles(null, (int) (random.uniform(0.4, 0.6) * totalTime() / vehicles));
    }
  }

  private TypeDraft addVehicles(Integer count, int budget) {
    TypeDraft type = draft.addType(count, budget);
    for (int item = 0; item < times.length; item++) {
      if (times[item] <= budget) {
        type.allow(item, times[item], -profits[item]);
      }
    }
    return type;
  }

  private int totalTime() {
    return Arrays.stream(times).sum();
  }

  private double cheapestCover() {
    if (draft.types.size() == 1) {
      return Math.ceil(totalTime() / draft.types.get(0).availableTime);
    }
    double[] cheapest = new double[totalTime() + 1];
    for (int time = 1; time < cheapest.length; time++) {
      cheapest[time] = Double.POSITIVE_INFINITY;
      for (TypeDraft type : draft.types) {
        double rest = cheapest[Math.max(0, time - (int) type.availableTime)];
        cheapest[time] = Math.min(cheapest[time], rest + type.fixedCost);
      }
    }
    return cheapest[cheapest.length - 1];
  }

  private int greatestProfit() {
    int pooled = draft.types.stream().mapToInt(type -> (int) type.availableTime).sum();
    int[] greatest = new int[pooled + 1];
    for (int item = 0; item < times.length; item++) {
      for (int time = pooled; time >= times[item]; time--) {
        greatest[time] = Math.max(greatest[time], greatest[time - times[item]] + profits[item]);
      }
    }
    return greatest[pooled];
  }
}
