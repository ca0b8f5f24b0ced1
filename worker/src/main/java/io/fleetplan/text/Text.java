package io.fleetplan.text;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Keeps a caller's text harmless in logs, headers, messages and terminals. */
public final class Text {
  private static final int LONGEST_QUOTE = 200;
  private static final int SHORTENED_QUOTE = 40;
  private static final int LONGEST_LIST = 10;

  private Text() {}

  /**
   * Spells out the characters that could start a new line, steer a terminal or reorder what is
   * shown. Escaping twice changes nothing more.
   */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    text.codePoints().forEach(character -> append(escaped, character));
    return escaped.toString();
  }

  /** The text in quotes, escaped, and cut short if it is longer than any valid id. */
  public static String quote(String text) {
    boolean tooLong = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
    String shown =
        tooLong ? text.substring(0, text.offsetByCodePoints(0, SHORTENED_QUOTE)) + "..." : text;
    return '"' + escape(shown) + '"';
  }

  /** The first few texts in quotes, and how many more there are. */
  public static String quoteAll(List<String> texts) {
    String first =
        texts.stream().limit(LONGEST_LIST).map(Text::quote).collect(Collectors.joining(", "));
    int more = texts.size() - LONGEST_LIST;
    return more > 0 ? first + " and " + more + " more" : first;
  }

  /** "1 trip", "2 trips". */
  public static String count(long count, String noun) {
    return Numbers.grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }

  private static void append(StringBuilder escaped, int character) {
    switch (character) {
      case '\n' -> escaped.append("\\n");
      case '\r' -> escaped.append("\\r");
      case '\t' -> escaped.append("\\t");
      default -> {
        if (isUnsafe(character)) {
          escaped.append(String.format(Locale.ROOT, "\\u%04x", character));
        } else {
          escaped.appendCodePoint(character);
        }
      }
    }
  }

  private static boolean isUnsafe(int character) {
    int type = Character.getType(character);
    boolean setsDirection =
        (character >= 0x202a && character <= 0x202e)
            || (character >= 0x2066 && character <= 0x2069);
    return setsDirection
        || type == Character.CONTROL
        || type == Character.SURROGATE
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }
}
