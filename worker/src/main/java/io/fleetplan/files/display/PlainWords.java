package io.fleetplan.files.display;

import io.fleetplan.files.words.Field;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewords a message for a reader who has never seen a request's field names. */
final class PlainWords {
  private static final Map<String, String> PHRASES =
      Map.ofEntries(
          Map.entry(
              "set unservedCost and unservedDemandCost on the lines",
              "put a price on trips left out and on demand left behind"),
          Map.entry("set unservedCost on the lines", "put a price on trips left out"),
          Map.entry(
              "set unservedCost on the lines that may lose trips", "put a price on trips left out"),
          Map.entry("set unservedCost", "put a price on trips left out"),
          Map.entry("set the line's unservedCost", "put a price on leaving it out"),
          Map.entry("set their lines' unservedCost", "put a price on leaving them out"),
          Map.entry("set the line's unservedDemandCost", "put a price on leaving some behind"),
          Map.entry("Widen availableFrom or availableUntil", "Widen the vehicles' hours"),
          Map.entry("list it in outOfService", "take it out of service"),
          Map.entry(
              "set its unservedCost to let trips be left out",
              "put a price on leaving its trips out"),
          Map.entry(
              "set its unservedDemandCost to let some be left behind",
              "put a price on leaving some behind"),
          Map.entry(
              "unservedCost does not lift a pin", "a price on trips left out does not lift them"),
          Map.entry("currentSchedule of the request", "the plan in force"),
          Map.entry("currentSchedule", "the plan in force"),
          Map.entry("a rate", "a time and a cost"),
          Map.entry("schedule", "plan"));

  private static final Map<String, String> WORDS = withLabels();

  /** Text in quotes is a caller's own, and stays as it is. */
  private static final Pattern JARGON =
      Pattern.compile(
          String.join(
              "|",
              "\"[^\"]*\"",
              "(?<its>its )?(?<shared>sharedLimits|limits|sharedMinimums|minimums)\\.(?<resource>[^\\s,:]*[^\\s,:.])",
              "(?<list>vehicles|lines)\\[(?<index>\\d+)]\\.?",
              "\\b(?:"
                  + String.join(
                      "|",
                      WORDS.keySet().stream().sorted((a, b) -> b.length() - a.length()).toList())
                  + ")\\b",
              "\\b[a-z]+(?:[A-Z][a-z]+)+\\b"));

  private PlainWords() {}

  private static Map<String, String> withLabels() {
    Map<String, String> words = new HashMap<>(PHRASES);
    for (Field field : Field.values()) {
      String label = field.label().orElse(null);
      if (label != null) {
        words.put(field.key(), label);
        words.put("its " + field.key(), "its " + label.replaceFirst("^the ", ""));
      }
    }
    return words;
  }

  static String of(String message) {
    Matcher jargon = JARGON.matcher(message);
    String plain = jargon.replaceAll(found -> Matcher.quoteReplacement(plain(found, jargon)));
    return plain.isEmpty()
        ? ""
        : plain.substring(0, 1).toUpperCase(Locale.ROOT) + plain.substring(1);
  }

  private static String plain(MatchResult found, Matcher groups) {
    String text = found.group();
    if (text.startsWith("\"")) {
      return text;
    }
    if (groups.group("shared") != null) {
      return (groups.group("its") == null ? "the " : "its ")
          + (groups.group("shared").endsWith("imits") ? "limit on " : "minimum of ")
          + groups.group("resource");
    }
    if (groups.group("list") != null) {
      return "%s number %s%s"
          .formatted(
              groups.group("list").replaceFirst("s$", ""),
              Long.parseLong(groups.group("index")) + 1,
              text.endsWith(".") ? ": " : "");
    }
    return WORDS.getOrDefault(text, text.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT));
  }
}
