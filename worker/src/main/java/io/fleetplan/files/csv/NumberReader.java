package io.fleetplan.files.csv;

import io.fleetplan.files.input.ReadOptions.DecimalMark;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as spreadsheets show them. Most can mean only one thing. One such as 1,234 is
 * settled by the decimal mark that the sheet's other numbers use, or is refused.
 */
final class NumberReader {
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", ".");

  /** Nearly every number is one of these, which mean the same with either mark. */
  private static final Pattern SIMPLE = Pattern.compile("\\d++(?:[.,]\\d\\d?)?");

  private static final Pattern CURRENCY =
      Pattern.compile("^([-+(]?)(\\p{Sc})\\h*|\\h*(\\p{Sc})(\\)?)$");

  private final Sheet sheet;
  private final List<String> columns;
  private final Matcher simple = SIMPLE.matcher("");
  private @Nullable Set<DecimalMark> marksInUse;
  private @Nullable String currency;

  /** The columns are those whose numbers may show the decimal mark. */
  NumberReader(Sheet sheet, List<String> columns) {
    this.sheet = sheet;
    this.columns = columns;
  }

  double decimal(Cell cell) {
    if (simple.reset(cell.text()).matches()) {
      return Double.parseDouble(cell.text().replace(',', '.'));
    }
    String text = bare(cell);
    OptionalDouble withPoint = parse(text, WITH_POINT);
    OptionalDouble withComma = parse(text, WITH_COMMA);
    if (withPoint.isEmpty() && withComma.isEmpty()) {
      throw cell.error(cell.quoted() + " is not a number. Write it in digits, without a unit.");
    }
    if (withPoint.isEmpty() || withComma.isEmpty() || withPoint.equals(withComma)) {
      return withPoint.orElseGet(withComma::getAsDouble);
    }
    return (settle(cell) == DecimalMark.POINT ? withPoint : withComma).getAsDouble();
  }

  int whole(Cell cell) {
    double value = decimal(cell);
    if (value != Math.rint(value)) {
      throw cell.error(cell.quoted() + " is not a whole number. Trips cannot be split.");
    }
    if (Math.abs(value) > Integer.MAX_VALUE) {
      throw cell.error(cell.quoted() + " is far beyond the limit. Use a smaller number.");
    }
    return (int) value;
  }

  private DecimalMark settle(Cell cell) {
    DecimalMark stated = sheet.file().options().decimalMark();
    if (stated != null) {
      return stated;
    }
    Set<DecimalMark> marks = marksInUse();
    if (marks.size() == 1) {
      return marks.iterator().next();
    }
    if (marks.isEmpty() && sheet.isCommaSeparated() && cell.text().contains(".")) {
      return DecimalMark.POINT;
    }
    throw cell.error(
        "%s could have decimals or thousands, and the other numbers do not settle it. Give --decimal-mark point or --decimal-mark comma."
            .formatted(cell.quoted()));
  }

  /** A pass over the whole sheet, made only once a number needs it. */
  private Set<DecimalMark> marksInUse() {
    if (marksInUse == null) {
      Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
      sheet.forEachRow(row -> columns.forEach(column -> addMark(row.get(column), marks)));
      marksInUse = marks;
    }
    return marksInUse;
  }

  private void addMark(Cell cell, Set<DecimalMark> marks) {
    if (cell.text().contains(".") || cell.text().contains(",")) {
      String text = bare(cell);
      boolean withPoint = WITH_POINT.matcher(text).matches();
      if (withPoint != WITH_COMMA.matcher(text).matches()) {
        marks.add(withPoint ? DecimalMark.POINT : DecimalMark.COMMA);
      }
    }
  }

  /**
   * The number without its currency sign, and with a plain minus for any other way to write one.
   */
  private String bare(Cell cell) {
    String text = cell.text().replace('\u2212', '-');
    Matcher sign = CURRENCY.matcher(text);
    if (sign.find()) {
      String found = sign.group(2) != null ? sign.group(2) : sign.group(3);
      if (currency != null && !currency.equals(found)) {
        throw cell.error(
            cell.quoted() + " is not in " + currency + ", as other cells are. Use one currency.");
      }
      currency = found;
      text = sign.replaceFirst("$1$4");
    }
    boolean inBrackets = text.startsWith("(") && text.endsWith(")");
    return inBrackets ? "-" + text.substring(1, text.length() - 1) : text;
  }

  private static OptionalDouble parse(String text, Pattern style) {
    Matcher parts = style.matcher(text);
    if (!parts.matches()) {
      return OptionalDouble.empty();
    }
    StringBuilder plain = new StringBuilder(parts.group("sign")).append('0');
    parts.group("whole").chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
    if (parts.group("fraction") != null) {
      plain.append('.').append(parts.group("fraction"));
    }
    return OptionalDouble.of(Double.parseDouble(plain.append(parts.group("exponent")).toString()));
  }

  private static Pattern pattern(String decimalMark, String groupMark) {
    String grouped = "[1-9]\\d{0,2}(?:[" + groupMark + "'’\\h]\\d{3}){1,9}";
    return Pattern.compile(
        "(?<sign>[-+]?)(?=[.,]?\\d)(?<whole>\\d*|%s)(?:%s(?<fraction>\\d*))?(?<exponent>(?:[eE][-+]?\\d+)?)"
            .formatted(grouped, decimalMark));
  }
}
