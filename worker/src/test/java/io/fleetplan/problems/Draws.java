package io.fleetplan.problems;

import static io.fleetplan.problems.Variation.AGED;
import static io.fleetplan.problems.Variation.DEMAND;
import static io.fleetplan.problems.Variation.EVEN;
import static io.fleetplan.problems.Variation.FIXED;
import static io.fleetplan.problems.Variation.HOURS;
import static io.fleetplan.problems.Variation.LINES;
import static io.fleetplan.problems.Variation.LISTED;
import static io.fleetplan.problems.Variation.OVERTIME;
import static io.fleetplan.problems.Variation.RANGED;
import static io.fleetplan.problems.Variation.REPLAN;
import static io.fleetplan.problems.Variation.UNSERVED;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Problems of a random shape, size and mix of rules, named like draw-1000. Each has a plan. */
public final class Draws {
  static final Pattern NAME = Pattern.compile("draw-(\\d+)");

  private static final int MOST_LINES = 2000;
  private static final int MOST_VEHICLES = 1500;
  private static final int MOST_RATES = 400_000;
  private static final int MOST_VARIATIONS = 5;

  private enum Shape {
    FEW_VEHICLES,
    TYPED,
    ALL_DIFFERENT,
    SITES,
    BINS,
    VECTORS,
    PARCELS,
    MAKESPAN
  }

  private final NamedRandom random;
  private final int seed;
  private final Set<Variation> chosen = EnumSet.noneOf(Variation.class);
  private final Set<Variation> possible = EnumSet.complementOf(EnumSet.of(UNSERVED, REPLAN));
  private boolean tripsHavePrices = true;

  private Draws(int seed) {
    this.seed = seed;
    random = new NamedRandom("draw-" + seed);
  }

  /** The name by which {@link Problems#named} gives the same problem as for draw-SEED. */
  public static String describe(int seed) {
    return new Draws(seed).name();
  }

  private String name() {
    String plain = plainName(random.oneOf(List.of(Shape.values())));
    for (int left = random.between(0, MOST_VARIATIONS) - chosen.size(); left > 0; left--) {
      Variation variation = random.oneOf(List.copyOf(possible));
      chosen.add(variation);
      possible.remove(variation);
    }
    if (random.chance(0.12) && tripsHavePrices) {
      chosen.add(UNSERVED);
    }
    if (random.chance(0.12)) {
      chosen.add(REPLAN);
    }
    return Variation.problemName(plain, chosen.toArray(Variation[]::new));
  }

  private String plainName(Shape shape) {
    return switch (shape) {
      case FEW_VEHICLES -> family(size(3, 40));
      case TYPED -> typed(MOST_LINES * MOST_VEHICLES);
      case ALL_DIFFERENT -> allDifferent();
      case SITES -> sites();
      case BINS -> bins();
      case VECTORS -> loads("vectors", 0.8, random.between(1, 5));
      case PARCELS -> parcels();
      case MAKESPAN -> makespan();
    };
  }

  private String family(int vehicles) {
    int lines = size(Math.max(10, vehicles), Math.min(MOST_LINES, MOST_RATES / vehicles));
    return random.oneOf(List.of(Family.values())).problemName(vehicles, lines, seed);
  }

  private String typed(int mostPairs) {
    int vehicles = size(20, MOST_VEHICLES);
    int trips = size(1, 60);
    int lines = size(10, Math.min(Math.min(MOST_LINES, vehicles * trips), mostPairs / vehicles));
    limitGrowth(vehicles, lines);
    return TypedFleets.name(vehicles, lines, size(1, 12), trips, size(1, 40), seed);
  }

  private String allDifferent() {
    if (random.chance(0.3)) {
      return family(size(40, 400));
    }
    chosen.add(random.oneOf(List.of(HOURS, AGED)));
    possible.removeAll(List.of(LISTED, HOURS, AGED));
    return typed(MOST_RATES);
  }

  private String sites() {
    int sites = size(5, 200);
    possible.remove(FIXED);
    return "sites-" + sites + "x" + size(3 * sites, MOST_LINES) + "-r" + size(2, 10) + "-s" + seed;
  }

  private String bins() {
    Packing.Kind kind = random.oneOf(List.of(Packing.Kind.values()));
    double binsAnItem = kind == Packing.Kind.SIZES ? 4 : 0.6;
    int items =
        size(
            30,
            switch (kind) {
              case SIZES -> MOST_VEHICLES / 4;
              case KNAPSACKS -> (int) Math.sqrt(5 * MOST_RATES);
              default -> MOST_LINES;
            });
    withoutTripCosts(binsAnItem * items, items);
    return kind.problemName(items, seed);
  }

  private String parcels() {
    int linesALorry = size(2, 8);
    possible.remove(LINES);
    return loads("parcels", 1.5 / linesALorry, linesALorry);
  }

  private String loads(String kind, double vehiclesALine, int figure) {
    int lines = size(20, MOST_LINES);
    withoutTripCosts(vehiclesALine * lines, lines);
    return kind + "-" + lines + "x" + figure + "-s" + seed;
  }

  private String makespan() {
    int machines = size(3, 200);
    int jobs = size(Math.max(15, 2 * machines), MOST_LINES);
    withoutTripCosts(machines, jobs);
    possible.remove(RANGED);
    tripsHavePrices = false;
    return random.oneOf(List.of("makespan-", "unrelated-")) + jobs + "x" + machines + "-s" + seed;
  }

  /** These variations take their figures from what trips cost. */
  private void withoutTripCosts(double vehicles, int lines) {
    possible.removeAll(List.of(AGED, FIXED, DEMAND, OVERTIME, EVEN));
    limitGrowth(vehicles, lines);
  }

  private void limitGrowth(double vehicles, int lines) {
    if (vehicles * lines > MOST_RATES) {
      possible.removeAll(List.of(LISTED, HOURS, AGED));
    }
    if (1.3 * vehicles > MOST_VEHICLES) {
      possible.remove(FIXED);
    }
  }

  /** Uniform in its logarithm. */
  private int size(int least, int most) {
    return (int) (least * StrictMath.pow((most + 1.0) / least, random.uniform(0, 1)));
  }
}
