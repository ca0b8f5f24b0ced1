package io.fleetplan.files.tables;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.layout.Table.Row;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Takes the rows and columns of totals out of tables. One is known by a label that says only
 * "total", by a lesser label and one sum, or by two sums. A name that other rows plan with is no
 * total.
 */
final class Totals {
  private enum Label {
    NONE,
    LESSER,
    TOTAL
  }

  private final Remarks remarks;
  private final Map<String, Label> labels = new HashMap<>();
  private final Set<Row> dropped = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The names of the totals so far. */
  private final Set<String> summaries = new HashSet<>();

  /** The names that have rates. */
  private final Set<String> planned = new HashSet<>();

  private Totals(Remarks remarks) {
    this.remarks = remarks;
  }

  /** The rates come first, since they show which names are real. */
  static List<Table> removed(List<Table> tables, Remarks remarks) {
    Totals totals = new Totals(remarks);
    Set<String> listed =
        tables.stream()
            .filter(table -> table.kind() == Table.Kind.LIST && table.keys().size() == 1)
            .flatMap(table -> table.rows().stream().flatMap(row -> names(table, row).stream()))
            .collect(Collectors.toSet());
    totals.judgeMatrices(tables);
    tables.stream()
        .filter(
            table ->
                table.kind() != Table.Kind.MATRIX
                    && table.kind() != Table.Kind.MARGIN
                    && !table.keys().isEmpty())
        .sorted(Comparator.comparing(table -> !table.isOfPairs()))
        .forEach(table -> totals.judgeList(table, listed));
    return tables.stream()
        .map(
            table ->
                table.withRows(
                    table.rows().stream().filter(row -> !totals.dropped.contains(row)).toList()))
        .toList();
  }

  private void judgeList(Table table, Set<String> listed) {
    List<Row> rows = table.rows();
    Column first = Collections.min(table.keys(), Comparator.comparingInt(Column::index));
    // Each is true if it is a total whatever its names.
    Map<Row, Boolean> suspects = new LinkedHashMap<>();
    int section = 0;
    int run = 0;
    for (int at = 0; at < rows.size(); at++) {
      Row row = rows.get(at);
      List<String> names = names(table, row);
      Label label = label(table, row, names, first);
      boolean isLast = at == rows.size() - 1 || !hasFigures(table, rows.get(at + 1));
      boolean endsRun = isLast || !rows.get(at + 1).get(first).text().equals(row.get(first).text());
      if (table.isOfPairs()
          && table.columns().stream().allMatch(column -> Sums.isZero(row.get(column), column))) {
        dropped.add(row);
        remarks.noticeOnce(
            "zero rows",
            () ->
                row.get(first)
                    .says(
                        "this row has only zeros, as formulas that refer to empty cells give, and is ignored. So are others like it."));
      } else if (hasFigures(table, row)
          && (label != Label.NONE || isLast || (endsRun && at - run > 1))) {
        int least = label == Label.NONE ? 2 : 1;
        Stream<Row> all =
            rows.stream().filter(other -> other != row && !suspects.containsKey(other));
        boolean addsUp =
            Sums.addsUp(table, row, rows.subList(run, at), least)
                || ((label != Label.NONE || isLast)
                    && (Sums.addsUp(table, row, rows.subList(section, at), least)
                        || Sums.addsUp(table, row, all.toList(), least)));
        // Only the first id may be left out as under a merged cell.
        boolean lacksId =
            table.givesRate(row)
                && names.size() == 1
                && (label == Label.TOTAL || !row.get(first).isEmpty());
        if (addsUp || label == Label.TOTAL || (lacksId && label == Label.LESSER)) {
          suspects.put(row, lacksId || (addsUp && label == Label.TOTAL));
          section = at + 1;
        } else if (isLast
            && at > 1
            && !table.givesRate(row)
            && !planned.containsAll(names)
            && Sums.addsUp(table, row, rows.subList(0, at), 1)) {
          doubt(table, row, "one sum could be chance");
        }
      }
      if (!suspects.containsKey(row) && !dropped.contains(row) && table.givesRate(row)) {
        planned.addAll(names);
      }
      run = endsRun ? at + 1 : run;
    }
    suspects.forEach((row, isSure) -> settle(table, row, isSure, listed));
  }

  private Label label(Table table, Row row, List<String> names, Column first) {
    Label own = names.stream().map(this::label).max(Comparator.naturalOrder()).orElse(Label.LESSER);
    if (own == Label.TOTAL) {
      return own;
    }
    if (table.givesRate(row) && !names.isEmpty()) {
      // Max may be a driver and "Total refinery" a line, so they are labels only where the second
      // id is left out.
      boolean isAlone = names.size() == 1 && !row.get(first).isEmpty();
      return isAlone && (own == Label.LESSER || names.get(0).matches("(?i).(min|max)"))
          ? Label.LESSER
          : Label.NONE;
    }
    return hasNamelessFigure(table, row) || !Collections.disjoint(names, summaries)
        ? Label.LESSER
        : own;
  }

