package io.fleetplan.files.layout;

import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Field.Owner;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Headings;
import io.fleetplan.files.words.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A block read as vehicles by lines, or lines by vehicles, with their own figures in its margins.
 */
final class Matrix {
  /** The words that say what the body holds, and what they mean. */
  record Content(String name, Heading heading) {}

  final List<Integer> footnotes = new ArrayList<>();
  final List<Integer> bodyRows = new ArrayList<>();
  final List<Integer> bodyColumns = new ArrayList<>();
  final List<Integer> marginRows = new ArrayList<>();
  final List<Integer> marginColumns = new ArrayList<>();
  final List<Integer> otherColumns = new ArrayList<>();

  private final Block block;
  private final Sheet sheet;
  private final Headings headings;
  private final Set<String> names;
  private final int nameColumn;

  /** The names are the {@link Spelling#key}s of the vehicles and lines that other tables show. */
  Matrix(Block block, Headings headings, Set<String> names) {
    this.block = block;
    this.sheet = block.sheet;
    this.headings = headings;
    this.names = names;
    this.nameColumn = nameColumn();
    for (int row : block.rows) {
      (isMargin(rowName(row)) ? marginRows : bodyRows).add(row);
    }
    dropFootnotes();
    figureColumns().forEach(at -> groupOf(at).add(at));
    takeBackNames();
  }

  /** The first, unless it numbers the rows or has their budgets, and the names follow it. */
  private int nameColumn() {
    int next = block.first + 1;
    Heading first = heading(block.first);
    boolean isAside =
        (first.isId() && !first.namesId()) || first.fields().contains(Field.AVAILABLE_TIME);
    return isAside
            && !block.hasTwoHeaderRows
            && block.holdsFigures(block.first)
            && block.holdsText(next)
            && heading(next).namesId()
        ? next
        : block.first;
  }

  private IntStream figureColumns() {
    return block
        .columns()
        .filter(at -> at > nameColumn || (at < nameColumn && heading(at).isFigure()));
  }

  /** Text alone below the last figures, unless another table has it as a name. */
  private void dropFootnotes() {
    for (int at = block.rows.size() - 1; at >= 0; at--) {
      Integer row = block.rows.get(at);
      if (figureColumns().anyMatch(column -> !sheet.value(row, column).isEmpty())) {
        return;
      }
      if (!names.contains(Spelling.key(rowName(row).text())) && bodyRows.remove(row)) {
        footnotes.add(0, row);
      }
    }
  }

  Cell corner() {
    return block.header(nameColumn);
  }

  /** "Freight" is a line's name after all if trips stand below it, and likewise a vehicle's. */
  private void takeBackNames() {
    List<Integer> columns =
        marginColumns.stream()
            .filter(
                at ->
                    !isEssential(block.header(at))
                        && marginRows.stream()
                            .anyMatch(row -> isEssential(rowName(row)) && hasFigure(row, at)))
            .toList();
    List<Integer> rows =
        marginRows.stream()
            .filter(
                row ->
                    !isEssential(rowName(row))
                        && marginColumns.stream()
                            .anyMatch(at -> isEssential(block.header(at)) && hasFigure(row, at)))
            .toList();
    move(columns, marginColumns, bodyColumns);
    move(rows, marginRows, bodyRows);
  }

  private static void move(List<Integer> moved, List<Integer> from, List<Integer> to) {
    from.removeAll(moved);
    to.addAll(moved);
    to.sort(null);
  }

  private boolean hasFigure(int row, int column) {
    return Figure.of(sheet.value(row, column)) != null;
  }

  private boolean isEssential(Cell label) {
    Heading heading = headings.of(label.text());
    return heading.isFigure() && heading.fields().stream().anyMatch(Field::isEssential);
  }

  /** "Vehicle \ Line" has the rows' word first. */
  static List<String> splitCorner(String corner) {
    return Stream.of(corner.split("[\\\\/|]", -1)).map(String::strip).toList();
  }

  private List<Integer> groupOf(int column) {
    Cell header = block.header(column);
    Heading heading = headings.of(header.text());
    if (block.hasTwoHeaderRows
        && !block.hasFieldsAbove
        && heading.isKnown()
        && heading.ofPairs() != null
        && !header.equals(columnName(column))
        && !header.value().equals(columnName(column).value())) {
      return bodyColumns;
    }
    if (isMargin(header) && (isEssential(header) || !block.holdsText(column))) {
      return marginColumns;
    }
    return header.isEmpty()
            || block.holdsText(column)
            || heading.isIgnored()
            || (block.hasFieldsAbove && contentOf(column).heading.ofPairs() == null)
        ? otherColumns
        : bodyColumns;
  }

  private boolean isMargin(Cell label) {
    Heading heading = headings.of(label.text());
    boolean isName =
        !heading.isExact()
            && (label.text().matches("[A-Za-z]")
                || (!isEssential(label) && names.contains(Spelling.key(label.text()))));
    if (isName) {
      return false;
    }
    return heading.isFigure() || heading.fields().contains(Field.LIMIT);
  }

  Block block() {
    return block;
  }

  List<Cell> rowNames() {
    return bodyRows.stream().map(this::rowName).toList();
  }

  List<Cell> columnNames() {
    return bodyColumns.stream().map(this::columnName).toList();
  }

  /** The spelling keys of its rows' and columns' names. */
  Stream<String> names() {
    return Stream.concat(rowNames().stream(), columnNames().stream())
        .map(name -> Spelling.key(name.text()));
  }

  boolean hasMargins() {
    return !marginRows.isEmpty() || !marginColumns.isEmpty();
  }

