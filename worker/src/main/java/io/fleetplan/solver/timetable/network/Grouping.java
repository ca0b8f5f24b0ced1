package io.fleetplan.solver.timetable.network;

import io.fleetplan.model.timetable.EmptyRuns;
import io.fleetplan.model.timetable.TimedType;
import io.fleetplan.model.timetable.Timetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Decides which types share a network, where there are too many for each to have its own. */
public final class Grouping {
  /** A part has as many groups as come to this many arcs, within the bounds below. */
  private static final long ARCS = 400_000;

  private static final int FEWEST = 10;
  public static final int MOST = 32;

  /** For the heap's sake, groups times trips come to no more than this. */
  private static final int MOST_TRIPS = 250_000;

  /** What sets types apart, the weightiest first. A hash stands for what has no order. */
  private static final List<ToDoubleFunction<TimedType>> TRAITS =
      List.of(
          type -> type.gauges().stream().mapToInt(gauge -> gauge.resource().hashCode()).sum(),
          type -> type.cost().perDistance,
          TimedType::depot,
          type -> type.cost().perTime,
          type -> Objects.hash(type.rates(), type.cost().startingAt(0)),
          TimedType::turnTime,
          type -> type.shared().stream().map(use -> use.startingAt(0)).toList().hashCode(),
          TimedType::until,
          type ->
              type.gauges().stream()
                  .mapToDouble(gauge -> gauge.refill() > 0 ? gauge.most() : 0)
                  .sum(),
          type ->
              type.gauges().stream()
                  .map(gauge -> Objects.hash(gauge.use().startingAt(0), gauge.refill()))
                  .toList()
                  .hashCode());

  private Grouping() {}

  /** How many groups a part with so many trips may have. */
  public static int allowed(Timetable timetable, int trips) {
    EmptyRuns runs = timetable.runs;
    return allowed(trips, runs.firstFrom(runs.places) / Math.max(1, runs.places));
  }

  public static int allowed(long trips, long runsFromPlace) {
    long byArcs = ARCS / (trips * Math.min(trips, runsFromPlace) + 1);
    return (int)
        Math.min(
            Math.max(FEWEST, Math.min(MOST, byArcs)), Math.max(1, MOST_TRIPS / Math.max(1, trips)));
  }

  /** Each group's types. They are sorted by their traits, and cut where the weightiest change. */
  public static List<int[]> of(Part part, int most) {
    Set<Integer> keepers =
        part.counts.size() > most
            ? Set.of()
            : IntStream.range(0, part.trips.length)
                .mapToObj(trip -> part.trip(trip).keeper())
                .collect(Collectors.toSet());
    Map<Integer, double[]> traits = new HashMap<>();
    for (int type : part.counts.keySet()) {
      DoubleStream own =
          TRAITS.stream().mapToDouble(trait -> trait.applyAsDouble(part.timetable.types[type]));
      traits.put(
          type,
          DoubleStream.concat(own, DoubleStream.of(keepers.contains(type) ? type : -1)).toArray());
    }
    int[] row =
        part.counts.keySet().stream()
            .sorted(Comparator.comparing(traits::get, Arrays::compare))
            .mapToInt(type -> type)
            .toArray();
    TreeSet<Integer> cuts = new TreeSet<>(List.of(row.length));
    for (int trait = 0; trait <= TRAITS.size(); trait++) {
      int level = trait;
      int[] changes =
          IntStream.range(1, row.length)
              .filter(at -> Arrays.mismatch(traits.get(row[at - 1]), traits.get(row[at])) == level)
              .toArray();
      int taken = Math.min(changes.length, most - cuts.size());
      for (int cut = 1; cut <= taken; cut++) {
        cuts.add(changes[cut * (changes.length + 1) / (taken + 1) - 1]);
      }
    }
    List<int[]> groups = new ArrayList<>();
    int from = 0;
    for (int cut : cuts.tailSet(1)) {
      groups.add(Arrays.copyOfRange(row, from, cut));
      from = cut;
    }
    return groups;
  }

  /** Whether the groups lose nothing of what sets the part's types apart. */
  public static boolean isExact(Part part, int most) {
    return part.counts.size() <= most || of(part, Integer.MAX_VALUE).size() <= most;
  }
}
