package io.fleetplan.problems;

import io.fleetplan.model.Problem;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Seeded problems with awkward numbers and a random mix of {@link Feature}s, from none to all that
 * are allowed. About a quarter have no plan.
 */
public final class MixedProblems {
  private MixedProblems() {}

  /** Small enough for {@link BruteForce}. */
  public static Problem tiny(long seed, Set<Feature> allowed) {
    NamedRandom random = new NamedRandom("mixed-tiny-" + seed);
    int[] counts =
        random.oneOf(
            List.of(
                new int[] {1},
                new int[] {3},
                new int[] {1, 1},
                new int[] {1, 1, 1},
                new int[] {2, 1},
                new int[] {2, 2},
                new int[] {1, 0, 2},
                new int[] {1, 3},
                new int[] {1, 1, 1, 1}));
    Set<Feature> features = mix(random, allowed);
    int[] trips = fewTrips(random, features, Arrays.stream(counts).sum());
    return problem(random, features, counts, trips);
  }

  /** Up to 5 types of 1 or 2 vehicles on up to 10 lines, some with 100,000 trips on a line. */
  public static Problem small(long seed, Set<Feature> allowed) {
    NamedRandom random = new NamedRandom("mixed-small-" + seed);
    int mostTrips = random.oneOf(List.of(1, 1, 3, 8, 30));
    int[] trips = RandomProblems.draw(random.between(2, 10), () -> random.between(1, mostTrips));
    if (random.chance(0.05)) {
      trips[0] = 100_000;
    }
    int[] counts = RandomProblems.draw(random.between(2, 5), () -> random.chance(0.2) ? 2 : 1);
    return problem(random, mix(random, allowed), counts, trips);
  }

  /** Up to 3 types of 3 to 12 vehicles on up to 6 lines, with 1 to 5 trips a vehicle. */
  public static Problem typed(long seed, Set<Feature> allowed) {
    NamedRandom random = new NamedRandom("mixed-typed-" + seed);
    int[] counts = RandomProblems.draw(random.between(1, 3), () -> random.between(3, 12));
    int lines = random.between(2, 6);
    int mostTrips = 1 + 2 * random.between(1, 5) * Arrays.stream(counts).sum() / lines;
    int[] trips = RandomProblems.draw(lines, () -> random.between(1, mostTrips));
    return problem(random, mix(random, allowed), counts, trips);
  }

  /** Unserved trips are like one more vehicle, and a demand can be met in many more ways. */
  static int[] fewTrips(NamedRandom random, Set<Feature> features, int vehicles) {
    boolean spare =
        features.contains(Feature.DEMAND) && !Collections.disjoint(features, Feature.floors());
    if (spare || features.contains(Feature.RANGES)) {
      int[] trips = RandomProblems.fewTrips(random, vehicles + 1, spare ? 60 : 300);
      return Arrays.copyOf(trips, Math.min(trips.length, spare ? 3 : 4));
    }
    return features.contains(Feature.DEMAND)
        ? RandomProblems.fewTrips(random, vehicles + 1, 200)
        : RandomProblems.fewTrips(
            random, vehicles + (features.contains(Feature.UNSERVED) ? 1 : 0), 3000);
  }

  /** Sparse mixes show a rule by itself, and dense ones how rules meet. */
  static Set<Feature> mix(NamedRandom random, Set<Feature> allowed) {
    double density = random.oneOf(List.of(0.1, 0.2, 0.4, 0.8));
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    for (Feature feature : Feature.values()) {
      // Without the later features, a seed gives the problem that it always gave.
      boolean isDrawn = allowed.contains(feature) || Feature.ceilings().contains(feature);
      if (isDrawn
          && random.chance(feature == Feature.COUNTS ? 0.6 : density)
          && allowed.contains(feature)) {
        features.add(feature);
      }
    }
    return features;
  }

  private static Problem problem(
      NamedRandom random, Set<Feature> features, int[] counts, int[] trips) {
    Draft draft = RandomDraft.of(random, features, counts, trips);
    if (!features.contains(Feature.COUNTS)) {
      draft.listVehicles();
    }
    return draft.problem();
  }
}
