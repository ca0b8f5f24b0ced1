package io.fleetplan.files.layout;

import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Headings;
import io.fleetplan.files.words.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Presents a block as a list, and tells the two kinds of list that are not about vehicles and lines
 * as such.
 */
final class Lists {
  private Lists() {}

  static Table of(Block block, Headings headings) {
    return new Table(
        Table.Kind.LIST,
        block.columns().mapToObj(at -> Column.open(at, block.header(at), headings)).toList(),
        block.rows.stream()
            .<Table.Row>map(
                row -> column -> new Cell(block.sheet, row, column.index(), column.name()))
            .toList(),
        block.texts());
  }

  /** A label such as "Change cost", with its amount in that column. */
  static Table setting(Cell label, int amounts, Heading heading, Field field) {
    return new Table(
        Table.Kind.LIST,
        List.of(new Column(amounts, label, label.text(), Field.IGNORE, heading.as(field))),
        List.of(column -> label.sheet().cell(label.row(), amounts)),
        List.of());
  }

  /**
   * The list, whose keys are known, as what it is: itself, a plan in force, or a setting for each
   * resource.
   */
  static List<Table> recognised(Table list, Headings headings) {
    Optional<Column> resources =
        list.columns().stream()
            .filter(column -> column.heading().names(Field.RESOURCE))
            .findFirst();
    if (resources.isPresent() && list.keys().isEmpty()) {
      return sharedLimits(list, resources.get(), headings);
    }
    List<Column> trips =
        list.columns().stream()
            .filter(
                column ->
                    column.heading().names(Field.TRIPS)
                        || column.heading().names(Field.CURRENT_TRIPS))
            .limit(1)
            .toList();
    if (!list.isOfPairs() || trips.isEmpty() || !isPlan(list)) {
      return List.of(list);
    }
    Column runs = trips.get(0);

    return List.of(
        new Table(
            Table.Kind.SCHEDULE,
            Stream.concat(
                    list.columns().stream()
                        .filter(
                            column -> column.field().isId() || column.heading().names(Field.DONE)),
                    Stream.of(
                        new Column(
                            runs.index(),
                            runs.header(),
                            runs.name(),
                            Field.IGNORE,
                            runs.heading().as(Field.CURRENT_TRIPS))))
                .toList(),
            list.rows(),
            List.of()));
  }

  /** It has trips without the rates, and is a result or is called a plan. */
  private static boolean isPlan(Table list) {
    List<Heading> figures =
        list.figures().stream()
            .map(Column::heading)
            .filter(heading -> heading.isFigure() && !heading.names(Field.DONE))
            .toList();
    boolean isResult =
        list.columns().stream()
            .anyMatch(
                column ->
                    Spelling.key(column.name().replaceFirst("\\(.*", ""))
                        .matches("usedtime|timeused"));
    return isResult
        ? figures.stream()
            .noneMatch(heading -> heading.names(Field.TIME) || heading.names(Field.COST))
        : figures.size() == 1
            && (figures.get(0).names(Field.CURRENT_TRIPS)
                || list.titles().stream().anyMatch(Words::mentionsPlan));
  }

  private static List<Table> sharedLimits(Table list, Column names, Headings headings) {
    Predicate<Column> isFloor = column -> Spelling.key(column.name()).matches("sharedminimums?");
    Stream<Column> ceilings =
        list.columns().stream()
            .filter(
                column ->
                    !column.equals(names)
                        && !isFloor.test(column)
                        && Contents.areFigures(list.sample(column)))
            .limit(1);
    List<Table> limits = new ArrayList<>();
    for (Column amounts :
        Stream.concat(ceilings, list.columns().stream().filter(isFloor)).toList()) {
      for (Table.Row row : list.rows()) {
        Cell label = row.get(names);
        Heading worded = headings.of(label.text());
        if (!label.isEmpty() && !row.get(amounts).isEmpty()) {
          Heading named =
              worded.isKnown() && !worded.resource().isEmpty()
                  ? worded
                  : headings.of("shared_limit:" + label.text());
          Field field =
              isFloor.test(amounts) || worded.names(Field.SHARED_MINIMUM)
                  ? Field.SHARED_MINIMUM
                  : Field.SHARED_LIMIT;
          limits.add(setting(label, amounts.index(), named, field));
        }
      }
    }
    return limits;
  }
}
