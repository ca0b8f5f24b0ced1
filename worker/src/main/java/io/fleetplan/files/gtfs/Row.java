package io.fleetplan.files.gtfs;

import static io.fleetplan.text.Text.quote;

import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One row of a feed's table. A cell that it lacks is empty, and one that cannot be read gets a
 * notice.
 */
final class Row {
  static final int NO_TIME = -1;
  private static final Pattern TIME = Pattern.compile("(\\d{1,3}):([0-5]?\\d)(?::([0-5]?\\d))?");

  /** A table, and the positions of its columns. */
  record Table(Feed feed, String name, int width, Map<String, Integer> columns) {
    static Table of(Feed feed, String name, List<String> header) {
      Map<String, Integer> columns = new HashMap<>();
      for (int column = 0; column < header.size(); column++) {
        columns.putIfAbsent(header.get(column).toLowerCase(Locale.ROOT), column);
      }
      return new Table(feed, name, header.size(), columns);
    }

    void require(String names) {
      for (String column : names.split(" ", -1)) {
        if (!column.isEmpty() && !columns.containsKey(column)) {
          throw feed.error(
              "%s row 1 has no column %s. Add it, and keep commas between the columns."
                  .formatted(name, column));
        }
      }
    }
  }

  private final Table table;
  private final String[] cells;
  private final long number;
  private final Map<String, String> edits;

  Row(Table table, String[] cells, long number, Map<String, String> edits) {
    this.table = table;
    this.cells = cells;
    this.number = number;
    this.edits = edits;
  }

  /** False for a blank one. */
  boolean isWorthReading() {
    boolean isFilled = false;
    for (int column = 0; column < cells.length; column++) {
      isFilled |= !cells[column].isBlank();
      if (cells[column].indexOf('\n') >= 0) {
        notice(
            "has a value of several lines. If a quote was left open, rows are lost in it: close it.");
      } else if (column >= table.width && !cells[column].isBlank()) {
        notice("has more values than the header. Put quotes around a value with a comma.");
      }
    }
    return isFilled;
  }

  String get(String column) {
    Integer at = table.columns.get(column);
    return edits.getOrDefault(column, at == null || at >= cells.length ? "" : cells[at].strip());
  }

  /** A whole number, which data frames write with a point. */
  String code(String column) {
    return get(column).replaceFirst("\\.0+$", "");
  }

  Row with(String column, String value) {
    Map<String, String> more = new HashMap<>(edits);
    more.put(column, value);
    return new Row(table, cells, number, more);
  }

  /** In seconds, or {@link #NO_TIME}. */
  int time(String column) {
    Matcher time = TIME.matcher(get(column));
    if (!time.matches()) {
      refuseIfFilled(column, "a time such as 07:45:00");
      return NO_TIME;
    }
    return 3600 * Integer.parseInt(time.group(1))
        + 60 * Integer.parseInt(time.group(2))
        + (time.group(3) == null ? 0 : Integer.parseInt(time.group(3)));
  }

  /** GTFS has no time before its day begins. */
  static String clock(long seconds) {
    Duration time = Duration.ofSeconds(Math.max(0, seconds));
    return String.format(
        Locale.ROOT, "%02d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
  }

  boolean isEdited() {
    return !edits.isEmpty();
  }

  /** NaN if there is none. */
  double number(String column) {
    try {
      return get(column).isEmpty() ? Double.NaN : Double.parseDouble(get(column));
    } catch (NumberFormatException e) {
      refuse(column, "a number");
      return Double.NaN;
    }
  }

  @Nullable LocalDate date(String column) {
    try {
      return LocalDate.parse(code(column).replace("-", ""), DateTimeFormatter.BASIC_ISO_DATE);
    } catch (DateTimeParseException e) {
      refuse(column, "a date such as 20260617");
      return null;
    }
  }

  private void refuseIfFilled(String column, String wanted) {
    if (!get(column).isEmpty()) {
      refuse(column, wanted);
    }
  }

  void refuse(String column, String wanted) {
    notice(
        column,
        "%s is %s, and is passed over. It must be %s."
            .formatted(column, quote(get(column)), wanted));
  }

  void notice(String remark) {
    notice(remark, remark);
  }

  private void notice(String kind, String remark) {
    table.feed.remarks.notice(table.name + kind, table.feed.name + ": " + place() + ": " + remark);
  }

  String place() {
    return table.name + " row " + number;
  }
}
