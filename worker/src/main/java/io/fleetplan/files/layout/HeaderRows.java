package io.fleetplan.files.layout;

import io.fleetplan.files.layout.Block.Span;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Headings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells the headers and titles on a sheet from its data. */
final class HeaderRows {
  private static final int ROWS_AHEAD = 3;

  private final Sheet sheet;
  private final Headings headings;

  HeaderRows(Sheet sheet, Headings headings) {
    this.sheet = sheet;
    this.headings = headings;
  }

  /** The stretches of a row that have no empty cell. */
  List<Span> runs(int row) {
    List<Span> runs = new ArrayList<>();
    int start = -1;
    for (int column = 0; column <= sheet.width(row); column++) {
      boolean isEmpty = isEmpty(row, column);
      if (isEmpty && start >= 0) {
        runs.add(new Span(start, column - 1));
      }
      start = isEmpty ? -1 : start < 0 ? column : start;
    }
    return runs;
  }

  /** The runs, joined where a gap lies inside one header and not between two. */
  List<Span> joined(int row, List<Span> runs) {
    Span whole = new Span(runs.get(0).first(), runs.get(runs.size() - 1).last());
    if (isOneList(row, whole) || repeatsPairFields(row, whole)) {
      return List.of(whole);
    }
    List<Span> joined = new ArrayList<>();
    for (Span run : runs) {
      Span before = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      boolean standsAlone =
          before == null
              || (run.last() > run.first()
                  && (run.first() - before.last() > 2
                      || !hasNoFigure(row, run)
                      || known(row, run).stream().anyMatch(Heading::namesId)
                      || (heading(row, run.first()).isKnown()
                          && holdsLabelsBelow(row, run.first()))));
      if (before == null || standsAlone) {
        joined.add(run);
      } else {
        joined.set(joined.size() - 1, new Span(before.first(), run.last()));
      }
    }
    return joined;
  }

  /** The span with its corner, if that is empty and has labels below it. */
  Span withCorner(int row, Span span, @Nullable Block above) {
    int first = span.first();
    if (first == 0
        || (above != null
            && !followsGap(row, span)
            && !hasNoFigure(row, span)
            && title(row - 1, new Span(first - 1, span.last())).isEmpty())) {
      return span;
    }
    int below = rowBelow(row, span);
    boolean isLeftmost = runs(row).get(0).first() == first;
    if (isLeftmost && repeatsPairFields(row, span)) {
      while (first > 0 && !isEmpty(below, first - 1)) {
        first--;
      }
    } else if (!isEmpty(below, first - 1) && (isLeftmost || isEmpty(row, first - 2))) {
      first--;
    }
    return new Span(first, span.last());
  }

  /** Known names, of which one is an id or stands for one, and no amounts. */
  boolean isList(int row, Span span) {
    if (span.first() == span.last() || !hasNoFigure(row, span)) {
      return false;
    }
    List<Heading> known = known(row, span);
    boolean hasFigure =
        known.stream()
            .anyMatch(
                heading -> heading.hasAmounts() || (heading.isFigure() && followsGap(row, span)));
    return (known.size() >= 2 && (hasFigure || known.stream().allMatch(Heading::isExact)))
        || (hasFigure && isEmpty(row, span.first()) && hasData(row, span))
        || heading(row, span.first()).names(Field.RESOURCE);
  }

  /** A corner and names, above a label and amounts, where that cannot be a row of {@code above}. */
  boolean isMatrix(int row, Span span, @Nullable Block above) {
    Span names = new Span(span.first() + 1, span.last());
    if (names.first() > names.last()) {
      return false;
    }
    Value cornerValue = sheet.value(row, span.first());
    boolean followsGap =
        followsGap(row, span)
            || (title(row - 1, span).isPresent()
                && followsGap(row - 1, span)
                && heading(row, span.first()).isKnown());
    boolean isFirstRow = above != null && above.rows.isEmpty() && !followsGap;
    if (above != null
        && !followsGap
        && !repeatsNames(row, names, above)
        && !hasNoFigure(row, names)) {
      return !isFirstRow && titleNamesPairs(row, span) && hasData(row, span);
    }
    Heading corner = heading(row, span.first());
    boolean namesPairs =
        (corner.isKnown() && corner.ofPairs() != null) || titleNamesPairs(row, span);
    boolean isApart = above == null || followsGap || title(row - 1, span).isPresent() || namesPairs;
    if (!isApart || !hasData(row, span)) {
      return false;
    }
    if (above != null && !above.rows.isEmpty() && repeatsNames(row, names, above)) {
      return true;
    }
    if (hasNoFigure(row, names)) {
      return above == null
          || above.rows.isEmpty()
          || (followsGap && namesPairs)
          || names.columns().anyMatch(at -> isOutOfPlace(row, at, above));
    }
    // Lines often go by numbers, and then only the corner or a title tells a header from data.
    boolean isCorner =
        cornerValue.isEmpty()
            ? above == null || !isOneList(above.headerRow, above.span())
            : cornerValue.text().matches("(?s).+[\\\\/].+")
                ? Matrix.splitCorner(cornerValue.text()).stream()
                    .anyMatch(part -> headings.of(part).isId())
                : corner.isId()
                    && (above == null
                        || corner.isExact()
                        || cornerValue.equals(above.header(above.first).value()));
    boolean isMargin = above != null && corner.isFigure() && corner.ofPairs() == null;
    return (namesPairs && !isMargin && !isFirstRow) || (isCorner && !isFirstRow);
  }

