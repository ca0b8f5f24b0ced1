package io.fleetplan.files.tables;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Decides which spellings of the vehicles' ids, or of the lines', are one id, and tells of doubts.
 */
final class Ids {
  /** Cyrillic and Greek letters, and below each the Latin one that it looks like. */
  private static final String FOREIGN = "АВЕКМНОРСТУХІЈЅаеорсухіјѕΑΒΕΖΗΙΚΜΝΟΡΤΥΧον";

  private static final String LATIN = "ABEKMHOPCTYXIJSaeopcyxijsABEZHIKMNOPTYXov";

  private static final Pattern SEPARATORS = Pattern.compile("[\\s\\h\\p{Pd}−_]+");
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
  private static final Pattern NOT_BETWEEN_DIGITS =
      Pattern.compile("(?<!\\d)[ .,:/#'’]|[ .,:/#'’](?!\\d)");
  private static final Pattern LETTER_FOR_ZERO = Pattern.compile("(?<=\\d)O");
  private static final Pattern LEADING_ZEROS = Pattern.compile("(?<![\\d.])0+(?=\\d)");

  /** One way to write an id, and what the tables say under it. */
  private static final class Spelt {
    final Cell cell;
    final Map<Field, Value> figures = new HashMap<>();
    final Set<String> partners = new HashSet<>();

    Spelt(Cell cell) {
      this.cell = cell;
    }
  }

  private final Field field;
  private final Remarks remarks;
  private final Map<String, String> idByText = new HashMap<>();

  Ids(Field field, List<Table> tables, boolean asWritten, Remarks remarks) {
    this.field = field;
    this.remarks = remarks;
    Map<String, Spelt> byText = new HashMap<>();
    Map<String, Map<String, Spelt>> alike = new LinkedHashMap<>();
    forEachId(
        tables,
        (table, row, cell) ->
            byText.computeIfAbsent(
                cell.text(),
                text ->
                    alike
                        .computeIfAbsent(looseKey(text), key -> new LinkedHashMap<>())
                        .computeIfAbsent(appearance(text), look -> first(cell))));
    byText.forEach((text, spelt) -> idByText.put(text, spelt.cell.text()));
    alike.values().removeIf(spellings -> spellings.size() == 1);
    if (!alike.isEmpty()) {
      forEachId(
          tables,
          (table, row, cell) ->
              describe(byText.getOrDefault(cell.text(), new Spelt(cell)), table, row));
      alike.values().forEach(spellings -> compare(List.copyOf(spellings.values()), asWritten));
    }
  }

  /** The id that a cell's text stands for. */
  String of(String text) {
    return idByText.getOrDefault(text, text);
  }

  /** The same for ids that differ only in case, accents, punctuation, leading zeros or alphabet. */
  static String looseKey(String id) {
    String key = NOT_BETWEEN_DIGITS.matcher(Words.fold(shape(id))).replaceAll("");
    key = LETTER_FOR_ZERO.matcher(latin(key.toUpperCase(Locale.ROOT))).replaceAll("0");
    key = LEADING_ZEROS.matcher(key).replaceAll("");
    return key.isEmpty() ? id : key;
  }

  /** Encodings of the same letters are one id without a word. */
  private static String appearance(String id) {
    return Normalizer.normalize(id, Normalizer.Form.NFC).replace('\u00a0', ' ');
  }

  /** The same for ids that a reader takes for the same: one alphabet, and one kind of gap. */
  private static String shape(String id) {
    String plain = INVISIBLE.matcher(Normalizer.normalize(id, Normalizer.Form.NFKC)).replaceAll("");
    return SEPARATORS.matcher(latin(plain)).replaceAll(" ").replace('’', '\'');
  }

