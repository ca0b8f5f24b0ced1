package io.fleetplan.files.layout;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.layout.Matrix.Content;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Field.Owner;
import io.fleetplan.files.words.Headings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settles, from each other and from the lists, which way round matrices are and what they hold. */
final class Matrices {
  private final List<Matrix> matrices;
  private final Headings headings;
  private final Remarks remarks;
  private final Set<String> vehicles = new HashSet<>();
  private final Set<String> lines = new HashSet<>();
  private final Set<String> limited = new HashSet<>();
  private final Set<Field> given = EnumSet.noneOf(Field.class);
  private final Map<Matrix, MatrixTables> oriented = new HashMap<>();
  private final Map<Matrix, Content> contents = new HashMap<>();

  Matrices(List<Matrix> matrices, List<Table> lists, Headings headings, Remarks remarks) {
    this.matrices = new ArrayList<>(matrices);
    this.headings = headings;
    this.remarks = remarks;
    lists.forEach(this::learn);
  }

  Map<Block, List<Table>> tables() {
    matrices.removeIf(this::isUnrelated);
    matrices.forEach(
        matrix ->
            rowsByKnownNames(matrix)
                .or(matrix::statedRows)
                .ifPresent(rows -> orient(matrix, rows)));
    matrices.stream()
        .filter(matrix -> !oriented.containsKey(matrix))
        .toList()
        .forEach(matrix -> orient(matrix, rowsByKnownNames(matrix).orElse(Owner.VEHICLE)));
    settleContents();
    Map<Block, List<Table>> tables = new HashMap<>();
    for (Matrix matrix : matrices) {
      MatrixTables own = Objects.requireNonNull(oriented.get(matrix));
      tables.put(
          matrix.block(),
          Stream.concat(own.bodies(contents.get(matrix)).stream(), own.margins().stream())
              .toList());
      matrix.footnotes.forEach(
          row -> remarks.aside("remark", Table.withoutFigures(matrix.rowName(row))));
    }
    return tables;
  }

  private void learn(Table table) {
    for (Column key : table.keys()) {
      table.rows().stream()
          .map(row -> row.get(key).text())
          .distinct()
          .forEach(id -> (key.field() == Field.VEHICLE ? vehicles : lines).add(Spelling.key(id)));
      given.add(key.field());
    }
    for (Column column : table.figures()) {
      Mapping.candidates(table, column).stream()
          .limit(1)
          .forEach(likeliest -> given.add(likeliest.field()));
      if (column.heading().fields().stream().anyMatch(Field::boundsResource)) {
        limited.add(Spelling.key(column.heading().resource()));
      }
    }
  }

  /** Some other table, or a few cells of title, that shares no name with the rest. */
  private boolean isUnrelated(Matrix matrix) {
    Set<String> others =
        Stream.concat(
                Stream.concat(vehicles.stream(), lines.stream()),
                matrices.stream().filter(other -> !other.equals(matrix)).flatMap(Matrix::names))
            .collect(Collectors.toSet());
    boolean isRelated =
        (matrices.size() == 1 && given.isEmpty())
            || matrix.block().hasTwoHeaderRows
            || (matrix.hasMargins() && matrix.statedRows().isPresent())
            || (Matrix.known(matrix.columnNames(), others) > 0
                && Matrix.known(matrix.rowNames(), others) > 0)
            || (matrix.namedContent().isPresent() && !hasRates());
    if (!isRelated) {
      remarks.notice(
          matrix
              .corner()
              .says(
                  "the table that begins here is not one of the vehicles and lines, and is ignored."));
    }
    return !isRelated;
  }

  private boolean hasRates() {
    return given.contains(Field.TIME) && given.contains(Field.COST);
  }

  private Optional<Owner> rowsByKnownNames(Matrix matrix) {
    long forVehicles =
        Matrix.known(matrix.rowNames(), vehicles) + Matrix.known(matrix.columnNames(), lines);
    long forLines =
        Matrix.known(matrix.rowNames(), lines) + Matrix.known(matrix.columnNames(), vehicles);
    // Vehicles and lines may both be numbered from 1, so a matrix's own word comes first then.
    boolean isClear =
        forVehicles != forLines
            && (Math.min(forVehicles, forLines) == 0 || matrix.statedRows().isEmpty());
    return isClear
        ? Optional.of(forVehicles > forLines ? Owner.VEHICLE : Owner.LINE)
        : Optional.empty();
  }

  private void orient(Matrix matrix, Owner rowsAre) {
    MatrixTables tables = new MatrixTables(matrix, rowsAre, headings);
    oriented.put(matrix, tables);
    Stream.concat(tables.margins().stream(), tables.bodies(null).stream()).forEach(this::learn);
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
    // One that says it holds something else, such as a cost per km, holds no trips' times or costs.
    List<Matrix> silent = unnamed.stream().filter(matrix -> !matrix.namesAnyFigure()).toList();
    List<Matrix> withBudgets = silent.stream().filter(Matrix::hasBudgets).toList();
    if (!given.contains(Field.TIME) && withBudgets.size() == 1) {
      assume(withBudgets.get(0), Field.TIME, "it has the vehicles' available time beside it");
      unnamed.removeAll(withBudgets);
    }
    if (unnamed.size() == 1
        && silent.containsAll(unnamed)
        && given.contains(Field.TIME) != given.contains(Field.COST)) {
      assume(
          unnamed.remove(0),
          given.contains(Field.TIME) ? Field.COST : Field.TIME,
          "no other table does");
    }
    for (Matrix matrix : unnamed) {
      if (hasRates()) {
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
    if (content.name().equals(matrix.corner().text())
        && !headings.of(content.name()).isKnown()
        && content.heading().isKnown()) {
      remarks.notice(
          matrix
              .corner()
              .says(
                  "%s is taken to give each trip's %s, by those of its words that are known."
                      .formatted(
                          matrix.corner().quoted(), content.heading().fields().get(0).header())));
    }
    contents.put(matrix, content);
    given.add(content.heading().fields().get(0));
  }

  private Content content(Field field) {
    return new Content("(matrix)", headings.of(field.header()));
  }
}
