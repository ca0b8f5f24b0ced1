package io.fleetplan.files.layout;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Field.Owner;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Heading.Certainty;
import io.fleetplan.files.words.Headings;
import io.fleetplan.files.words.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Settles what each column of a list holds, by its header and by the other columns. */
final class ListLayout {
  private final Block block;
  private final Headings headings;
  private final Remarks remarks;
  private final List<Column> columns = new ArrayList<>();
  private final List<Integer> unplaced;

  /** Columns of yes and no, whose headers only sound like a field's. */
  private final Set<Integer> flags;

  private ListLayout(Block block, Headings headings, Remarks remarks) {
    this.block = block;
    this.headings = headings;
    this.remarks = remarks;
    this.flags = flags(block, headings);
    this.unplaced = new ArrayList<>(block.columns().boxed().toList());
    unplaced.sort(Comparator.comparingInt(at -> heading(at).rank()));
  }

  /** Beside a trip's cost, "Y" and "N" may well be the names of lines. */
  private static Set<Integer> flags(Block block, Headings headings) {
    IntFunction<Heading> heading = at -> headings.of(block.header(at).text());
    boolean hasRates = block.columns().anyMatch(at -> heading.apply(at).names(Field.COST));
    return block
        .columns()
        .skip(1)
        .filter(at -> heading.apply(at).certainty() == Certainty.WORDED && block.holdsFlags(at))
        .filter(at -> !hasRates || heading.apply(at).isFigure())
        .boxed()
        .collect(Collectors.toSet());
  }

  static List<Table> tables(Block block, Headings headings, Remarks remarks) {
    ListLayout layout = new ListLayout(block, headings, remarks);
    layout.placeIds();
    if (layout.has(Field.LINE) && !layout.has(Field.VEHICLE)) {
      // Beside "Task", a "Resource" is what does the work.
      layout.columns.replaceAll(
          column -> column.field() == Field.RESOURCE ? column.as(Field.VEHICLE) : column);
    }
    layout.placeIdByRows();
    if (layout.has(Field.RESOURCE) && !layout.has(Field.VEHICLE) && !layout.has(Field.LINE)) {
      return SharedLimitList.tables(block, layout.find(Field.RESOURCE).index(), headings);
    }
    PlanList plan = new PlanList(block, List.copyOf(layout.unplaced), layout::heading);
    if (layout.has(Field.VEHICLE) && layout.has(Field.LINE) && plan.isEvident()) {
      plan.place(layout::place);
      return List.of(layout.table(Table.Kind.SCHEDULE));
    }
    layout.columns.removeIf(column -> column.field() == Field.RESOURCE);
    List.copyOf(layout.unplaced).stream()
        .filter(at -> layout.heading(at).isKnown())
        .forEach(layout::placeFigure);
    List.copyOf(layout.unplaced).stream()
        .filter(at -> !layout.heading(at).isKnown())
        .forEach(layout::placeUnknown);
    layout.unplaced.stream().sorted().toList().forEach(layout::passOver);
    layout.columns.sort(Comparator.comparingInt(Column::index));
    return List.of(layout.table(Table.Kind.LIST));
  }

  private Table table(Table.Kind kind) {
    return new Table(
        kind,
        columns,
        block.rows.stream()
            .<Table.Row>map(
                row -> column -> new Cell(block.sheet, row, column.index(), column.name()))
            .toList());
  }

  private void placeIds() {
    for (int at : List.copyOf(unplaced)) {
      Heading heading = heading(at);
      if (heading.isId() && !heading.fields().isEmpty() && !isCountBesideType(at)) {
        Field id = heading.fields().get(0);
        if (!has(id)) {
          place(at, id);
        } else if (heading.certainty() == Certainty.EXACT
            && find(id).heading().rank() == heading.rank()) {
          refuseTwice(at, find(id));
        }
      }
    }
    for (Certainty kind :
        List.of(Certainty.ANY_ID, Certainty.TYPE, Certainty.NUMBER, Certainty.NONE)) {
      for (int at : List.copyOf(unplaced)) {
        if (heading(at).certainty() == kind
            && (kind != Certainty.NONE || (at == block.first && block.header(at).isEmpty()))) {
          placeUnnamedId(at, kind);
        }
      }
    }
  }

