package io.fleetplan.files.tables;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.layout.Table.Row;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes the rows and columns of totals out of tables. One is known by its label or by its sums,
 * unless another table treats its name as that of a real vehicle or line.
 */
final class Totals {
  private static final List<Field> IDS = List.of(Field.VEHICLE, Field.LINE);

  private static final Set<Field> SUBTOTALLED = Set.of(Field.TRIPS, Field.TIME, Field.COST);

  /** Spellings that may be one id count as one. */
  private record Id(Field field, String key) {}

  private final Remarks remarks;
  private final Set<Row> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<String, String> keys = new HashMap<>();
  private final Map<String, Boolean> labels = new HashMap<>();

  /** How many rows of lists give a rate to each vehicle and line. */
  private final Map<Id, Integer> rates = new HashMap<>();

  /** Of the names in matrices, whether each is a total in all that have it. */
  private final Map<Id, Boolean> inMatrices = new LinkedHashMap<>();

  private Totals(Remarks remarks) {
    this.remarks = remarks;
  }

  static List<Table> removed(List<Table> tables, Remarks remarks) {
    Totals totals = new Totals(remarks);
    List<Table> lists = tables.stream().filter(table -> table.kind() == Table.Kind.LIST).toList();
    lists.forEach(table -> table.rows().forEach(row -> totals.countRate(table, row, 1)));
    lists.stream().filter(Table::isOfPairs).forEach(totals::judgeZeroRows);
    lists.forEach(totals::judgeSubtotals);
    lists.forEach(table -> totals.judgeList(table, true));
    tables.stream().filter(table -> table.kind() == Table.Kind.MATRIX).forEach(totals::judgeMatrix);
    totals.keepListedNames(lists);
    lists.forEach(table -> totals.judgeList(table, false));
    return tables.stream().map(totals::rest).toList();
  }

  private Table rest(Table table) {
    List<Row> rest = new ArrayList<>();
    Set<Id> told = new HashSet<>();
    for (Row row : table.rows()) {
      boolean isTotal = dropped.contains(row);
      for (Column column : table.kind() == Table.Kind.LIST ? List.<Column>of() : idColumns(table)) {
        Id id = id(row, column);
        if (inMatrices.getOrDefault(
            id,
            isLabel(row.get(column).text())
                && !rates.containsKey(id)
                && (table.kind() != Table.Kind.SCHEDULE || ids(table, row).size() < 2))) {
          isTotal = true;
          if (told.add(id)) {
            tell(row.get(column));
          }
        }
      }
      if (!isTotal) {
        rest.add(row);
      }
    }
    return new Table(table.kind(), table.columns(), rest);
  }

  private void countRate(Table table, Row row, int change) {
    if (givesRate(table, row)) {
      ids(table, row).forEach(id -> rates.merge(id, change, (a, b) -> a + b == 0 ? null : a + b));
    }
  }

  private static boolean givesRate(Table table, Row row) {
    return table.isOfPairs()
        && table.columns().stream()
            .anyMatch(
                column -> column.field().owner() == Field.Owner.PAIR && !row.get(column).isEmpty());
  }

  /** Formulas that are filled down past the data give 0 in every cell, the ids included. */
  private void judgeZeroRows(Table table) {
    for (Row row : table.rows()) {
      if (table.columns().stream().allMatch(column -> isZero(row.get(column), column))) {
        dropped.add(row);
        countRate(table, row, -1);
        remarks.noticeOnce(
            "zero rows",
            () ->
                label(table, row)
                    .says(
                        "this row has only zeros, as formulas that refer to empty cells give, and is ignored. So are others like it."));
      }
    }
  }

  private static boolean isZero(Cell cell, Column column) {
    if (column.field().isId()) {
      return cell.text().equals("0");
    }
    Figure figure = Figure.of(cell.value());
    return cell.isEmpty()
        || (figure != null && (figure.withPoint() == 0 || figure.withComma() == 0));
  }