  /** Time, Cost, Time, Cost below a row of names. */
  boolean repeatsPairFields(int row, Span span) {
    List<Heading> known = known(row, span);
    List<Heading> ofPairs = known.stream().filter(heading -> heading.ofPairs() != null).toList();
    return !followsGap(row, span)
        && span.columns().filter(at -> !isEmpty(row - 1, at)).count() > 1
        && known.stream().filter(Heading::isId).count() <= 1
        && ofPairs.stream().distinct().count() * 2 <= ofPairs.size()
        && !ofPairs.isEmpty();
  }

  /** The same names below "Time" and again below "Cost". */
  boolean groupsPairFields(int row, Span span) {
    int[] starts =
        span.columns()
            .filter(at -> isEmpty(row - 1, at + 1) && !isEmpty(row - 1, at))
            .filter(at -> heading(row - 1, at).isKnown() && heading(row - 1, at).ofPairs() != null)
            .toArray();
    return starts.length > 1
        && !isEmpty(row, starts[0] + 1)
        && sheet.value(row, starts[0]).equals(sheet.value(row, starts[1]));
  }

  /** A matrix's title, and beside it a word such as "Route" that stands above all the names. */
  boolean isCaption(int row, Span span) {
    int first = span.first();
    return !isEmpty(row, first)
        && isEmpty(row, first + 2)
        && !isEmpty(row + 1, first + 2)
        && span.columns().filter(at -> !isEmpty(row, at)).count() == 2
        && heading(row, first + 1).isId()
        && !heading(row, first).isId()
        && headings.ofTitle(sheet.value(row, first).text()).ofPairs() != null;
  }

  boolean titleNamesPairs(int row, Span span) {
    return title(rowAbove(row, span), span)
        .map(headings::ofTitle)
        .filter(heading -> heading.isKnown() && heading.ofPairs() != null)
        .isPresent();
  }

  /** The row's text, if it has one cell only or is a caption. */
  Optional<String> title(int row, Span span) {
    int[] filled = span.columns().filter(at -> !isEmpty(row, at)).limit(2).toArray();
    return (filled.length == 1 || isCaption(row, span))
            && Figure.of(sheet.value(row, filled[0])) == null
        ? Optional.of(sheet.value(row, filled[0]).text())
        : Optional.empty();
  }

  boolean followsGap(int row, Span span) {
    return span.columns().allMatch(at -> isEmpty(row - 1, at));
  }

  /** The nearest row above that holds something, or -1. */
  int rowAbove(int row, Span span) {
    int at = row;
    while (at > 0 && followsGap(at, span)) {
      at--;
    }
    return at - 1;
  }

  boolean hasNoFigure(int row, Span span) {
    for (int column = span.last(); column >= span.first(); column--) {
      if (Figure.of(sheet.value(row, column)) != null) {
        return false;
      }
    }
    return true;
  }

  private boolean isOneList(int row, Span span) {
    List<Heading> known = known(row, span);
    return hasNoFigure(row, span)
        && known.stream().filter(heading -> heading.names(Field.TIME)).count() >= 1
        && isOnce(known, Field.VEHICLE)
        && isOnce(known, Field.LINE)
        && known.stream().anyMatch(heading -> heading.names(Field.COST));
  }

  private static boolean isOnce(List<Heading> known, Field id) {
    List<Heading> claims = known.stream().filter(heading -> heading.names(id)).toList();
    return claims.size() == 1 || claims.stream().filter(Heading::isExact).count() == 1;
  }

  private boolean repeatsNames(int row, Span names, Block block) {
    long same =
        names
            .columns()
            .filter(
                at ->
                    !isEmpty(row, at)
                        && sheet.value(row, at).equals(sheet.value(block.headerRow, at)))
            .count();
    return same == names.columns().filter(at -> !isEmpty(row, at)).count() && same > 0;
  }

  /** A name in a column of amounts, or beyond the block. */
  private boolean isOutOfPlace(int row, int column, Block block) {
    Value value = sheet.value(row, column);
    return !value.isEmpty()
        && !Figure.fits(value)
        && !value.text().startsWith("#")
        && (column > block.last || block.holdsFigures(column));
  }

  private boolean hasData(int row, Span span) {
    int below = rowBelow(row, span);
    return !isEmpty(below, span.first())
        && span.columns().skip(1).anyMatch(at -> Figure.fits(sheet.value(below, at)));
  }

  private boolean holdsLabelsBelow(int row, int column) {
    Value below = sheet.value(rowBelow(row, new Span(column, column)), column);
    return !below.isEmpty() && !Figure.fits(below);
  }

  private int rowBelow(int row, Span span) {
    int at = row + 1;
    while (at < row + ROWS_AHEAD && followsGap(at + 1, span)) {
      at++;
    }
    return at;
  }

  private List<Heading> known(int row, Span span) {
    return span.columns().mapToObj(at -> heading(row, at)).filter(Heading::isKnown).toList();
  }

  private Heading heading(int row, int column) {
    return headings.of(sheet.value(row, column).text());
  }

  private boolean isEmpty(int row, int column) {
    return sheet.value(row, column).isEmpty();
  }
}
