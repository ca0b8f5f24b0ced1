package io.fleetplan.files.words;

import io.fleetplan.files.sheet.Value;
import io.fleetplan.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Keeps text in a CSV file from turning into a formula, a date or another number in a spreadsheet.
 */
public final class TextCells {
  private static final Pattern FORMULA = Pattern.compile("[\\s\\h]*[-=+@'＝＋－＠]|#[A-Z]");
  private static final Pattern SAFE_NUMBER = Pattern.compile("0|[1-9]\\d{0,10}");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+");
  private static final Pattern DIGIT = Pattern.compile("\\p{Nd}");
  private static final Pattern EXPONENT_OR_ISO_TIME =
      Pattern.compile("(?<=\\d)[eET](?=[-+]?\\d)|(?<=\\d)\\h*[aApP]\\.?[mM]?\\.?$");
  private static final int SHORTEST_ABBREVIATION = 3;

  private static final Set<String> TRUTH_VALUES = words("truth");
  private static final Set<String> JOINING_WORDS = words("joining");
  private static final NavigableSet<String> CALENDAR = words("calendar");

  private TextCells() {}

  /** Puts an apostrophe, a spreadsheet's sign for text, before what would be interpreted. */
  public static String guard(String text) {
    return (needsGuard(text) ? "'" : "") + Text.escape(text);
  }

  public static String unguard(String cell) {
    return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean needsGuard(String text) {
    if (FORMULA.matcher(text).lookingAt() || TRUTH_VALUES.contains(Words.fold(text.strip()))) {
      return true;
    }
    if (!DIGIT.matcher(text).find() || SAFE_NUMBER.matcher(text).matches()) {
      return false;
    }
    List<String> words =
        WORD.matcher(EXPONENT_OR_ISO_TIME.matcher(text).replaceAll(""))
            .results()
            .map(MatchResult::group)
            .map(Words::fold)
            .toList();
    Figure figure = Figure.of(Value.of(text));
    return words.stream().allMatch(word -> isOfCalendar(word) || JOINING_WORDS.contains(word))
        || (figure != null && figure.unit() != null && figure.unit().isMoney());
  }

  private static boolean isOfCalendar(String word) {
    String name = CALENDAR.ceiling(word);
    return name != null
        && (word.length() < SHORTEST_ABBREVIATION ? name.equals(word) : name.startsWith(word));
  }

  private static NavigableSet<String> words(String kind) {
    return Words.lines("dates.txt").stream()
        .filter(line -> line.startsWith(kind + ": "))
        .flatMap(line -> Arrays.stream(line.split(" ", -1)).skip(1))
        .map(Words::fold)
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