  /** A "line" that ends each vehicle's rows, with the sum of their trips, times and costs. */
  private void judgeSubtotals(Table table) {
    Column vehicle = table.column(Field.VEHICLE);
    Column line = table.column(Field.LINE);
    if (vehicle == null || line == null || !table.has(Field.TRIPS)) {
      return;
    }
    Table summed =
        table.without(column -> !column.field().isId() && !SUBTOTALLED.contains(column.field()));
    List<Row> rows = table.rows();
    Map<Id, List<Row>> byName = new LinkedHashMap<>();
    int start = 0;
    for (int at = 0; at < rows.size(); at++) {
      Row row = rows.get(at);
      if (at == rows.size() - 1 || !id(rows.get(at + 1), vehicle).equals(id(row, vehicle))) {
        Sums sums = Sums.of(summed, row, rows.subList(start, at));
        if (sums.agree() && sums.rows() > 1 && sums.equal() == summed.figures().size()) {
          byName.computeIfAbsent(id(row, line), first -> new ArrayList<>()).add(row);
        }
        start = at + 1;
      }
    }
    byName.forEach(
        (name, ends) -> {
          if (ends.size() > 1 && ends.size() == rates.getOrDefault(name, 0)) {
            ends.forEach(row -> drop(table, row, row.get(line)));
          }
        });
  }

  private void drop(Table table, Row row, Cell label) {
    dropped.add(row);
    countRate(table, row, -1);
    tell(label);
  }

  /** The rows with rates come first, since they show which names are real. */
  private void judgeList(Table table, boolean withRates) {
    List<Row> rows = table.rows();
    int sectionStart = 0;
    for (int at = 0; at < rows.size() && !idColumns(table).isEmpty(); at++) {
      Row row = rows.get(at);
      if (!dropped.contains(row)
          && givesRate(table, row) == withRates
          && isTotal(table, at, sectionStart)) {
        drop(table, row, label(table, row));
      }
      sectionStart = dropped.contains(row) ? at + 1 : sectionStart;
    }
  }

  private boolean isTotal(Table table, int at, int sectionStart) {
    Row row = table.rows().get(at);
    List<Id> ids = ids(table, row);
    boolean givesRate = givesRate(table, row);
    String label = label(table, row).text();
    // Max may be a driver, so it is a summary only on a row of rates that lacks an id.
    boolean isLabelled =
        isLabel(label) || (givesRate && ids.size() < 2 && Words.namesExtreme(label));
    boolean isAtEnd =
        at == 0 || at >= table.rows().size() - 1 || !hasFigures(table, table.rows().get(at + 1));
    if (!isLabelled && !isAtEnd && !ids.isEmpty()) {
      return false;
    }
    int own = givesRate ? 1 : 0;
    boolean namesAreNew =
        ids.stream()
            .allMatch(id -> rates.getOrDefault(id, 0) <= own && inMatrices.getOrDefault(id, true));
    if (!isLabelled) {
      return namesAreNew
          && hasFigures(table, row)
          && isKnownBySums(table, at, sectionStart, ids.size());
    }
    if (!givesRate) {
      return namesAreNew || ids.size() == 2;
    }
    boolean isPlain = Words.saysOnlyTotal(label);
    if (ids.size() < 2 && (isPlain || namesAreNew)) {
      return true;
    }
    Sums sums = sums(table, at, sectionStart);
    if ((sums.agree() && (isPlain || sums.rows() > 1)) || (isPlain && isAtEnd && namesAreNew)) {
      return true;
    }
    if (isPlain) {
      doubt(label(table, row), "it is not the sum of other rows");
    }
    return false;
  }

  private boolean isKnownBySums(Table table, int at, int sectionStart, int names) {
    Sums sums = sums(table, at, sectionStart);
    Row row = table.rows().get(at);
    // A whole rate is a real row's mark, and one row's figure is often another's by chance.
    int evidence =
        sums.equal()
            + (sums.rows() > 1 ? 1 : 0)
            + (givesRate(table, row) && names == 2 ? -1 : 0)
            + (names == 0 ? 1 : 0);
    boolean isTotal = sums.agree() && evidence >= 2 && (sums.rows() > 1 || !givesRate(table, row));
    if (!isTotal && sums.agree() && (sums.rows() > 1 || !givesRate(table, row)) && names > 0) {
      doubt(label(table, row), "its figures could be the sums of other rows by chance");
    }
    return isTotal;
  }

