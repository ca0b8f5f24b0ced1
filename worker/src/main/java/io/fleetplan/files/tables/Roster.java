package io.fleetplan.files.tables;

import io.fleetplan.Line;
import io.fleetplan.Vehicle;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.tables.Facts.Fact;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Period;
import io.fleetplan.files.words.Words;
import io.fleetplan.text.Numbers;
import io.fleetplan.wire.Limits;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Makes a vehicle of each vehicle on each of its days and shifts, and a line of each period that a
 * line's quantity is for. Without a week they are what the tables list.
 */
final class Roster {
  private static final Pattern MEMBER = Pattern.compile("(?s)(.+)#([1-9]\\d{0,8})");

  /**
   * One vehicle in one slot.
   *
   * @param id as the tables list it
   * @param member one of its count, such as Bus#2, or else the id
   */
  record Turn(Vehicle vehicle, String id, String member, Slot slot, Said said) {}

  /** A line's work for one period, and the slots in which it may be done. */
  record Job(Line line, String id, List<Slot> slots, Said said) {}

  final List<Turn> turns = new ArrayList<>();
  final List<Job> jobs = new ArrayList<>();

  private final Ledger ledger;
  private final Slots slots;
  private final Remarks remarks;

  Roster(Ledger ledger, Slots slots, Remarks remarks) {
    this.ledger = ledger;
    this.slots = slots;
    this.remarks = remarks;
    Set<String> split =
        ledger.vehicles.keySet().stream()
            .flatMap(id -> typeOf(id).stream())
            .collect(Collectors.toSet());
    ledger.vehicles.forEach(
        (id, facts) -> {
          if (typeOf(id).isEmpty()) {
            addTurns(id, facts, split.contains(id) || (slots.isWeek() && count(facts) != 1));
          }
        });
    ledger.lines.forEach(
        (id, facts) -> {
          Map<List<Slot>, Said> rows = rows(facts);
          rows.forEach((own, said) -> addJobs(id, own, said, rows.size() > 1));
        });
  }

  /** The id with a count that has one of this name. */
  private Optional<String> typeOf(String id) {
    Matcher member = MEMBER.matcher(id);
    Facts type = member.matches() ? ledger.vehicles.get(member.group(1)) : null;
    return type != null
            && rows(type).values().stream()
                .anyMatch(said -> said.amount(Field.COUNT, 0) >= Integer.parseInt(member.group(2)))
        ? Optional.of(member.group(1))
        : Optional.empty();
  }

  private int count(Facts facts) {
    return (int)
        rows(facts).values().stream()
            .mapToDouble(said -> said.amount(Field.COUNT, 1))
            .max()
            .orElse(1);
  }

  /** What holds in each set of slots. */
  private Map<List<Slot>, Said> rows(Facts facts) {
    Map<List<Slot>, Said> rows = new LinkedHashMap<>();
    ledger
        .bySlots
        .getOrDefault(facts, Map.of())
        .forEach((own, row) -> rows.put(own, Said.of(row, facts)));
    return rows.isEmpty() ? Map.of(slots.all, Said.of(facts)) : rows;
  }

  private Optional<Said> during(Slot slot, Facts facts) {
    return rows(facts).entrySet().stream()
        .filter(row -> row.getKey().contains(slot))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private void addTurns(String id, Facts facts, boolean isSplit) {
    int members = isSplit ? count(facts) : 1;
    boolean isSingle = isSplit || slots.isWeek();
    for (int number = 1; number <= members; number++) {
      String member = isSplit ? id + "#" + number : id;
      Facts own = isSplit ? ledger.vehicles.get(member) : null;
      for (Slot slot : slots.all) {
        Said common = during(slot, facts).orElse(null);
        Said apart = own == null ? Said.of() : during(slot, own).orElse(null);
        if (common != null
            && apart != null
            && !(isSingle && common.amount(Field.COUNT, 1) < number)) {
          Vehicle vehicle =
              new Vehicle(named(member, slots.isWeek() ? slot.label() : ""), 0.0, Map.of(), 0.0);
          Said said = apart.then(common);
          said.fill(vehicle, Field.Owner.VEHICLE);
          vehicle.setCount(isSingle ? null : vehicle.getCount());
          turns.add(new Turn(vehicle, id, member, slot, said));
        }
      }
      if (turns.size() > Limits.MAX_VEHICLES && isSingle) {
        throw remarks.refusal(
            facts
                .firstMention()
                .says(
                    "with one for each vehicle, day and shift, there are more than %s vehicles. Lower the counts, or plan fewer days."
                        .formatted(Numbers.grouped(Limits.MAX_VEHICLES))));
      }
    }
  }

  private void addJobs(String id, List<Slot> own, Said said, boolean hasOtherRows) {
    Period period = slots.isWeek() ? period(said, own) : Period.WEEK;
    Map<String, List<Slot>> groups =
        own.stream()
            .collect(
                Collectors.groupingBy(
                    slot -> slot.within(period), LinkedHashMap::new, Collectors.toList()));
    (groups.isEmpty() ? Map.of("", own) : groups)
        .forEach(
            (label, group) -> {
              String span = group.isEmpty() ? "" : span(group);
              Line line =
                  new Line(
                      named(id, hasOtherRows ? span : groups.size() > 1 ? label : ""), 0, null);
              said.fill(line, Field.Owner.LINE);
              jobs.add(new Job(line, id, group, said));
            });
  }

  private static String span(List<Slot> group) {
    Slot first = group.get(0);
    Slot last = group.get(group.size() - 1);
    return group.size() == 1
        ? first.label()
        : first.day().equals(last.day()) && !first.day().isEmpty()
            ? first.day()
            : first.label() + "-" + last.label();
  }

  /** The one period that a line's quantities are for. */
  private Period period(Said said, List<Slot> own) {
    Map<Period, Cell> stated = new EnumMap<>(Period.class);
    Cell first = said.first().firstMention();
    for (Fact fact : said.all()) {
      Cell cell = fact.cell();
      if (fact.field() == Field.PER
          && Period.of(cell.text()) == Period.UNSTATED
          && !Words.mentionsTotal(cell.text())) {
        remarks.fault(cell.says(cell.quoted() + " is no period. Write shift, day or week."));
      } else if (fact.field() == Field.PER) {
        stated.put(Words.mentionsTotal(cell.text()) ? Period.WEEK : Period.of(cell.text()), cell);
      } else if (fact.field().owner() == Field.Owner.LINE
          && fact.field().measure().isAmount()
          && !fact.field().measure().isMoney()) {
        stated.put(fact.period(), cell);
      }
    }
    Cell unstated = stated.remove(Period.UNSTATED);
    if (stated.size() > 1 || stated.containsKey(Period.MONTH)) {
      remarks.fault(
          first.says(
              "the quantities of "
                  + first.quoted()
                  + " must all be for a shift, all for a day or all for the week."));
    } else if (stated.isEmpty() && unstated != null && own.size() > 1) {
      remarks.noticeOnce(
          "whole week",
          () ->
              unstated.says(
                  "%s is taken to be for all of its row's days together, as are others like it. If it is for each day, add \"per day\" to the header or the cell."
                      .formatted(unstated.quoted())));
    }
    return stated.keySet().stream().findFirst().orElse(Period.WEEK);
  }

  static String named(String id, String label) {
    return label.isEmpty() ? id : id + " " + label;
  }
}