  /** Beside one id that repeats, the only column of text that tells its rows apart is the other. */
  private void placeIdByRows() {
    if (has(Field.VEHICLE) == has(Field.LINE) || !mentions(Owner.PAIR)) {
      return;
    }
    int known = find(has(Field.VEHICLE) ? Field.VEHICLE : Field.LINE).index();
    Field other = has(Field.VEHICLE) ? Field.LINE : Field.VEHICLE;
    long rows = block.distinctRows(block.columns().toArray());
    List<Integer> able =
        unplaced.stream()
            .filter(
                at -> heading(at).certainty() != Certainty.IGNORED && !block.header(at).isEmpty())
            .filter(at -> block.holdsText(at) && block.distinctRows(known, at) == rows)
            .toList();
    if (able.size() == 1
        && block.distinctRows(known) < rows
        && block.distinctRows(able.get(0)) < rows) {
      Cell header = block.header(able.get(0));
      columns.add(new Column(header.column(), header, header.text(), other, Heading.UNKNOWN));
      unplaced.remove(able.get(0));
      remarks.notice(
          header.says(
              "%s is taken to name the %s, since nothing else tells the rows apart. If it does not, say what it holds with --column."
                  .formatted(header.quoted(), other.header())));
    }
  }

  /** "Buses" with numbers, beside "Type". */
  private boolean isCountBesideType(int at) {
    return heading(at).fields().contains(Field.COUNT)
        && block.holdsFigures(at)
        && block.columns().anyMatch(other -> heading(other).certainty() == Certainty.TYPE);
  }

  private void placeUnnamedId(int at, Certainty kind) {
    boolean isOfPairs =
        kind == Certainty.TYPE && has(Field.LINE) && mentions(Owner.PAIR) && !mentions(Owner.LINE);
    if (!has(Field.VEHICLE) && (mentions(Owner.VEHICLE) || isOfPairs || hasOnlyHours())) {
      place(at, Field.VEHICLE);
    } else if (!has(Field.LINE) && mentions(Owner.LINE) && !has(Field.VEHICLE)) {
      place(at, Field.LINE);
    } else if (kind == Certainty.NUMBER && isListOfTypes() && block.holdsFigures(at)) {
      place(at, Field.COUNT);
    }
  }

  /** "Name" beside "Hours", and nothing that a line has. */
  private boolean hasOnlyHours() {
    return !has(Field.LINE)
        && !mentions(Owner.LINE)
        && block.columns().anyMatch(at -> heading(at).fields().contains(Field.AVAILABLE_TIME));
  }

  private boolean isListOfTypes() {
    return has(Field.VEHICLE)
        && !has(Field.LINE)
        && Words.mentionsType(find(Field.VEHICLE).name())
        && block.columns().noneMatch(at -> heading(at).names(Field.COUNT));
  }

  private boolean mentions(Owner owner) {
    return block
        .columns()
        .mapToObj(this::heading)
        .anyMatch(heading -> heading.isFigure() && heading.fields().get(0).owner() == owner);
  }

  private void placeFigure(int at) {
    Heading heading = heading(at);
    List<Field> fitting =
        heading.fields().stream().filter(field -> !field.isId() && fits(field)).toList();
    if (fitting.isEmpty() || block.header(at).isEmpty()) {
      return;
    }
    // Among the vehicles' columns, "Hours" is what each has and not what a trip takes.
    Field field =
        has(Field.LINE)
            ? fitting.get(0)
            : fitting.stream()
                .filter(f -> f.owner() == Owner.VEHICLE)
                .findFirst()
                .orElse(fitting.get(0));
    if (field == Field.AVAILABLE_TIME && has(field) && fitting.contains(Field.TIME)) {
      field = Field.TIME;
    }
    boolean mustBeRead =
        heading.certainty() == Certainty.EXACT ? field.isOfVersionOne() : field.isEssential();
    if (!mustBeRead && field.measure() != Field.Measure.FLAG && block.holdsText(at)) {
      return;
    }
    Column rival = rival(field, heading.resource());
    if (rival == null) {
      place(at, field);
    } else if (rival.heading().certainty() == heading.certainty()
        && (heading.certainty() != Certainty.EXACT || rival.heading().rank() == heading.rank())
        && heading.isKnown()
        && !block.holdsText(at)
        && (heading.certainty() == Certainty.EXACT || spareField(heading).isEmpty())) {
      refuseTwice(at, rival);
    }
  }

