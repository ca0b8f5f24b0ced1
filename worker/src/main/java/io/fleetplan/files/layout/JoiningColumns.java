package io.fleetplan.files.layout;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Heading.Certainty;
import io.fleetplan.files.words.Headings;
import java.util.List;
import java.util.Optional;

/**
 * Finds a trade's own word for its vehicles or lines, such as "Harvester" or "Quarry". It heads a
 * table of them, and a column of the rates too.
 */
final class JoiningColumns {
  private JoiningColumns() {}

  /** The headings, with each such word known. */
  static Headings learnt(List<Block> blocks, Headings headings, Remarks remarks) {
    Headings learnt = headings;
    for (Block block : blocks) {
      Optional<Field> id = listed(block, learnt);
      Cell header = block.header(block.first);
      if (id.isPresent()
          && blocks.stream().anyMatch(other -> lacksId(other, header, id.get(), headings))) {
        learnt = learnt.with(header.text(), id.get());
        remarks.notice(
            header.says(
                "%s is taken to name the %s, since it joins this table to the rates. If it does not, say what it holds with --column."
                    .formatted(header.quoted(), id.get().header())));
      }
    }
    return learnt;
  }

  /** What a table lists, by its figures, if no header says so. */
  private static Optional<Field> listed(Block block, Headings headings) {
    List<Heading> all = headings(block, headings);
    Heading first = all.get(0);
    if (first.isKnown()
        || first.certainty() == Certainty.IGNORED
        || block.header(block.first).isEmpty()
        || all.stream().anyMatch(Heading::isId)
        || block.distinctRows(block.first) < block.rows.size()) {
      return Optional.empty();
    }
    List<Heading> figures = all.stream().filter(Heading::isFigure).toList();
    if (figures.stream().anyMatch(each -> each.fields().get(0).owner() == Field.Owner.LINE)) {
      return Optional.of(Field.LINE);
    }
    return figures.stream().anyMatch(each -> each.fields().contains(Field.AVAILABLE_TIME))
        ? Optional.of(Field.VEHICLE)
        : Optional.empty();
  }

  /** Whether these are rates with that header, and no known one for the id. */
  private static boolean lacksId(Block block, Cell header, Field id, Headings headings) {
    List<Heading> all = headings(block, headings);
    String key = Spelling.key(header.text());
    return !block.header(block.first).equals(header)
        && block.columns().anyMatch(at -> Spelling.key(block.header(at).text()).equals(key))
        && all.stream().anyMatch(each -> each.names(Field.TIME) || each.names(Field.COST))
        && all.stream().noneMatch(each -> each.names(id));
  }

  private static List<Heading> headings(Block block, Headings headings) {
    return block.columns().mapToObj(at -> headings.of(block.header(at).text())).toList();
  }
}
