package io.fleetplan.benchmark.solver.suites;

import io.fleetplan.problems.Family;
import io.fleetplan.problems.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The suites' problems: generated ones by name, files by a pattern for their names. */
final class Selections {
  /** OR-Library's gap1 to gap12. */
  static final String SMALL_FILES = "gap\\d+(-\\d+)?";

  /** A file's name is its type, two digits for its vehicles, and its lines. */
  static final String TYPES_C_D_E = "[cde]\\d{5,}";

  static final String TYPES_A_B_C_UP_TO_200_LINES = "[abc]\\d\\d[12]00";
  static final String ANY_TYPE_AT_100_LINES_UP_TO_15_VEHICLES = "[a-e](05|10)100";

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

  @SafeVarargs
  static List<String> join(List<String>... parts) {
    List<String> all = new ArrayList<>();
    for (List<String> part : parts) {
      all.addAll(part);
    }
    return all;
  }
}
