package io.fleetplan.files.layout;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Field.Owner;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Heading.Basis;
import io.fleetplan.files.words.Words;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the columns that name each list's vehicles and lines. */
final class Keys {
  private final List<Table> lists;
  private final Remarks remarks;

  /** What a trade's own word, such as "Quarry", has been found to name, by its spelling key. */
  private final Map<String, Field> learnt = new HashMap<>();

  /**
   * The spelling keys of the headers that have been chosen, which the rates are likely to repeat.
   */
  private final Set<String> keyHeaders = new HashSet<>();

  private Keys(List<Table> lists, Remarks remarks) {
    this.lists = lists;
    this.remarks = remarks;
  }

  /** The rates come last, since only the other lists can show what their words name. */
  static Map<Block, Table> found(Map<Block, Table> lists, Remarks remarks) {
    Keys keys = new Keys(List.copyOf(lists.values()), remarks);
    Map<Block, Table> keyed = new HashMap<>();
    lists.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.comparing(Keys::hasOnlyRates)))
        .forEach(
            list ->
                keyed.put(
                    list.getKey(),
                    keys.keyed(keys.keyed(list.getValue(), Field.VEHICLE), Field.LINE)));
    return keyed;
  }

  private static boolean hasOnlyRates(Table list) {
    return list.columns().stream().anyMatch(column -> column.heading().names(Field.COST))
        && !describes(list, Owner.VEHICLE)
        && !describes(list, Owner.LINE);
  }

  private Table keyed(Table list, Field id) {
    List<Column> able = candidates(list, id);
    if (able.isEmpty()) {
      return list;
    }
    // Each of these narrows the choice, if it leaves any.
    able = narrowed(able, column -> column.heading().basis() == Basis.MAPPED);
    able = narrowed(able, column -> !column.heading().fields().contains(Field.VEHICLE_TYPE));
    able =
        narrowed(
            able,
            column ->
                keyHeaders.contains(Spelling.key(column.name())) || joinsRates(list, column, id));
    able = narrowed(able, column -> column.heading().isExact());
    able = narrowed(able, column -> !Words.mentionsTrip(column.name()));
    if (able.size() > 1) {
      List<Column> others =
          list.columns().stream()
              .filter(
                  column ->
                      isNamed(list, column, other(id))
                          || column.heading().names(Field.DAYS)
                          || column.heading().names(Field.SHIFTS))
              .toList();
      long most =
          able.stream().mapToLong(column -> rowsWith(list, column, others)).max().orElseThrow();
      able = narrowed(able, column -> rowsWith(list, column, others) == most);
    }
    able = narrowed(able, column -> column.heading().isId());
    Column key = able.get(0);
    keyHeaders.add(Spelling.key(key.name()));
    for (Column rival : able.subList(1, able.size())) {
      // Two names for the same things give the same plan.
      if (list.distinctRows(List.of(key, rival))
          > Math.min(list.distinctRows(List.of(key)), list.distinctRows(List.of(rival)))) {
        remarks.fault(Mapping.tie(key.as(id), rival));
      }
    }
    if (!key.heading().isId()
        && !key.name().isEmpty()
        && learnt.putIfAbsent(Spelling.key(key.name()), id) == null
        && !key.equals(list.columns().get(0))) {
      remarks.notice(
          key.header()
              .says(
                  "%s is taken to name the %s. If it does not, give %s."
                      .formatted(key.quoted(), id.header(), key.flag("FIELD"))));
    }
    return list.withColumns(
        list.columns().stream().map(column -> column.equals(key) ? key.as(id) : column));
  }

  /**
   * Those that the dictionary names; or else "Name" and the like; or else those whose words are not
   * known.
   */
  private List<Column> candidates(Table list, Field id) {
    List<Column> others =
        list.columns().stream()
            .filter(column -> column.field() == other(id) || isNamed(list, column, other(id)))
            .toList();
    List<Column> open = list.columns().stream().filter(column -> !others.contains(column)).toList();
    List<Column> named = open.stream().filter(column -> isNamed(list, column, id)).toList();
    List<Column> unknown = open.stream().filter(column -> isUnknown(list, column)).toList();
    if (!named.isEmpty()) {
      // A vehicle's "Customer" is no line, unless something is said of that line.
      boolean isSpokenOf =
          id == Field.VEHICLE
              || others.isEmpty()
              || named.stream().anyMatch(column -> column.heading().isExact())
              || mentions(
                  list,
                  field ->
                      field.owner() == Owner.LINE || (field.fitsPair() && field != Field.CAPACITY));
      Stream<Column> own =
          unknown.stream()
              .limit(others.isEmpty() ? 1 : 0)
              .filter(
                  column ->
                      column.index() < named.get(0).index()
                          && !column.name().isEmpty()
                          && Contents.areText(list.sample(column)));
      return isSpokenOf ? Stream.concat(own, named.stream()).toList() : List.of();
    }
    // Beside a type, a bare number counts the vehicles.
    List<Column> vague =
        narrowed(
            open.stream()
                .filter(column -> column.heading().isId() && column.heading().fields().contains(id))
                .toList(),
            column -> !column.heading().fields().contains(Field.COUNT));
    if (others.isEmpty()) {
      boolean hasOnlyHours =
          id == Field.VEHICLE
              && !describes(list, Owner.LINE)
              && mentions(list, Field.AVAILABLE_TIME::equals);
      List<Column> able = vague.isEmpty() ? unknown.stream().limit(1).toList() : vague;
      return describes(list, id.owner()) || hasOnlyHours ? able : List.of();
    }
    boolean hasRates = describes(list, Owner.PAIR);
    if (!describes(list, id.owner()) && (!hasRates || describes(list, other(id).owner()))) {
      return List.of();
    }
    // Without a word for it, a second id must tell apart the rows on which the first repeats.
    return id == Field.VEHICLE && !vague.isEmpty()
        ? vague
        : unknown.stream()
            .filter(
                column -> hasRates && rowsWith(list, column, others) > list.distinctRows(others))
            .toList();
  }

  /** Whether it could hold names under a header that says nothing else of them. */
  private static boolean isUnknown(Table list, Column column) {
    Heading heading = column.heading();
    List<Value> cells = list.sample(column);
    return heading.isKnown()
        ? heading.isFigure()
            && Contents.areText(cells)
            && heading.fields().stream().noneMatch(field -> Contents.suit(field, cells))
        : !heading.isIgnored() && (column.equals(list.columns().get(0)) || Contents.areText(cells));
  }

  private boolean isNamed(Table list, Column column, Field id) {
    Heading heading = column.heading();
    if (!heading.names(id)) {
      return learnt.get(Spelling.key(column.name())) == id;
    }
    List<Value> cells = list.sample(column);
    // Numbers under "Buses" count them, if another column says what they are.
    boolean counts =
        heading.fields().contains(Field.COUNT)
            && Contents.areFigures(cells)
            && list.columns().stream()
                .anyMatch(other -> !other.equals(column) && other.heading().fields().contains(id));
    return !counts
        && (heading.isExact() || describes(list, Owner.PAIR) || !Contents.areFlags(cells));
  }

  /** Whether a list of rates has this header, and no known one in its place. */
  private boolean joinsRates(Table own, Column column, Field id) {
    String key = Spelling.key(column.name());
    return lists.stream()
        .filter(list -> !list.columns().equals(own.columns()) && describes(list, Owner.PAIR))
        .filter(
            list ->
                column.heading().isKnown()
                    || list.columns().stream().noneMatch(other -> other.heading().names(id)))
        .filter(list -> own.columns().stream().noneMatch(other -> other.heading().names(other(id))))
        .anyMatch(
            list ->
                list.columns().stream().anyMatch(other -> Spelling.key(other.name()).equals(key)));
  }

  private static long rowsWith(Table list, Column column, List<Column> others) {
    return list.distinctRows(Stream.concat(Stream.of(column), others.stream()).toList());
  }

  /** Whether some amount is most likely of this owner. "Max tonnes" may as well be a line's. */
  private static boolean describes(Table list, Owner owner) {
    return list.columns().stream()
        .map(Column::heading)
        .filter(Heading::isFigure)
        .filter(
            heading -> !heading.names(Field.CAPACITY) || !heading.fields().contains(Field.DEMAND))
        .flatMap(
            heading ->
                heading.fields().stream().filter(field -> field.measure().isAmount()).limit(1))
        .anyMatch(field -> field.owner() == owner);
  }

  private static boolean mentions(Table list, Predicate<Field> test) {
    return list.columns().stream()
        .filter(column -> column.heading().isFigure())
        .anyMatch(
            column ->
                column.heading().fields().stream()
                    .anyMatch(
                        field -> test.test(field) && Contents.suit(field, list.sample(column))));
  }

  private static List<Column> narrowed(List<Column> columns, Predicate<Column> test) {
    List<Column> passing = columns.size() > 1 ? columns.stream().filter(test).toList() : columns;
    return passing.isEmpty() ? columns : passing;
  }

  private static Field other(Field id) {
    return id == Field.VEHICLE ? Field.LINE : Field.VEHICLE;
  }
}
