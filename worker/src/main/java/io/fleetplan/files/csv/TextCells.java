package io.fleetplan.files.csv;

import io.fleetplan.text.Text;
import java.util.regex.Pattern;

/** Keeps text from turning into a formula, a date or another number in a spreadsheet. */
final class TextCells {
  private static final Pattern FORMULA = Pattern.compile("[\\s\\h]*[-=+@'＝＋－＠]");
  private static final Pattern NUMBER_OR_DATE = Pattern.compile("\\d[-\\d/.,:eE ]*");
  private static final Pattern SAFE_NUMBER = Pattern.compile("0|[1-9]\\d{0,10}");

  private TextCells() {}

  /** Puts an apostrophe, a spreadsheet's sign for text, before what would be interpreted. */
  static String guard(String text) {
    return (needsGuard(text) ? "'" : "") + Text.escape(text);
  }

  static String unguard(String cell) {
    return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean needsGuard(String text) {
    return FORMULA.matcher(text).lookingAt()
        || (NUMBER_OR_DATE.matcher(text).matches() && !SAFE_NUMBER.matcher(text).matches());
  }
}
