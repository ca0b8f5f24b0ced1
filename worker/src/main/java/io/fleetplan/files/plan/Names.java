package io.fleetplan.files.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Short ways to name many vehicles. */
public final class Names {
  private static final Pattern NUMBERED = Pattern.compile("(?s)(.*?)(\\d{1,9})");

  private Names() {}

  /** Runs of numbers drawn together: "diesel#1-12", or "bus-1 to bus-12". */
  public static List<String> runs(List<String> names) {
    List<String> runs = new ArrayList<>();
    int start = 0;
    for (int next = 1; next <= names.size(); next++) {
      if (next == names.size() || !follows(names.get(next), names.get(next - 1))) {
        String first = names.get(start);
        String last = names.get(next - 1);
        if (next - start > 1 && last.matches("(?s).*#\\d+")) {
          runs.add(first + "-" + last.substring(last.lastIndexOf('#') + 1));
        } else if (next - start > 2) {
          runs.add(first + " to " + last);
        } else {
          runs.addAll(names.subList(start, next));
        }
        start = next;
      }
    }
    return runs;
  }

  /** What to call vehicles that are alike and were given no common name. */
  static String ofType(List<String> names) {
    List<String> runs = runs(names);
    return runs.size() <= 2
        ? String.join(", ", runs)
        : names.get(0) + " and " + (names.size() - 1) + " like it";
  }

  private static boolean follows(String name, String before) {
    Matcher one = NUMBERED.matcher(before);
    Matcher other = NUMBERED.matcher(name);
    return one.matches()
        && other.matches()
        && one.group(1).equals(other.group(1))
        && Integer.parseInt(one.group(2)) + 1 == Integer.parseInt(other.group(2));
  }
}
