package io.fleetplan.files.tables;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.layout.Table.Row;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Words;
import io.fleetplan.text.Text;
import java.time.DayOfWeek;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the columns of days and shifts, whose cells are such as "Mon-Wed, Sat" or "Early/Late". */
final class Slots {
  private static final List<Locale> LANGUAGES =
      Stream.of("en de fr es it pt nl pl cs sv da no fi hu ro tr ru uk".split(" "))
          .map(Locale::forLanguageTag)
          .toList();
  private static final Pattern LIST =
      Pattern.compile("\\s*(?:[,;+&\\n]|(?<!\\d)/| and | und | et )\\s*");
  private static final Pattern RANGE = Pattern.compile("\\h*\\p{Pd}\\h*|\\h(?:to|bis|au|a)\\h");
  private static final Pattern ALL =
      Pattern.compile("|all|any|both|daily|every ?day|any day|all week|taglich");

  /** Some days, and one shift on them. Without either, it is all that there are. */
  private record Part(List<String> days, String shift) {
    boolean has(Slot slot) {
      return (days.isEmpty() || days.contains(slot.day()))
          && (shift.isEmpty() || shift.equals(slot.shift()));
    }
  }

  /**
   * Every shift of every day, in order. There is one, without a name, if the sheets have no week.
   */
  final List<Slot> all = new ArrayList<>();

  private final Remarks remarks;
  private final Locale language;
  private final Map<String, List<Part>> byText = new LinkedHashMap<>();
  private final Map<String, String> shifts = new LinkedHashMap<>();
  private DayOfWeek firstDay = DayOfWeek.MONDAY;

  Slots(List<Table> tables, Remarks remarks) {
    this.remarks = remarks;
    Map<Cell, Field> cells = new LinkedHashMap<>();
    tables.forEach(
        table ->
            columns(table)
                .forEach(
                    column ->
                        table.rows().forEach(row -> cells.put(row.get(column), column.field()))));
    List<String> words =
        cells.keySet().stream()
            .flatMap(cell -> Stream.of(cell.text().split("\\P{L}+")))
            .distinct()
            .toList();
    language =
        Collections.max(
            LANGUAGES,
            Comparator.comparingLong(
                each -> words.stream().filter(word -> weekday(word, each) != null).count()));
    cells.forEach((cell, field) -> byText.computeIfAbsent(cell.text(), text -> parts(cell, field)));
    List<String> named =
        byText.values().stream()
            .flatMap(List::stream)
            .flatMap(part -> part.days.stream())
            .distinct()
            .toList();
    // Most sheets have no days, and need not wait for the names of weekdays to be loaded.
    List<String> days =
        named.isEmpty()
            ? named
            : days(firstDay, firstDay.minus(1)).stream().filter(named::contains).toList();
    if (days.isEmpty()) {
      days =
          named.stream().allMatch(day -> day.matches("\\d{4}-.*"))
              ? named.stream().sorted().toList()
              : named;
    } else if (days.size() < named.size()) {
      remarks.fault(
          cells
              .keySet()
              .iterator()
              .next()
              .says(
                  "the days "
                      + Text.quoteAll(named)
                      + " mix weekdays and dates. Use one or the other."));
    }
    for (String day : days.isEmpty() ? List.of("") : days) {
      (shifts.isEmpty() ? List.of("") : shifts.values())
          .forEach(shift -> all.add(new Slot(day, shift)));
    }
  }

  static List<Column> columns(Table table) {
    return table.columns().stream()
        .filter(column -> column.field() == Field.DAYS || column.field() == Field.SHIFTS)
        .toList();
  }

  boolean isWeek() {
    return all.size() > 1;
  }

  /** Those of a row, by its days and its shifts. */
  List<Slot> of(Table table, Row row) {
    return all.stream()
        .filter(
            slot ->
                columns(table).stream()
                    .allMatch(
                        column ->
                            byText.getOrDefault(row.get(column).text(), List.of()).stream()
                                .anyMatch(part -> part.has(slot))))
        .toList();
  }

  private List<Part> parts(Cell cell, Field field) {
    if (Figure.isBlankMark(cell.value())) {
      return List.of();
    }
    return LIST.splitAsStream(cell.text()).map(item -> part(item, cell, field)).toList();
  }

  private Part part(String item, Cell cell, Field field) {
    String text = Words.fold(item);
    if (ALL.matcher(text).matches()) {
      return new Part(List.of(), "");
    }
    if (field == Field.DAYS
        && text.matches(".*\\d.*")
        && !text.matches("\\d+\\p{Pd}\\d+|.*\\h(\\p{Pd}|to|bis)\\h.*|.*\\d:\\d.*")) {
      return new Part(List.of(item), "");
    }
    List<String> days = new ArrayList<>();
    List<String> rest = new ArrayList<>();
    for (String word :
        RANGE.matcher(item.replace("-feira", "")).replaceAll("-").split("\\h+", -1)) {
      String[] ends =
          Words.fold(word)
              .replaceFirst("^weekdays?$", "mon-fri")
              .replaceFirst("^weekends?$", "sat-sun")
              .split("-", -1);
      DayOfWeek from = weekday(ends[0], language);
      DayOfWeek to = weekday(ends[ends.length - 1], language);
      if (from == null || to == null || ends.length > 2) {
        rest.add(word);
      } else {
        days.addAll(days(from, to));
        firstDay = from.compareTo(to) > 0 ? from : firstDay;
      }
    }
    String shift = String.join(" ", rest);
    if (field == Field.DAYS && !shift.isEmpty()) {
      remarks.fault(
          cell.says(
              "%s is no day. Write weekdays, as in \"Mon-Wed, Sat\", or list dates; or give --column %s."
                  .formatted(quote(item), quote(cell.header() + "=ignore"))));
    }
    return new Part(
        days, shift.isEmpty() ? "" : shifts.computeIfAbsent(Spelling.key(shift), key -> shift));
  }

  private List<String> days(DayOfWeek from, DayOfWeek to) {
    return IntStream.rangeClosed(0, Math.floorMod(to.getValue() - from.getValue(), 7))
        .mapToObj(
            later -> from.plus(later).getDisplayName(TextStyle.SHORT, language).replace(".", ""))
        .toList();
  }

  /** By two or more of its first letters, or by its usual short form. */
  private static @Nullable DayOfWeek weekday(String word, Locale language) {
    String start = Words.fold(word).replace(".", "").replaceFirst("(?<=...)s$", "");
    return start.length() < 2
        ? null
        : Stream.of(DayOfWeek.values())
            .filter(
                day ->
                    Stream.of(TextStyle.FULL, TextStyle.SHORT)
                        .anyMatch(
                            style ->
                                Words.fold(day.getDisplayName(style, language)).startsWith(start)))
            .findFirst()
            .orElse(null);
  }
}