  /** A list of vehicles or of lines may give what holds for all of a row's pairs. */
  private boolean fits(Field field) {
    return switch (field.owner()) {
      case VEHICLE -> has(Field.VEHICLE);
      case LINE -> has(Field.LINE);
      case PAIR -> has(Field.LINE) || has(Field.VEHICLE);
      case REQUEST -> true;
    };
  }

  private void passOver(int at) {
    Cell header = block.header(at);
    if (header.isEmpty() || heading(at).certainty() == Certainty.IGNORED) {
      if (header.isEmpty() && at > block.first && block.holdsFigures(at)) {
        remarks.notice("ignored", header.says("this column has no header, and is ignored."));
      }
      return;
    }
    Heading partly = headings.byKnownWords(header.text());
    Optional<Field> spare = block.holdsFigures(at) ? spareField(partly) : Optional.empty();
    boolean namesType =
        heading(at).certainty() == Certainty.TYPE
            || (heading(at).names(Field.VEHICLE) && Words.mentionsType(header.text()));
    if (namesType && has(Field.VEHICLE) && !has(Field.LINE) && !has(Field.VEHICLE_TYPE)) {
      place(at, Field.VEHICLE_TYPE);
    } else if (spare.isPresent()) {
      columns.add(
          new Column(at, header, header.text(), spare.get(), partly.with(Certainty.PARTLY_KNOWN)));
    } else if (heading(at).isFigure() && heading(at).fields().stream().noneMatch(this::fits)) {
      Owner owner = heading(at).fields().get(0).owner();
      remarks.notice(
          header.says(
              "column %s is ignored, since no column of its table names the %s."
                  .formatted(header.quoted(), owner == Owner.LINE ? "line" : "vehicle")));
    } else {
      remarks.notice(Table.ignored(header));
    }
  }

  /**
   * An essential field that the header could mean, and that no column of this list is named for.
   */
  private Optional<Field> spareField(Heading heading) {
    return heading.fields().stream()
        .filter(field -> field.isEssential() && fits(field))
        .filter(
            field ->
                columns.stream()
                    .noneMatch(column -> column.field() == field && column.heading().isKnown()))
        .min(Comparator.comparing(field -> has(Field.LINE) || field.owner() != Owner.VEHICLE));
  }

  /** An unknown header is a resource, unless only a slip keeps it from naming a missing column. */
  private void placeUnknown(int at) {
    Cell header = block.header(at);
    List<String> absent =
        Arrays.stream(Field.values())
            .filter(
                field ->
                    (field == Field.VEHICLE
                            || field == Field.LINE
                            || (field.isOfVersionOne() && fits(field)))
                        && !has(field))
            .map(Field::header)
            .toList();
    Optional<String> meant =
        heading(at).certainty() == Certainty.IGNORED
            ? Optional.empty()
            : Spelling.meant(header.text(), absent);
    if (meant.isEmpty()) {
      placeFigure(at);
      return;
    }
    unplaced.remove((Integer) at);
    remarks.fault(
        header.says(
            "column %s is not known. Did you mean %s? If it is something else, rename it so that it is ignored, or give --column %s."
                .formatted(
                    header.quoted(), meant.get(), quote(header.text() + "=" + Headings.IGNORE))));
  }

  private void refuseTwice(int at, Column first) {
    unplaced.remove((Integer) at);
    Cell header = block.header(at);
    remarks.fault(
        header.says(
            "column %s appears twice, as %s and as %s. Remove one of the two, or say with --column what it holds."
                .formatted(first.field().header(), quote(first.name()), header.quoted())));
  }

  private void place(int at, Field field) {
    Cell header = block.header(at);
    columns.add(new Column(at, header, header.text(), field, heading(at)));
    unplaced.remove((Integer) at);
  }

  private boolean has(Field field) {
    return rival(field, "") != null;
  }

  private Column find(Field field) {
    return Objects.requireNonNull(rival(field, ""));
  }

  private @Nullable Column rival(Field field, String resource) {
    return columns.stream()
        .filter(
            column ->
                column.field() == field && column.heading().resource().equalsIgnoreCase(resource))
        .findFirst()
        .orElse(null);
  }

  private Heading heading(int column) {
    return flags.contains(column) ? Heading.UNKNOWN : headings.of(block.header(column).text());
  }
}