  private void settle(Table table, Row row, boolean isSure, Set<String> listed) {
    List<String> names = names(table, row);
    boolean isLabelled = names.stream().anyMatch(name -> label(name) == Label.TOTAL);
    boolean isReal =
        !isSure
            && !names.isEmpty()
            && (planned.containsAll(names)
                || (table.givesRate(row)
                    && (isLabelled
                        ? names.stream().anyMatch(planned::contains)
                        : names.stream()
                            .allMatch(name -> planned.contains(name) || listed.contains(name)))));
    if (!isReal) {
      dropped.add(row);
      names.stream()
          .filter(name -> !planned.contains(name))
          .flatMap(name -> Stream.of("V", "L").map(whose -> whose + name.substring(1)))
          .forEach(summaries::add);
      tell(cell(table, row));
    } else if (table.givesRate(row)) {
      planned.addAll(names);
      doubt(table, row, "other rows plan with its names");
    }
  }

  /** A name is a total only if it is one in each matrix that has it. */
  private void judgeMatrices(List<Table> tables) {
    Map<String, Boolean> areTotals = new HashMap<>();
    for (Table matrix :
        tables.stream().filter(table -> table.kind() == Table.Kind.MATRIX).toList()) {
      matrix.keys().forEach(axis -> judgeAxis(matrix, axis, areTotals));
    }
    // What has a budget or trips of its own is planned, unless its label says otherwise.
    for (Table table : tables.stream().filter(table -> table.keys().size() == 1).toList()) {
      table.rows().stream()
          .filter(row -> hasFigures(table, row))
          .flatMap(row -> names(table, row).stream())
          .filter(name -> label(name) == Label.NONE)
          .forEach(name -> areTotals.replace(name, false));
    }
    areTotals.forEach((name, isTotal) -> (isTotal ? summaries : planned).add(name));
    Set<String> told = new HashSet<>();
    for (Table table :
        tables.stream()
            .filter(table -> table.kind() == Table.Kind.MATRIX || table.kind() == Table.Kind.MARGIN)
            .toList()) {
      for (Column axis : summaries.isEmpty() ? List.<Column>of() : table.keys()) {
        for (Row row : table.rows()) {
          if (summaries.contains(name(row, axis))
              && dropped.add(row)
              && told.add(name(row, axis))) {
            tell(row.get(axis));
          }
        }
      }
    }
  }

  private void judgeAxis(Table matrix, Column axis, Map<String, Boolean> areTotals) {
    Map<String, List<Row>> byName =
        matrix.rows().stream()
            .collect(
                Collectors.groupingBy(
                    row -> name(row, axis), LinkedHashMap::new, Collectors.toList()));
    int left = byName.size();
    for (Map.Entry<String, List<Row>> named : byName.entrySet()) {
      List<Row> own = named.getValue();
      Label label = own.get(0).get(axis).isEmpty() ? Label.LESSER : label(named.getKey());
      boolean isLast = --left == 0;
      boolean mayBeSums =
          byName.size() > 2 && (label == Label.LESSER || (isLast && own.size() > 1));
      areTotals.merge(
          named.getKey(),
          label == Label.TOTAL
              || (mayBeSums && Sums.addUp(matrix.figures().get(0), own, byName.values())),
          Boolean::logicalAnd);
    }
  }

  /**
   * Whether it has a figure for a vehicle or a line that it does not name, and that no merged cell
   * can.
   */
  private static boolean hasNamelessFigure(Table table, Row row) {
    return !table.givesRate(row)
        && table.keys().stream()
            .anyMatch(
                key ->
                    row.get(key).isEmpty()
                        && table.columns().stream()
                            .anyMatch(
                                column ->
                                    column.field().owner() == key.field().owner()
                                        && !row.get(column).isEmpty()));
  }

  private static boolean hasFigures(Table table, Row row) {
    return table.columns().stream()
        .anyMatch(column -> !column.field().isId() && !row.get(column).isEmpty());
  }

  private Label label(String name) {
    return labels.computeIfAbsent(
        name,
        key ->
            Words.saysOnlyTotal(key.substring(1))
                ? Label.TOTAL
                : Words.maySummarise(key.substring(1)) ? Label.LESSER : Label.NONE);
  }

  private static List<String> names(Table table, Row row) {
    return table.keys().stream()
        .filter(key -> !row.get(key).isEmpty())
        .map(key -> name(row, key))
        .toList();
  }

  /** After a letter for whose it is, since a vehicle and a line may have one name. */
  private static String name(Row row, Column key) {
    return key.field().name().charAt(0) + row.get(key).text();
  }

  /** The id that is most like a label. */
  private Cell cell(Table table, Row row) {
    return row.get(
        Collections.max(
            table.keys(),
            Comparator.<Column, Label>comparing(key -> label(name(row, key)))
                .thenComparing(key -> !row.get(key).isEmpty())));
  }

  private void tell(Cell label) {
    remarks.notice(
        "total",
        label.says(
            (label.isEmpty() ? "this" : label.quoted())
                + " is taken for a total, and is not planned. If it is a real vehicle or line, give --as-written."));
  }

  private void doubt(Table table, Row row, String reason) {
    Cell label = cell(table, row);
    remarks.notice(
        "doubtful total",
        label.says(
            "%s is planned like any other row, since %s. If it is a total, remove it."
                .formatted(label.quoted(), reason)));
  }
}
