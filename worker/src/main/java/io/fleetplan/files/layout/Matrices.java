package io.fleetplan.files.layout;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.layout.Matrix.Content;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Field.Owner;
import io.fleetplan.files.words.Heading.Certainty;
import io.fleetplan.files.words.Headings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Settles, from each other and from the lists, which way round matrices are and what they hold. */
final class Matrices {
  private final List<Matrix> matrices;
  private final Headings headings;
  private final Remarks remarks;
  private final Set<String> vehicles = new HashSet<>();
  private final Set<String> lines = new HashSet<>();
  private final Set<String> limited = new HashSet<>();
  private final Set<Field> given = EnumSet.noneOf(Field.class);
  private final Map<Matrix, Content> contents = new HashMap<>();

  Matrices(List<Matrix> matrices, List<Table> lists, Headings headings, Remarks remarks) {
    this.matrices = new ArrayList<>(matrices);
    this.headings = headings;
    this.remarks = remarks;
    lists.forEach(this::learn);
  }

  Map<Block, List<Table>> tables() {
    matrices.removeIf(this::isUnrelated);
    Map<Matrix, Owner> rows = new HashMap<>();
    for (Matrix matrix : matrices) {
      rowsByKnownNames(matrix)
          .or(matrix::statedRows)
          .ifPresent(owner -> orient(matrix, owner, rows));
    }
    for (Matrix matrix : matrices) {
      if (!rows.containsKey(matrix)) {
        orient(matrix, rowsByKnownNames(matrix).or(matrix::namedRows).orElse(Owner.VEHICLE), rows);
      }
    }
    settleContents();
    Map<Block, List<Table>> tables = new HashMap<>();
    for (Matrix matrix : matrices) {
      tables.put(
          matrix.block(),
          new MatrixTables(matrix, headings)
              .tables(rows.getOrDefault(matrix, Owner.VEHICLE), contents.get(matrix), remarks));
    }
    return tables;
  }

  private void learn(Table table) {
    for (Column column : table.columns()) {
      if (column.heading().certainty() != Certainty.PARTLY_KNOWN) {
        given.add(column.field());
      }
      if (column.field().boundsResource()) {
        limited.add(Spelling.key(column.heading().resource()));
      } else if (column.field().isId()) {
        Set<String> ids = column.field().owner() == Owner.VEHICLE ? vehicles : lines;
        table.rows().stream()
            .map(row -> row.get(column).text())
            .distinct()
            .forEach(id -> ids.add(Spelling.key(id)));
      }
    }
  }

  /** Some other table, or a few cells of title, that shares no name with the rest. */
  private boolean isUnrelated(Matrix matrix) {
    if (matrices.size() == 1 && given.isEmpty()) {
      return false;
    }
    Set<String> others = new HashSet<>(vehicles);
    others.addAll(lines);
    for (Matrix other : matrices) {
      if (!other.equals(matrix)) {
        other.rowNames().forEach(name -> others.add(Spelling.key(name.text())));
        other.columnNames().forEach(name -> others.add(Spelling.key(name.text())));
      }
    }
    boolean isRelated =
        matrix.block().hasTwoHeaderRows
            || (matrix.hasMargins() && matrix.statedRows().isPresent())
            || (known(matrix.columnNames(), others) > 0 && known(matrix.rowNames(), others) > 0)
            || (matrix.namedContent().isPresent()
                && !(given.contains(Field.TIME) && given.contains(Field.COST)));
    if (!isRelated) {
      remarks.notice(
          matrix
              .corner()
              .says(
                  "the table that begins here is not one of the vehicles and lines, and is ignored."));
    }
    return !isRelated;
  }

  private Optional<Owner> rowsByKnownNames(Matrix matrix) {
    long forVehicles = known(matrix.rowNames(), vehicles) + known(matrix.columnNames(), lines);
    long forLines = known(matrix.rowNames(), lines) + known(matrix.columnNames(), vehicles);
    // Vehicles and lines may both be numbered from 1, so a matrix's own word comes first then.
    boolean isClear =
        forVehicles != forLines
            && (Math.min(forVehicles, forLines) == 0 || matrix.statedRows().isEmpty());
    return isClear
        ? Optional.of(forVehicles > forLines ? Owner.VEHICLE : Owner.LINE)
        : Optional.empty();
  }

  private void orient(Matrix matrix, Owner rowsAre, Map<Matrix, Owner> rows) {
    rows.put(matrix, rowsAre);
    matrix
        .rowNames()
        .forEach(
            name -> (rowsAre == Owner.VEHICLE ? vehicles : lines).add(Spelling.key(name.text())));
    matrix
        .columnNames()
        .forEach(
            name -> (rowsAre == Owner.VEHICLE ? lines : vehicles).add(Spelling.key(name.text())));
    new MatrixTables(matrix, headings)
        .tables(rowsAre, null, new Remarks()).stream()
            .map(table -> table.without(column -> column.field().isId()))
            .forEach(this::learn);
  }

  private void settleContents() {
    List<Matrix> unnamed = new ArrayList<>();
    for (Matrix matrix : matrices.stream().filter(Matrix::needsContent).toList()) {
      matrix
          .tentativeContent()
          .filter(content -> limited.contains(Spelling.key(content.heading().resource())))
          .findFirst()
          .or(matrix::namedContent)
          .or(() -> matrix.contentByUnits().map(this::content))
          .ifPresentOrElse(content -> hold(matrix, content), () -> unnamed.add(matrix));
    }
    List<Matrix> withBudgets = unnamed.stream().filter(Matrix::hasBudgets).toList();
    if (!given.contains(Field.TIME) && withBudgets.size() == 1) {
      assume(withBudgets.get(0), Field.TIME, "it has the vehicles' available time beside it");
      unnamed.removeAll(withBudgets);
    }
    if (unnamed.size() == 1 && given.contains(Field.TIME) != given.contains(Field.COST)) {
      assume(
          unnamed.remove(0),
          given.contains(Field.TIME) ? Field.COST : Field.TIME,
          "no other table does");
    }
    for (Matrix matrix : unnamed) {
      if (given.contains(Field.TIME) && given.contains(Field.COST)) {
        remarks.notice(
            matrix
                .corner()
                .says(
                    "nothing says what this matrix holds, so its body is ignored. If it matters, write its field in this cell."));
      } else {
        remarks.fault(
            matrix
                .corner()
                .says(
                    "this looks like a matrix of vehicles by lines, but nothing says what it holds. Write Time or Cost in this cell. If it is a list, say what its columns hold with --column \"HEADER=FIELD\"."));
      }
    }
  }

  private void assume(Matrix matrix, Field field, String reason) {
    hold(matrix, content(field));
    remarks.notice(
        matrix
            .corner()
            .says(
                "this matrix is taken to give each trip's %s, since %s. If it does not, write what it holds in this cell."
                    .formatted(field.header(), reason)));
  }

  private void hold(Matrix matrix, Content content) {
    contents.put(matrix, content);
    given.add(content.heading().fields().get(0));
  }

  private Content content(Field field) {
    return new Content(field.header(), headings.of(field.header()));
  }

  private static long known(List<Cell> names, Set<String> keys) {
    return Matrix.count(names, name -> !name.isEmpty() && keys.contains(Spelling.key(name)));
  }
}
