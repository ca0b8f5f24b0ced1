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
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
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
    List<Matrix> matrices = matrices(blocks);
    Map<Block, Table> lists = new LinkedHashMap<>();
    blocks.forEach(block -> lists.put(block, Lists.of(block, headings)));
    matrices.forEach(matrix -> lists.remove(matrix.block()));

    Map<Block, List<Table>> byBlock = new HashMap<>();
    Keys.found(lists, remarks)
        .forEach((block, list) -> byBlock.put(block, Lists.recognised(list, headings)));
    List<Table> settings =
        sheets.stream()
            .flatMap(sheet -> found(sheet).settings().stream())
            .map(this::setting)
            .toList();
    Supplier<List<Table>> all =
        () ->
            Stream.concat(
                    blocks.stream()
                        .flatMap(block -> byBlock.getOrDefault(block, List.of()).stream()),
                    settings.stream())
                .toList();
    if (!matrices.isEmpty()) {
      byBlock.putAll(new Matrices(matrices, all.get(), headings, remarks).tables());
    }
    sheets.forEach(sheet -> tellOfUnread(sheet, remarks));
    return Mapping.of(all.get(), remarks).stream()
        .map(table -> TitleUnits.applied(table, remarks))
        .toList();
  }

  /**
   * A block that is not evidently a matrix is one if its headers are another's vehicles or lines.
   */
  private List<Matrix> matrices(List<Block> blocks) {
    Set<Field> listed =
        blocks.stream()
            .flatMap(
                block ->
                    block.columns().skip(1).mapToObj(at -> headings.of(block.header(at).text())))
            .filter(Heading::isKnown)
            .map(Heading::ofPairs)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    Set<String> names = new HashSet<>();
    for (Block block : blocks.size() > 1 ? blocks : List.<Block>of()) {
      Matrix matrix = new Matrix(block, headings, Set.of());
      if (matrix.isEvident(listed)) {
        matrix.names().forEach(names::add);
      } else {
        block
            .columns()
            .filter(
                at ->
                    at == block.first
                        ? !headings.of(block.header(at).text()).isFigure()
                        : headings.of(block.header(at).text()).namesId())
            .forEach(
                at ->
                    block.rows.stream()
                        .map(row -> block.sheet.value(row, at).text())
                        .distinct()
                        .map(Spelling::key)
                        .forEach(names::add));
      }
    }
    return blocks.stream()
        .map(block -> new Matrix(block, headings, names))
        .filter(
            matrix ->
                matrix.isEvident(listed)
                    || (matrix.mayBe() && Matrix.known(matrix.columnNames(), names) > 0))
        .toList();
  }

  /** Whether the sheet has anything that looks like a header. */
  public boolean hasHeader(Sheet sheet) {
    return !found(sheet).blocks().isEmpty();
  }

  private Table setting(Cell label) {
    Heading heading = headings.of(label.text());
    Field field =
        heading.fields().stream()
            .filter(meant -> meant.owner() == Field.Owner.REQUEST)
            .findFirst()
            .orElseThrow();
    return Lists.setting(label, label.column() + 1, heading, field);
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
    for (Block block : found.blocks()) {
      block.rows.stream()
          .filter(sheet::hidesRow)
          .findFirst()
          .ifPresent(
              row ->
                  remarks.notice(
                      "%s: hidden rows, such as row %s, are read like the others. Delete those that do not count."
                          .formatted(sheet.place(), row + 1)));
      block
          .columns()
          .filter(sheet::hidesColumn)
          .forEach(
              at ->
                  remarks.noticeOnce(
                      sheet.place() + " hides " + at,
                      () ->
                          block
                              .header(at)
                              .says(
                                  "this hidden column is read like the others. Delete it if it does not count.")));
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
