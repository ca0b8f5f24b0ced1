package io.fleetplan.files.layout;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Headings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says why a column is not read, and refuses one that was most likely meant to be. */
final class Unread {
  private Unread() {}

  static void tell(Table table, Column column, Partners partners, Remarks remarks) {
    String lack =
        Mapping.candidates(table, column).stream()
            .limit(1)
            .map(partners::lack)
            .collect(Collectors.joining());
    Cell header = column.header();
    Heading heading = column.heading();
    List<Value> cells = table.sample(column);
    if (column.name().isEmpty() || heading.isIgnored()) {
      if (!heading.isIgnored()
          && Contents.areFigures(cells)
          && !column.equals(table.columns().get(0))) {
        remarks.notice("ignored", header.says("this column has no header, and is ignored."));
      }
      return;
    }
    String ignored = "column " + column.quoted() + " is ignored";
    Optional<Field> likely =
        Mapping.candidates(
                table,
                new Column(
                    column.index(),
                    header,
                    column.name(),
                    Field.IGNORE,
                    Headings.byKnownWords(column.name())))
            .stream()
            .map(Column::field)
            .filter(
                field ->
                    field.measure() != Field.Measure.RESOURCE
                        && field.measure().isAmount()
                        && !partners.offers(field))
            .findFirst();
    Optional<String> slip =
        heading.isKnown()
            ? Optional.empty()
            : Spelling.meant(
                column.name(),
                Stream.of(Field.values())
                    .filter(
                        field ->
                            (field.isOfVersionOne()
                                    && Mapping.fits(table, column.as(field))
                                    && !partners.offers(field))
                                || ((field == Field.VEHICLE || field == Field.LINE)
                                    && !table.has(field)))
                    .map(Field::header)
                    .toList());
    if (header.value().isStruck()) {
      remarks.notice(header.says(ignored + ", since it is struck through."));
    } else if (slip.isPresent()) {
      remarks.fault(
          header.says(
              "column %s is not known. Did you mean %s? If it is something else, rename it so that it is ignored, or give %s."
                  .formatted(column.quoted(), slip.get(), column.flag(Field.IGNORE.header()))));
    } else if (heading.isFigure()
        && (!lack.isEmpty()
            || heading.fields().stream()
                .noneMatch(field -> Mapping.fits(table, column.as(field))))) {
      remarks.notice(
          header.says(
              ignored
                  + ", since "
                  + (lack.isEmpty() ? "it is for another kind of table" : lack)
                  + "."));
    } else if (likely.isPresent()
        && !heading.isKnown()
        && Headings.isKnownButForBrackets(column.name())) {
      remarks.fault(
          header.says(
              "what %s has in brackets is not understood. Give %s if it changes nothing, or else %s."
                  .formatted(
                      column.quoted(),
                      column.flag(likely.get().header()),
                      column.flag(Field.IGNORE.header()))));
    } else {
      String notice =
          header.says(
              "%s. If it matters, say what it holds with %s."
                  .formatted(ignored, column.flag(likely.map(Field::header).orElse("FIELD"))));
      if (likely.isPresent() || heading.isFigure() || Contents.areFlags(cells)) {
        remarks.notice(notice);
      } else {
        remarks.aside(notice, notice);
      }
    }
  }
}
