package io.fleetplan.files.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
  private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final int LONGEST_COMPARED = 60;

  private Spelling() {}

  /** The name without case or separators: "Available Time" and "available_time" have one key. */
  public static String key(String name) {
    return SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** The nearest of the names, of which there must be at least one. */
  public static String nearest(String written, Collection<String> names) {
    return names.stream()
        .min(Comparator.comparingDouble(name -> unlikeness(written, name)))
        .orElseThrow();
  }

  /** Whether a slip of the fingers explains the difference. */
  public static boolean isSlip(String written, String name) {
    return edits(key(written), key(name)) <= (name.length() <= 5 ? 1 : 2);
  }

  /** Edits for each letter. An abbreviation counts as nearer than its missing letters suggest. */
  private static double unlikeness(String written, String name) {
    String from = key(written);
    String to = key(name);
    double share = (double) edits(from, to) / Math.max(from.length(), to.length());
    return to.contains(from) ? share / 2 : share;
  }

  private static int edits(String written, String name) {
    String start = written.substring(0, Math.min(written.length(), LONGEST_COMPARED));
    return LevenshteinDistance.getDefaultInstance().apply(start, name);
  }
}