  /**
   * Whether it is more likely this than a list with some unknown columns, given the fields that any
   * header names.
   */
  boolean isEvident(Set<Field> listed) {
    List<Heading> ids = figureColumns().mapToObj(this::heading).filter(Heading::isId).toList();
    Heading corner = heading(nameColumn);
    if (block.hasTwoHeaderRows
        || (corner.hasAmounts() && block.holdsText(nameColumn) && !bodyColumns.isEmpty())) {
      return true;
    }
    boolean hasOtherId =
        ids.size() == 1
            && ids.get(0).namesId()
            && !corner.names(ids.get(0).fields().get(0))
            && !ids.get(0).fields().contains(Field.COUNT);
    if (!mayBe()
        || (hasOtherId && (corner.isKnown() || !marginColumns.isEmpty()))
        || (ids.size() > 1
            && marginColumns.stream()
                .anyMatch(at -> heading(at).names(Field.TIME) || heading(at).names(Field.COST)))) {
      return false;
    }
    return marginColumns.isEmpty()
        || !marginRows.isEmpty()
        || namedContent()
            .filter(content -> !listed.contains(content.heading.ofPairs()))
            .isPresent();
  }

  /** Whether it has a body, and no second column of ids. */
  boolean mayBe() {
    return !bodyColumns.isEmpty()
        && !heading(nameColumn).names(Field.RESOURCE)
        && otherColumns.stream()
            .noneMatch(
                at ->
                    heading(at).namesId()
                        && !heading(nameColumn).names(heading(at).fields().get(0)));
  }

  /** What its rows are, if its own margins or corner say. */
  Optional<Owner> statedRows() {
    List<String> corner = splitCorner(corner().text());
    Heading first = headings.of(corner.get(0));
    return marginColumns.stream()
        .flatMap(at -> owner(heading(at)))
        .findFirst()
        .or(
            () ->
                marginRows.stream()
                    .flatMap(row -> owner(headings.of(rowName(row).text())))
                    .map(Matrix::other)
                    .findFirst())
        .or(() -> first.namesId() ? Optional.of(first.fields().get(0).owner()) : Optional.empty());
  }

  /** How many of the names have one of these spelling keys. */
  static long known(List<Cell> names, Set<String> keys) {
    return names.stream()
        .filter(name -> !name.isEmpty() && keys.contains(Spelling.key(name.text())))
        .count();
  }

  static Owner other(Owner owner) {
    return owner == Owner.VEHICLE ? Owner.LINE : Owner.VEHICLE;
  }

  private static Stream<Owner> owner(Heading margin) {
    Set<Owner> owners =
        margin.fields().stream()
            .filter(field -> field.measure().isAmount())
            .map(Field::owner)
            .collect(Collectors.toSet());
    return owners.equals(Set.of(Owner.VEHICLE)) || owners.equals(Set.of(Owner.LINE))
        ? owners.stream()
        : Stream.empty();
  }

  /** What its corner, its title or its sheet's name say that it holds. */
  Optional<Content> namedContent() {
    List<Content> known =
        said(headings::ofTitle).filter(content -> content.heading.isKnown()).toList();
    // A corner may say "Time", and the title above it "Time per trip (min)".
    return known.stream()
        .filter(
            content ->
                content.heading.ofPairs() == known.get(0).heading.ofPairs()
                    && content.heading.scale().unit() != null)
        .findFirst()
        .or(() -> known.stream().findFirst());
  }

  /** The resource that its corner or title may name, which counts if something limits it. */
  Stream<Content> tentativeContent() {
    return said(headings::of).filter(content -> !content.heading.isKnown());
  }

  private Stream<Content> said(Function<String, Heading> reader) {
    return Stream.of(List.of(corner().text()), block.titles, List.of(sheet.name()))
        .flatMap(List::stream)
        .map(name -> new Content(name, reader.apply(name)))
        .filter(content -> content.heading.ofPairs() != null);
  }

  /** Time or cost, if the units in its cells show which. */
  Optional<Field> contentByUnits() {
    return bodyRows.stream()
        .flatMap(row -> bodyColumns.stream().map(at -> Figure.of(sheet.value(row, at))))
        .filter(Objects::nonNull)
        .map(Figure::unit)
        .filter(unit -> unit != null && (unit.isMoney() || unit.dimension() == Unit.Dimension.TIME))
        .findFirst()
        .map(unit -> unit.isMoney() ? Field.COST : Field.TIME);
  }

  boolean namesAnyFigure() {
    return Stream.concat(Stream.of(corner().text()), block.titles.stream())
        .map(headings::of)
        .anyMatch(Heading::hasAmounts);
  }

  boolean hasBudgets() {
    return Stream.concat(
            marginColumns.stream().map(this::heading),
            marginRows.stream().map(row -> headings.of(rowName(row).text())))
        .anyMatch(heading -> heading.fields().contains(Field.AVAILABLE_TIME));
  }

  boolean needsContent() {
    return !block.hasTwoHeaderRows && !bodyRows.isEmpty();
  }

  Cell rowName(int row) {
    return sheet.cell(row, nameColumn);
  }

  Cell columnName(int column) {
    return block.hasTwoHeaderRows && !block.hasFieldsAbove
        ? block.groupLabel(column)
        : block.header(column);
  }

  /** Of a column under two header rows. */
  Content contentOf(int column) {
    String label = (block.hasFieldsAbove ? block.groupLabel(column) : block.header(column)).text();
    return new Content(label, headings.of(label));
  }

  Heading heading(int column) {
    return headings.of(block.header(column).text());
  }
}
