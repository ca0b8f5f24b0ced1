package io.fleetplan.files.day;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Hands out names that none before had. */
public final class UniqueNames {
  /** Leaves room, within the longest id, for what sets twins apart. */
  private static final int LONGEST = 120;

  private static final Pattern UNSEEN =
      Pattern.compile("[\\s\\p{Cc}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069]+");

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> twins = new HashMap<>();

  /** A feed's text as a name: on one line, and not too long. */
  public static String tidy(String text) {
    String line = UNSEEN.matcher(text).replaceAll(" ").strip();
    return line.codePointCount(0, line.length()) <= LONGEST
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LONGEST)) + "…";
  }

  public void reserve(String name) {
    taken.add(name);
  }

  /** The name itself if it is free, and otherwise with ~2, ~3 and so on. */
  public String take(String wanted) {
    String name = wanted;
    while (!taken.add(name)) {
      name = wanted + "~" + (1 + twins.merge(wanted, 1, Integer::sum));
    }
    return name;
  }
}