  /** Against all rows, those since the last total, and those of its own vehicle or line. */
  private Sums sums(Table table, int at, int sectionStart) {
    Row row = table.rows().get(at);
    Sums section = Sums.of(table, row, others(table, sectionStart, at).toList());
    if (section.agree()) {
      return section;
    }
    List<Row> all = others(table, 0, table.rows().size()).filter(other -> other != row).toList();
    Stream<List<Row>> groups =
        idColumns(table).stream()
            .map(
                column ->
                    all.stream()
                        .filter(other -> id(other, column).equals(id(row, column)))
                        .toList());
    return Stream.concat(Stream.of(all), groups)
        .map(rows -> Sums.of(table, row, rows))
        .filter(Sums::agree)
        .findFirst()
        .orElse(section);
  }

  private Stream<Row> others(Table table, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(table.rows()::get)
        .filter(row -> !dropped.contains(row));
  }

  private void judgeMatrix(Table matrix) {
    for (Column axis : idColumns(matrix)) {
      Map<Id, List<Row>> byName = new LinkedHashMap<>();
      matrix
          .rows()
          .forEach(row -> byName.computeIfAbsent(id(row, axis), id -> new ArrayList<>()).add(row));
      List<Id> names = List.copyOf(byName.keySet());
      for (Id name : names) {
        boolean isLast = name.equals(names.get(names.size() - 1));
        String text = Objects.requireNonNull(byName.get(name)).get(0).get(axis).text();
        boolean isHinted = isLabel(text) || text.isEmpty();
        boolean isTotal =
            Words.saysOnlyTotal(text)
                || ((isLast || isHinted)
                    && Sums.addUp(matrix.figures().get(0), byName, name, isHinted));
        inMatrices.merge(name, isTotal, Boolean::logicalAnd);
      }
    }
  }

  /** A name with rates of its own, or in the midst of a list, is no total. */
  private void keepListedNames(List<Table> lists) {
    rates.keySet().forEach(id -> inMatrices.replace(id, false));
    for (Table table : lists) {
      for (int at = 0; at < table.rows().size() && idColumns(table).size() == 1; at++) {
        Id id = id(table.rows().get(at), idColumns(table).get(0));
        if (inMatrices.getOrDefault(id, false) && !sums(table, at, 0).agree()) {
          inMatrices.put(id, false);
        }
      }
    }
  }

  /** The cell that says "total", or else the row's first id, or else its first cell. */
  private Cell label(Table table, Row row) {
    List<Cell> cells = new ArrayList<>();
    for (Column column : table.columns()) {
      Cell cell = row.get(column);
      if (column.field().isId() && isLabel(cell.text())) {
        return cell;
      }
      if (!cell.isEmpty()) {
        cells.add(column.field().isId() ? 0 : cells.size(), cell);
      }
    }
    return cells.isEmpty() ? row.get(table.columns().get(0)) : cells.get(0);
  }

  private boolean isLabel(String text) {
    return !text.isEmpty() && labels.computeIfAbsent(text, Words::mentionsTotal);
  }

  private static boolean hasFigures(Table table, Row row) {
    return table.columns().stream()
        .anyMatch(column -> !column.field().isId() && !row.get(column).isEmpty());
  }

  private void tell(Cell label) {
    remarks.notice(
        "total",
        label.says(
            (label.isEmpty() ? "this" : label.quoted())
                + " is taken for a total, and is not planned. If it is a real vehicle or line, give --as-written."));
  }

  private void doubt(Cell label, String reason) {
    remarks.notice(
        "doubtful total",
        label.says(
            "%s is planned like any other row, since %s. If it is a total, remove it."
                .formatted(label.quoted(), reason)));
  }

  private static List<Column> idColumns(Table table) {
    return IDS.stream().map(table::column).filter(Objects::nonNull).toList();
  }

  private List<Id> ids(Table table, Row row) {
    return idColumns(table).stream()
        .map(column -> id(row, column))
        .filter(id -> !id.key.isEmpty())
        .toList();
  }

  private Id id(Row row, Column column) {
    return new Id(column.field(), keys.computeIfAbsent(row.get(column).text(), Ids::looseKey));
  }
}
