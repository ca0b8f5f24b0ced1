package io.fleetplan.files.input;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
  private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");
  private static final int LONGEST_COMPARED = 60;

  private Spelling() {}

  /** The name without case or separators: "Available Time" and "available_time" have one key. */
  public static String key(String name) {
    return SEPARATORS
        .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  /** The nearest of the names, if a slip of the fingers explains the difference. */
  public static Optional<String> meant(String written, Collection<String> names) {
    return names.stream()
        .filter(name -> edits(written, name) <= slips(key(name).length()))
        .min(Comparator.comparingInt(name -> edits(written, name)));
  }

  /** In a short name, a few edits lead to another word. */
  private static int slips(int letters) {
    return letters <= 2 ? 0 : letters <= 8 ? 1 : 2;
  }

  private static int edits(String written, String name) {
    String key = key(written);
    String start = key.substring(0, Math.min(key.length(), LONGEST_COMPARED));
    return new DamerauLevenshteinDistance().apply(start, key(name));
  }
}