  private static String latin(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      int twin = FOREIGN.indexOf(letters[i]);
      letters[i] = twin < 0 ? letters[i] : LATIN.charAt(twin);
    }
    return new String(letters);
  }

  private Spelt first(Cell cell) {
    if (cell.value().kind() == Value.Kind.DATE || cell.value().kind() == Value.Kind.DURATION) {
      remarks.notice(
          "date as id",
          cell.says(
              "the spreadsheet has made a date or a time of this id, which is read as "
                  + cell.quoted()
                  + ". To keep an id as it is typed, format its cell as text."));
    } else if (cell.value().kind() == Value.Kind.UNCALCULATED
        || cell.text().matches("#[A-Z/0]+[!?]|#N/A")) {
      remarks.fault(
          cell.says(
              "this id is a formula that has no value. Mend it in the spreadsheet, recalculate and save."));
    }
    return new Spelt(cell);
  }

  private void describe(Spelt spelt, Table table, Table.Row row) {
    Column partner = table.column(field == Field.VEHICLE ? Field.LINE : Field.VEHICLE);
    for (Column column : table.columns()) {
      Cell cell = row.get(column);
      if (column.field().isId() || cell.isEmpty()) {
        continue;
      }
      if (column.field().owner() == field.owner() && column.heading().resource().isEmpty()) {
        spelt.figures.putIfAbsent(column.field(), cell.value());
      } else if (partner != null && column.field() == Field.TIME) {
        spelt.partners.add(row.get(partner).text());
      }
    }
  }

  private void compare(List<Spelt> spellings, boolean asWritten) {
    List<Spelt> kept = new ArrayList<>();
    for (Spelt spelt : spellings) {
      Spelt same =
          kept.stream()
              .filter(other -> !asWritten && areOne(other, spelt))
              .findFirst()
              .orElse(null);
      Cell cell = spelt.cell;
      if (same != null) {
        idByText.replaceAll((text, id) -> id.equals(cell.text()) ? same.cell.text() : id);
        same.figures.putAll(spelt.figures);
        same.partners.addAll(spelt.partners);
        remarks.notice(
            "one id",
            cell.says(
                "%s and %s in %s%s count as one %s. If they are two, give them different names, or give --as-written."
                    .formatted(
                        cell.quoted(),
                        same.cell.quoted(),
                        same.cell.seenFrom(cell),
                        difference(cell, same.cell),
                        field.header())));
        continue;
      }
      if (!kept.isEmpty()) {
        Cell other = kept.get(0).cell;
        remarks.notice(
            "two ids",
            cell.says(
                "%s and %s in %s%s count as two %ss. If they are one, spell them alike."
                    .formatted(
                        cell.quoted(),
                        other.quoted(),
                        other.seenFrom(cell),
                        difference(cell, other),
                        field.header())));
      }
      kept.add(spelt);
    }
  }

  private static String difference(Cell one, Cell other) {
    return latin(one.text()).equals(latin(other.text()))
        ? ", which have letters of different alphabets,"
        : "";
  }

  /** Nothing speaks against it, and they look the same or one of them is nothing by itself. */
  private static boolean areOne(Spelt one, Spelt other) {
    boolean agree =
        Collections.disjoint(one.partners, other.partners)
            && one.figures.entrySet().stream()
                .allMatch(
                    figure ->
                        other
                            .figures
                            .getOrDefault(figure.getKey(), figure.getValue())
                            .equals(figure.getValue()));
    return agree
        && (one.figures.isEmpty()
            || other.figures.isEmpty()
            || shape(one.cell.text()).equals(shape(other.cell.text())));
  }

  private interface Visitor {
    void visit(Table table, Table.Row row, Cell id);
  }

  private void forEachId(List<Table> tables, Visitor visitor) {
    for (Table table : tables) {
      Column column = table.column(field);
      for (Table.Row row :
          column == null || table.kind() == Table.Kind.SCHEDULE
              ? List.<Table.Row>of()
              : table.rows()) {
        Cell cell = row.get(Objects.requireNonNull(column));
        if (!cell.isEmpty()) {
          visitor.visit(table, row, cell);
        }
      }
    }
  }
}
