package io.fleetplan.benchmark.solver.suites;

import io.fleetplan.problems.Family;
import io.fleetplan.problems.Packing;
import io.fleetplan.problems.Rule;
import io.fleetplan.problems.TypedFleets;
import io.fleetplan.problems.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The suites' problems: generated ones by name, files by a pattern for their names. */
final class Selections {
  /** OR-Library's gap1 to gap12. */
  static final String SMALL_FILES = "gap\\d+(-\\d+)?";

  /** A file's name is its type, two digits for its vehicles, and its lines. */
  static final String TYPES_C_D_E = "[cde]\\d{5,}";

  static final String TYPES_A_B_C_UP_TO_200_LINES = "[abc]\\d\\d[12]00";
  static final String ANY_TYPE_AT_100_LINES_UP_TO_15_VEHICLES = "[a-e](05|10)100";

  static final String REQUEST_FILES = ".+\\.json";

  /** Lower seeds are for tuning. The figures of the typed fleets and their rules use this one. */
  static final int UNTUNED_SEED = 7;

  static final String EVERY_RULE = "+demand+range+shared+setup+lines+overtime+even";

  private static final List<String> SMALL_TYPED_FLEETS =
      List.of(typed(40, 20, 4, 8, 10), typed(100, 30, 5, 4, 20), typed(80, 60, 8, 12, 5));

  private Selections() {}

  static List<String> families(int vehicles, int lines) {
    return Arrays.stream(Family.values()).map(f -> f.problemName(vehicles, lines, 1)).toList();
  }

  static List<String> multiTrip() {
    return join(
        families(5, 20),
        families(10, 50),
        families(15, 100),
        families(40, 300),
        families(100, 1000));
  }

  /** Each rule at two sizes. The families take turns, since the peers need 40 s a problem. */
  static List<String> rules() {
    List<String> names = new ArrayList<>();
    Family[] families = Family.values();
    for (Rule rule : Rule.values()) {
      int turn = names.size() / 2;
      names.add(rule.problemName(families[turn % families.length].problemName(15, 100, 1)));
      names.add(rule.problemName(families[(turn + 1) % families.length].problemName(40, 300, 1)));
    }
    return names;
  }

  /** From 1 to 200 trips a vehicle, one type to all different, and 0.5% to 100% spare time. */
  static List<String> shapes() {
    List<String> names = new ArrayList<>();
    int[][] vehiclesAndTrips = {{400, 1}, {300, 3}, {200, 10}, {80, 30}, {40, 200}};
    for (int[] shape : vehiclesAndTrips) {
      for (int types : new int[] {1, 5, 30, shape[0]}) {
        names.add(typed(shape[0], 60, types, shape[1], 0.5));
        names.add(typed(shape[0], 60, types, shape[1], 10));
        names.add(Variation.problemName(typed(shape[0], 60, types, shape[1], 10), Variation.FIXED));
        names.add(typed(shape[0], 60, types, shape[1], 100));
      }
    }
    return names;
  }

  /** Fleets of an operator's size, as they are and with vehicles that differ or cost to use. */
  static List<String> operators(String... variations) {
    List<String> fleets =
        List.of(
            typed(50, 25, 3, 10, 15),
            typed(150, 45, 6, 3, 10),
            typed(400, 70, 8, 6, 10),
            typed(1000, 140, 6, 12, 8));
    return fleets.stream().flatMap(fleet -> Arrays.stream(variations).map(fleet::concat)).toList();
  }

  static List<String> packings() {
    List<String> names = new ArrayList<>();
    for (Packing.Kind kind : Packing.Kind.values()) {
      for (int items : new int[] {60, 120, 250, 500, 1000}) {
        names.add(kind.problemName(items, UNTUNED_SEED));
      }
    }
    return names;
  }

  static List<String> sites() {
    return Stream.of("15x40-r2", "20x80-r3", "30x150-r2", "30x200-r5", "60x300-r3")
        .map(shape -> "sites-" + shape + "-s" + UNTUNED_SEED)
        .toList();
  }

  /** Each rule and two mixes. */
  static List<String> variedByRules() {
    List<String> changes = new ArrayList<>();
    Variation.rules().forEach(rule -> changes.add("+" + rule));
    changes.addAll(List.of("+range+shared+lines", EVERY_RULE));
    return varied(changes);
  }

  static List<String> variedByFloors() {
    return varied(Variation.floors().stream().map(floor -> "+" + floor).toList());
  }

  /** Each change on a typed fleet and at two sizes. The families take turns. */
  private static List<String> varied(List<String> changes) {
    List<String> names = new ArrayList<>();
    Family[] families = Family.values();
    for (int turn = 0; turn < changes.size(); turn++) {
      String change = changes.get(turn);
      names.add(SMALL_TYPED_FLEETS.get(turn % SMALL_TYPED_FLEETS.size()) + change);
      names.add(families[(turn + 1) % families.length].problemName(10, 50, UNTUNED_SEED) + change);
      names.add(families[(turn + 3) % families.length].problemName(30, 200, UNTUNED_SEED) + change);
    }
    return names;
  }

  static List<String> oneOfEachKind() {
    return join(
        operators("", "+aged+fixed", EVERY_RULE),
        List.of(
            typed(19_000, 100, 5, 8, 10),
            Packing.Kind.TRIPLETS.problemName(500, UNTUNED_SEED),
            Packing.Kind.KNAPSACKS.problemName(500, UNTUNED_SEED),
            sites().get(4),
            Family.BUS.problemName(40, 300, UNTUNED_SEED),
            Family.AIR.problemName(30, 200, UNTUNED_SEED) + EVERY_RULE));
  }

  private static String typed(int vehicles, int lines, int types, int trips, double sparePercent) {
    return TypedFleets.name(vehicles, lines, types, trips, sparePercent, UNTUNED_SEED);
  }

  @SafeVarargs
  static List<String> join(List<String>... parts) {
    List<String> all = new ArrayList<>();
    for (List<String> part : parts) {
      all.addAll(part);
    }
    return all;
  }
}
