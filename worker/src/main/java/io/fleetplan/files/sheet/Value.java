package io.fleetplan.files.sheet;

/**
 * What a cell holds. A CSV file has only text.
 *
 * @param text as the spreadsheet shows it, without padding
 * @param number a number's stored value, or a duration's seconds
 */
public record Value(Kind kind, String text, double number, boolean isStruck) {
  public Value(Kind kind, String text, double number) {
    this(kind, text, number, false);
  }

  public Value struckIf(boolean struck) {
    return struck && !isEmpty() ? new Value(kind, text, number, true) : this;
  }

  public static final Value EMPTY = new Value(Kind.TEXT, "", 0);

  /** UNCALCULATED is a formula whose value was not stored. */
  public enum Kind {
    TEXT,
    NUMBER,
    DURATION,
    DATE,
    UNCALCULATED
  }

  public static Value of(String text) {
    String bare = unpadded(text);
    return bare.isEmpty() ? EMPTY : new Value(Kind.TEXT, bare, 0);
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  private static String unpadded(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isPadding(cell.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  /** Space of any kind, the invisible kinds that come with pasted text included. */
  private static boolean isPadding(char character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || character == '\u200b'
        || character == '\ufeff';
  }
}
