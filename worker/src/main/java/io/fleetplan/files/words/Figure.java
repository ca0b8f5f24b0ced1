package io.fleetplan.files.words;

import io.fleetplan.files.sheet.Value;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A cell read as an amount, before the rest of its file is known.
 *
 * @param withPoint its value if the decimal mark is a point, or NaN if it cannot be
 * @param withComma likewise for a comma
 * @param unit what the cell itself names
 * @param sign that unit as it is written; "?" for a currency sign that was lost
 * @param signFirst whether it stands before the number
 * @param isClock whether it gives hours and minutes, in which case the value is in seconds
 */
public record Figure(
    double withPoint,
    double withComma,
    @Nullable Unit unit,
    String sign,
    boolean signFirst,
    boolean isClock) {
  public static final String LOST_SIGN = "?";

  private static final Pattern WITH_POINT = number("\\.", ",");
  private static final Pattern WITH_COMMA = number(",", ".");
  private static final Pattern AFFIXED =
      Pattern.compile(
          "([-+(]?)\\h*([^-+(\\d\\h.,][^-+(\\d\\h]*)?\\h*([-+(]?)\\h*([.,]?\\d(?:[\\d.,'’٬\\h]*\\d)?[.,]?(?:[eE][-+]?\\d+)?)(-?)\\)?\\h*([^\\d\\h)][^\\h)]*)?\\)?");
  private static final Pattern ACCOUNTING_ZERO = Pattern.compile("([^-\\h]*)\\h*-\\h*([^-\\h]*)");
  private static final Pattern NOT_AFFIX = Pattern.compile("[-+−\\d.,'’()\\h]");
  private static final String QUARTERS = "¼½¾";
  private static final Pattern FRACTION = Pattern.compile("(\\d{0,9})\\h*([" + QUARTERS + "])(.*)");

  /** "About", a spreadsheet's sign for text, and a footnote's star. */
  private static final Pattern HEDGE =
      Pattern.compile("(?i)^(?:[~≈']|ca\\.|approx\\.?|about)\\h*(?=\\d)|(?<=\\S)\\h*\\*+$");

  private static final Pattern LAST_WORD =
      Pattern.compile("(.*?\\d.*?)(\\h*/\\h*|\\h+(?:per|a|each)\\h+|\\h+)(\\p{L}{3,})");
  private static final int LONGEST = 400;
  private static final int MOST_SIMPLE_DIGITS = 15;

  /** What people write where there is nothing to give, without its points and slashes. */
  private static final Set<String> BLANKS =
      Set.of(
          "- -- --- x xx xxx × ✗ ✘ х na #na nv #nv nd #nd nc ka nvt #nb none nil null nan notapplicable entfallt brak нд #нд 无 なし"
              .split(" "));

  private static final Set<String> FORBIDDING =
      Set.of(
          "no never notallowed notpossible notavailable unavailable impossible forbidden nein nichtmoglich non nao nee nie нет 不可"
              .split(" "));
  private static final Set<String> ENDLESS = Set.of("∞", "unlimited", "nolimit", "unbegrenzt");

  /** What a cell says in place of an amount. */
  public enum Mark {
    /** A dash, an x or N/A. */
    NONE,
    FORBIDDEN,
    UNLIMITED
  }

  /** Whether the cell has a mark in place of an amount. */
  public static boolean isBlankMark(Value value) {
    return mark(value) != null;
  }

  public static @Nullable Mark mark(Value value) {
    String text = value.text();
    if (value.kind() != Value.Kind.TEXT
        || text.isEmpty()
        || Character.isDigit(text.charAt(text.length() - 1))) {
      return null;
    }
    String bare = Words.fold(text).replaceAll("[./\\h]", "").replaceAll("[\\p{Pd}−]", "-");
    if (bare.isEmpty() || BLANKS.contains(bare)) {
      return Mark.NONE;
    }
    return FORBIDDING.contains(bare)
        ? Mark.FORBIDDEN
        : ENDLESS.contains(bare) ? Mark.UNLIMITED : null;
  }

  /** The period of "200 t/day". */
  public static Period period(Value value) {
    String text = value.text();
    Matcher parts =
        text.isEmpty() || Character.isDigit(text.charAt(text.length() - 1))
            ? null
            : LAST_WORD.matcher(text);
    return parts != null && parts.matches() && !parts.group(2).isBlank()
        ? Period.of(parts.group(3))
        : Period.UNSTATED;
  }

  /** Whether the cell could stand in a column of amounts. */
  public static boolean fits(Value value) {
    return of(value) != null || isBlankMark(value) || value.kind() == Value.Kind.UNCALCULATED;
  }

  public static @Nullable Figure of(Value value) {
    return switch (value.kind()) {
      case TEXT -> value.isEmpty() || value.text().length() > LONGEST ? null : ofText(value.text());
      case NUMBER -> ofStored(value);
      case DURATION -> clock(value.number());
      case DATE, UNCALCULATED -> null;
    };
  }

  /** Whether its value depends on which decimal mark the file uses. */
  public boolean isAmbiguous() {
    return withPoint != withComma && !Double.isNaN(withPoint) && !Double.isNaN(withComma);
  }

  /** Its only value or, if it is ambiguous, the one with a decimal point. */
  public double likeliest() {
    return Double.isNaN(withPoint) ? withComma : withPoint;
  }

  /** 7.30 read as 7:30; null if it cannot be. */
  public @Nullable Figure asClock() {
    if (unit != null) {
      return this;
    }
    long hundredths = Math.round(100 * likeliest());
    return isAmbiguous() || hundredths % 100 >= 60
        ? null
        : clock(
            (double) Duration.ofHours(hundredths / 100).plusMinutes(hundredths % 100).toSeconds());
  }

  /** 1:30 read as a minute and a half. */
  public Figure asStopwatch(String text) {
    return isClock && text.matches("\\d+:\\d\\d") ? clock(withPoint / 60) : this;
  }

  /** The length of a shift such as 06:00-14:00; null if it is none. */
  public static @Nullable Figure ofShift(String text) {
    String[] ends = text.split("\\h*(?:\\p{Pd}|to|bis)\\h*", -1);
    return ends.length == 2
            && ends[0].contains(":")
            && Durations.seconds(ends[0]) + Durations.seconds(ends[1]) >= 0
        ? clock(Durations.between(Durations.seconds(ends[0]), Durations.seconds(ends[1])))
        : null;
  }

  private static Figure plain(double withPoint, double withComma) {
    return new Figure(withPoint, withComma, null, "", false, false);
  }

  private static Figure clock(double seconds) {
    return new Figure(seconds, seconds, Unit.SECONDS, "", false, true);
  }

  /** What its format shows, with all the digits that are stored. */
  private static @Nullable Figure ofStored(Value value) {
    double stored = value.number();
    if (stored == 0 || isAsStored(simple(value.text()), stored)) {
      return plain(stored, stored);
    }
    Figure shown = ofText(value.text());
    if (shown == null) {
      return NOT_AFFIX.matcher(value.text()).replaceAll("").matches("/?")
          ? plain(stored, stored)
          : null;
    }
    if (shown.isClock) {
      return shown;
    }
    // A format may divide by a thousand, and say so in its unit.
    boolean isDivided = shown.unit != null && !isAsStored(shown, stored);
    double amount = isDivided ? BigDecimal.valueOf(stored).movePointLeft(3).doubleValue() : stored;
    return isAsStored(shown, amount)
        ? new Figure(amount, amount, shown.unit, shown.sign, shown.signFirst, false)
        : null;
  }

  /** But for rounding, and for a minus that is shown as a colour. */
  private static boolean isAsStored(@Nullable Figure shown, double stored) {
    return shown != null
        && DoubleStream.of(shown.withPoint, shown.withComma)
            .anyMatch(
                reading ->
                    Math.abs(Math.abs(reading) - Math.abs(stored))
                        <= Math.max(1, Math.abs(stored) / 2));
  }

  private static @Nullable Figure ofText(String written) {
    Figure simple = simple(written);
    if (simple != null) {
      return simple;
    }
    Matcher fraction = FRACTION.matcher(written);
    if (fraction.matches()) {
      return withFraction(fraction);
    }
    String text = withoutRemarks(normalised(written));
    if (text.chars().noneMatch(Character::isDigit)) {
      Matcher zero = ACCOUNTING_ZERO.matcher(text);
      String sign = zero.matches() ? zero.group(1) + zero.group(2) : "";
      Unit unit = Words.unit(sign);
      return unit == null || !unit.isMoney()
          ? null
          : new Figure(0, 0, unit, sign, !zero.group(1).isEmpty(), false);
    }
    double seconds = Durations.seconds(text);
    return !Double.isNaN(seconds)
        ? clock(seconds)
        : affixed(text.replaceFirst("(?<=\\d)[.,]--?(?!\\d)", ""));
  }

  /** Nearly every number is digits and at most two decimals, which needs no pattern. */
  private static @Nullable Figure simple(String text) {
    long digits = 0;
    int mark = -1;
    for (int at = 0; at < text.length(); at++) {
      char character = text.charAt(at);
      if (character >= '0' && character <= '9' && at < MOST_SIMPLE_DIGITS) {
        digits = 10 * digits + (character - '0');
      } else if ((character == '.' || character == ',') && mark < 0 && at > 0) {
        mark = at;
      } else {
        return null;
      }
    }
    if (mark < 0) {
      return plain((double) digits, (double) digits);
    }
    int decimals = text.length() - mark - 1;
    if (decimals < 1 || decimals > 2) {
      return null;
    }
    double value = digits / (decimals == 1 ? 10.0 : 100.0);
    return text.charAt(mark) == '.' ? plain(value, Double.NaN) : plain(Double.NaN, value);
  }

  /** 7½ hours. */
  private static @Nullable Figure withFraction(Matcher parts) {
    Figure whole = affixed("0" + parts.group(1) + parts.group(3));
    if (whole == null) {
      return null;
    }
    double value = whole.withPoint + (QUARTERS.indexOf(parts.group(2)) + 1) / 4.0;
    return new Figure(value, value, whole.unit, whole.sign, false, false);
  }

  /** Without what changes no amount, as in "~50", "8 trips" or "40 min/trip". */
  private static String withoutRemarks(String written) {
    String text = HEDGE.matcher(written).replaceAll("");
    Matcher parts = LAST_WORD.matcher(text);
    if (!parts.matches()) {
      return text;
    }
    String amount = parts.group(1);
    List<Term> terms = Words.terms(parts.group(3));
    if (terms.isEmpty()) {
      return text;
    }
    Figure figure = affixed(amount);
    Unit unit = figure == null ? null : figure.unit;
    if (parts.group(2).isBlank()) {
      return unit == null && (terms.contains(Term.TRIPS) || terms.contains(Term.LOAD))
          ? amount
          : text;
    }
    return terms.contains(Term.TRIP) || Period.of(terms) != Period.UNSTATED ? amount : text;
  }

  /** With ASCII digits and minus, and without the marks that steer right-to-left text. */
  private static String normalised(String text) {
    StringBuilder plain = new StringBuilder();
    for (char character : Normalizer.normalize(text, Normalizer.Form.NFKC).toCharArray()) {
      if (Character.isDigit(character)) {
        plain.append(Character.digit(character, 10));
      } else if (character == '−' || Character.getType(character) == Character.DASH_PUNCTUATION) {
        plain.append('-');
      } else if (Character.getType(character) != Character.FORMAT) {
        plain.append(character == '٫' ? '.' : character);
      }
    }
    return plain.toString();
  }

  private static @Nullable Unit unit(String sign) {
    return sign.equals("'") || sign.equals("′")
        ? Unit.MINUTES
        : Words.unit(sign.replaceFirst("\\.$", ""));
  }

  private static @Nullable Figure affixed(String text) {
    Matcher parts = AFFIXED.matcher(text);
    if (!parts.matches() || (parts.group(2) != null && parts.group(6) != null)) {
      return null;
    }
    boolean signFirst = parts.group(2) != null;
    String sign = signFirst ? parts.group(2) : parts.group(6) == null ? "" : parts.group(6);
    Unit unit = sign.isEmpty() ? null : unit(sign);
    String minus = parts.group(1) + parts.group(3) + parts.group(5);
    boolean isUnderstood =
        sign.isEmpty()
            || sign.equals(LOST_SIGN)
            || (unit != null && (unit.isMoney() || !signFirst));
    if (!isUnderstood || minus.length() > 1 || minus.equals("(") != text.contains(")")) {
      return null;
    }
    int direction = minus.isEmpty() || minus.equals("+") ? 1 : -1;
    double withPoint = direction * parse(parts.group(4), WITH_POINT);
    double withComma = direction * parse(parts.group(4), WITH_COMMA);
    return Double.isNaN(withPoint) && Double.isNaN(withComma)
        ? null
        : new Figure(withPoint, withComma, unit, sign, signFirst, false);
  }

  private static double parse(String text, Pattern style) {
    Matcher parts = style.matcher(text);
    if (!parts.matches()) {
      return Double.NaN;
    }
    String fraction = parts.group("fraction") == null ? "" : "." + parts.group("fraction");
    return Double.parseDouble(
        "0" + parts.group("whole").replaceAll("\\D", "") + fraction + parts.group("exponent"));
  }

  /** Groups have three digits, or in India two before the last three. */
  private static Pattern number(String decimalMark, String groupMark) {
    String grouped =
        "[1-9]\\d{0,2}(?:[%1$s'’٬\\h]\\d{3}){1,9}|[1-9]\\d?(?:[%1$s]\\d\\d){1,9}[%1$s]\\d{3}"
            .formatted(groupMark);
    return Pattern.compile(
        "(?<whole>\\d*|%s)(?:%s(?<fraction>\\d*))?(?<exponent>(?:[eE][-+]?\\d+)?)"
            .formatted(grouped, decimalMark));
  }
}
