package io.fleetplan.files.layout;

import io.fleetplan.files.layout.Block.Span;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Headings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a sheet into blocks, which may stand below or beside each other. A block begins at a header
 * and takes the cells below it, across empty rows, until another header stands in its columns.
 */
final class BlockFinder {
  private static final int MOST_TITLES = 3;

  /**
   * @param settings labels such as "Change cost", each with its amount to the right
   * @param strays the first cell of each run of cells, below the first header, that no block has
   */
  record Found(List<Block> blocks, List<Cell> settings, List<Cell> strays) {}

  private final Sheet sheet;
  private final Headings headings;
  private final HeaderRows headers;
  private final Found found = new Found(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  private final List<Block> open = new ArrayList<>();

  private BlockFinder(Sheet sheet, Headings headings) {
    this.sheet = sheet;
    this.headings = headings;
    this.headers = new HeaderRows(sheet, headings);
  }

  static Found find(Sheet sheet, Headings headings) {
    BlockFinder finder = new BlockFinder(sheet, headings);
    for (int row = 0; row < sheet.height(); row++) {
      finder.take(row);
    }
    return finder.found;
  }

  private void take(int row) {
    List<Span> runs = headers.runs(row);
    List<Span> rest = new ArrayList<>();
    for (Span span : mayHoldHeader(row, runs) ? headers.joined(row, runs) : runs) {
      Block above = open.stream().filter(span::overlaps).findFirst().orElse(null);
      Span wide = headers.withCorner(row, span, above);
      Block filled = above == null || above.rows.isEmpty() ? null : above;
      if (isSetting(row, span, filled)) {
        found.settings.add(sheet.cell(row, span.first()));
      } else if (headers.isCaption(row, span) || (above != null && isPartOfRow(row, span, above))) {
        rest.add(span);
      } else if (headers.groupsPairFields(row, wide)) {
        begin(row, wide);
      } else if (headers.isList(row, wide) || headers.isMatrix(row, wide, above)) {
        if (above == null || !repeatsHeader(row, wide, above)) {
          begin(row, wide);
        }
      } else {
        rest.add(span);
      }
    }
    for (Block block : open) {
      if (block.headerRow < row && rest.stream().anyMatch(span -> span.overlaps(block))) {
        block.rows.add(row);
      }
    }
    rest.forEach(span -> noteStrays(row, span));
  }

  /** Spares nearly every row of data the search for a header that has gaps. */
  private boolean mayHoldHeader(int row, List<Span> runs) {
    return runs.stream().anyMatch(run -> headers.hasNoFigure(row, run));
  }

  private boolean isSetting(int row, Span span, @Nullable Block above) {
    int amount = span.first() + 1;
    if (span.last() < amount
        || Figure.of(sheet.value(row, amount)) == null
        || !headers.hasNoFigure(row, new Span(amount + 1, span.last()))) {
      return false;
    }
    Heading label = headings.of(sheet.value(row, span.first()).text());
    boolean standsApart = above == null || headers.followsGap(row, span) || followsSetting(row);
    boolean isOfRequest =
        label.fields().stream()
            .anyMatch(field -> field.owner() == Field.Owner.REQUEST && field.measure().isAmount());
    boolean isListed =
        above != null && headings.of(above.header(above.first).text()).names(Field.RESOURCE);
    return isOfRequest
        && (standsApart || (label.isKnown() && !isListed && label.fields().size() == 1));
  }

  /**
   * A row with empty cells is still one row, even if some of it, such as "Van" and "Daily", could
   * be a header.
   */
  private boolean isPartOfRow(int row, Span span, Block block) {
    Span whole = block.span();
    return span.first() > block.first
        ? !sheet.value(row, block.first).isEmpty() && !headers.hasNoFigure(row, whole)
        : !headers.followsGap(row, span)
            && headers.hasNoFigure(row, span)
            && !headers.hasNoFigure(row, whole);
  }

  private boolean followsSetting(int row) {
    return !found.settings.isEmpty()
        && found.settings.get(found.settings.size() - 1).row() == row - 1;
  }

  /** A header that comes again on each printed page, unlike one under a new title. */
  private boolean repeatsHeader(int row, Span span, Block block) {
    return span.last() == block.last
        && block
            .columns()
            .allMatch(at -> sheet.value(row, at).equals(sheet.value(block.headerRow, at)))
        && headers.isList(row, span)
        && !headers.titleNamesPairs(row, span);
  }

  private void begin(int row, Span span) {
    boolean hasNamesAbove = headers.repeatsPairFields(row, span);
    boolean hasFieldsAbove = headers.groupsPairFields(row, span);
    int top = hasNamesAbove || hasFieldsAbove ? row - 1 : row;
    List<String> titles = new ArrayList<>();
    for (int at = headers.rowAbove(top, span);
        at >= 0 && titles.size() < MOST_TITLES;
        at = headers.rowAbove(at, span)) {
      Optional<String> title = headers.title(at, span);
      if (title.isEmpty()
          || hasFiguresOfWiderBlock(at, span)
          || (top - at > 1 && endsBlock(at, span))) {
        break;
      }
      titles.add(title.get());
      top = at;
    }
    int from = top;
    for (Block block : open) {
      while (span.overlaps(block)
          && !block.rows.isEmpty()
          && block.rows.get(block.rows.size() - 1) >= from) {
        block.rows.remove(block.rows.size() - 1);
      }
    }
    found.strays.removeIf(cell -> cell.row() >= from && cell.column() <= span.last());
    open.removeIf(span::overlaps);
    Block block = new Block(sheet, row, span, titles, hasNamesAbove, hasFieldsAbove);
    open.add(block);
    found.blocks.add(block);
  }

  /** A lone name right below a block's rows, with a gap after it, is that block's last row. */
  private boolean endsBlock(int row, Span span) {
    return !headers.followsGap(row, span)
        && open.stream()
            .anyMatch(
                block -> span.overlaps(block) && block.rows.size() > 1 && block.rows.contains(row))
        && headers.title(row - 1, span).isEmpty();
  }

  /** A narrow table sees only one cell of such a row, as it would of a title. */
  private boolean hasFiguresOfWiderBlock(int row, Span span) {
    return open.stream()
        .anyMatch(block -> span.overlaps(block) && !headers.hasNoFigure(row, block.span()));
  }

  private void noteStrays(int row, Span span) {
    IntStream outside =
        span.columns().filter(at -> open.stream().noneMatch(new Span(at, at)::overlaps));
    if (!open.isEmpty()) {
      outside
          .filter(at -> !sheet.value(row, at).equals(Value.EMPTY))
          // A number that is merged across columns stands in each of them.
          .filter(at -> sheet.isCsv() || !sheet.value(row, at).equals(sheet.value(row, at - 1)))
          .findFirst()
          .ifPresent(at -> found.strays.add(sheet.cell(row, at)));
    }
  }
}
