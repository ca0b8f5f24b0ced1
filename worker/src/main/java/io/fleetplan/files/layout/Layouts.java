package io.fleetplan.files.layout;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.layout.BlockFinder.Found;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Headings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the tables on sheets that belong together. */
public final class Layouts {
  /** The single table's columns without the optional ones, which may end a row empty. */
  private static final int ALWAYS_FILLED = 6;

  private final Headings headings;
  private final Map<Sheet, Found> bySheet = new HashMap<>();

  public Layouts(Headings headings) {
    this.headings = headings;
  }

  /** In the order in which they stand. The remarks are told of all that is left unread. */
  public List<Table> tables(List<Sheet> sheets, Remarks remarks) {
    List<Block> blocks =
        sheets.stream()
            .flatMap(sheet -> found(sheet).blocks().stream())
            .filter(block -> !block.rows.isEmpty())
            .toList();
    Map<Block, List<Table>> byBlock = new LinkedHashMap<>();
    blocks.forEach(block -> byBlock.put(block, List.of()));
    Headings known =
        blocks.size() > 1 ? JoiningColumns.learnt(blocks, headings, remarks) : headings;
    Set<String> names = blocks.size() > 1 ? names(blocks, known) : Set.of();
    List<Matrix> matrices = new ArrayList<>();
    for (Block block : blocks) {
      Matrix matrix = new Matrix(block, known, names);
      if (matrix.isEvident()
          || (matrix.mayBe()
              && Matrix.count(matrix.columnNames(), name -> names.contains(Spelling.key(name)))
                  > 0)) {
        matrices.add(matrix);
      } else {
        byBlock.put(block, ListLayout.tables(block, known, remarks));
      }
    }
    List<Table> settings =
        sheets.stream()
            .flatMap(sheet -> found(sheet).settings().stream())
            .map(this::setting)
            .toList();
    if (!matrices.isEmpty()) {
      List<Table> lists =
          Stream.concat(byBlock.values().stream().flatMap(List::stream), settings.stream())
              .toList();
      byBlock.putAll(new Matrices(matrices, lists, known, remarks).tables());
    }
    sheets.forEach(sheet -> tellOfUnread(sheet, remarks));
    List<Table> all =
        Stream.concat(byBlock.values().stream().flatMap(List::stream), settings.stream()).toList();
    return OpenColumns.settled(VehicleTypes.resolved(all, remarks), remarks);
  }

  /** The keys of what is evidently a vehicle or a line. */
  private static Set<String> names(List<Block> blocks, Headings headings) {
    List<Cell> names = new ArrayList<>();
    for (Block block : blocks) {
      Matrix matrix = new Matrix(block, headings, Set.of());
      if (matrix.isEvident()) {
        names.addAll(matrix.rowNames());
        names.addAll(matrix.columnNames());
      } else if (headings.of(block.header(block.first).text()).isId()) {
        block.rows.forEach(row -> names.add(block.sheet.cell(row, block.first)));
      }
    }
    return names.stream().map(Cell::text).distinct().map(Spelling::key).collect(Collectors.toSet());
  }

  /** Whether the sheet has anything that looks like a header. */
  public boolean hasHeader(Sheet sheet) {
    return !found(sheet).blocks().isEmpty();
  }

  /** Where a table without a column of that name may be said to hold something. */
  static List<String> titles(Block block) {
    Sheet sheet = block.sheet;
    return Stream.concat(block.titles.stream(), Stream.of(sheet.name(), sheet.file().stem()))
        .toList();
  }

  static Table setting(Cell label, int amountColumn, Field field, Heading heading) {
    return new Table(
        Table.Kind.LIST,
        List.of(new Column(amountColumn, label, label.text(), field, heading)),
        List.of(column -> label.sheet().cell(label.row(), amountColumn)));
  }

  private Table setting(Cell label) {
    Heading heading = headings.of(label.text());
    Field field =
        heading.fields().stream()
            .filter(meant -> meant.owner() == Field.Owner.REQUEST)
            .findFirst()
            .orElseThrow();
    return setting(label, label.column() + 1, field, heading);
  }

  private Found found(Sheet sheet) {
    return bySheet.computeIfAbsent(
        sheet,
        first ->
            BlockFinder.find(
                MergedLabels.tidied(UnitRows.folded(sheet, headings), headings), headings));
  }

  private void tellOfUnread(Sheet sheet, Remarks remarks) {
    Found found = found(sheet);
    if (found.blocks().isEmpty() && found.settings().isEmpty() && hasFigures(sheet)) {
      remarks.notice(sheet.place() + ": no table was found here, so nothing of it is read.");
    }
    if (sheet.firstHiddenRow() >= 0 && !found.blocks().isEmpty()) {
      remarks.notice(
          "%s: hidden rows, such as row %s, are read like the others. Delete those that do not count."
              .formatted(sheet.place(), sheet.firstHiddenRow() + 1));
    }
    for (Cell stray : found.strays()) {
      if (sheet.isCsv()
          && found.blocks().stream().anyMatch(block -> stray.column() == block.last + 1)) {
        refuseWidth(stray, remarks);
      } else {
        remarks.notice(
            "stray", stray.says(stray.quoted() + " stands outside every table, and is ignored."));
      }
    }
    if (sheet.isCommaSeparated() && found.blocks().size() == 1) {
      refuseShiftedRows(found.blocks().get(0), remarks);
    }
  }

  private static boolean hasFigures(Sheet sheet) {
    for (int row = 0; row < sheet.height(); row++) {
      for (int column = 0; column < sheet.width(row); column++) {
        if (Figure.of(sheet.value(row, column)) != null) {
          return true;
        }
      }
    }
    return false;
  }

  /** An unquoted decimal comma can push nothing but an empty cell past the header. */
  private static void refuseShiftedRows(Block block, Remarks remarks) {
    Sheet sheet = block.sheet;
    int narrowest = block.rows.stream().mapToInt(sheet::width).min().orElse(0);
    int usual = Math.max(narrowest, sheet.width(block.headerRow));
    if (block.columns().count() > ALWAYS_FILLED) {
      block.rows.stream()
          .filter(row -> sheet.width(row) > usual && sheet.value(row, block.last + 1).isEmpty())
          .forEach(row -> refuseWidth(sheet.cell(row, block.last + 1), remarks));
    }
  }

  private static void refuseWidth(Cell cell, Remarks remarks) {
    remarks.fault(
        cell.says(
            "the row has more cells than the header has names. Name the column, or put quotes around a value that holds the separator."));
  }
}
