package io.fleetplan.files.tables;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.tables.Facts.Fact;
import io.fleetplan.files.tables.Roster.Job;
import io.fleetplan.files.tables.Roster.Turn;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Heading;
import io.fleetplan.text.Numbers;
import io.fleetplan.wire.Limits;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the rates. What a pair's own row or cell leaves open, its line's row or its vehicle's may
 * give for all their pairs.
 */
final class Rates {
  private final Ledger ledger;
  private final Resources resources;
  private final Remarks remarks;
  private final boolean asWritten;
  private final boolean listsPairs;
  private final boolean hasMatrix;
  private final boolean pricesTrips;
  private final boolean hasTimes;
  private final boolean hasCosts;
  private final Map<String, List<Job>> jobsByLine;
  private final List<Column> uses;
  private final Set<String> shared;
  private final Map<String, Optional<Fact>> usualDistances = new HashMap<>();
  private long made;

  Rates(
      List<Table> tables,
      Ledger ledger,
      List<Job> jobs,
      Resources resources,
      boolean asWritten,
      Remarks remarks) {
    this.ledger = ledger;
    this.resources = resources;
    this.remarks = remarks;
    this.asWritten = asWritten;
    listsPairs =
        tables.stream()
            .anyMatch(
                table -> table.isOfPairs() && (table.has(Field.TIME) || table.has(Field.COST)));
    hasMatrix = tables.stream().anyMatch(table -> table.kind() == Table.Kind.MATRIX);
    pricesTrips = pricesTrips(tables);
    hasTimes = isEverPositive(Field.TIME);
    hasCosts = isEverPositive(Field.COST);
    jobsByLine =
        jobs.stream()
            .collect(Collectors.groupingBy(Job::id, LinkedHashMap::new, Collectors.toList()));
    uses =
        tables.stream()
            .flatMap(table -> table.columns().stream())
            .filter(column -> column.field() == Field.USES || column.field() == Field.VEHICLE_USES)
            .toList();
    shared = resources.amounts(Said.of(ledger.request), Field.SHARED_LIMIT).keySet();
  }

  /**
   * Whether a trip needs a cost of its own, as it does unless the vehicles are paid by distance or
   * time alone.
   */
  static boolean pricesTrips(List<Table> tables) {
    return tables.stream().anyMatch(table -> table.has(Field.VEHICLE) && table.has(Field.COST))
        || tables.stream()
            .noneMatch(
                table -> table.has(Field.COST_PER_DISTANCE) || table.has(Field.COST_PER_TIME));
  }

  private boolean isEverPositive(Field field) {
    return ledger.pairs.values().stream()
        .flatMap(byLine -> byLine.values().stream())
        .anyMatch(pair -> Said.of(pair).amount(field, 0) != 0);
  }

  /**
   * Gives a vehicle its rates, and tells of each. Where no table lists pairs, every vehicle may run
   * every line.
   */
  void give(Turn turn, WeekLimits week) {
    Map<String, Facts> common = ledger.pairs.getOrDefault(turn.id(), Map.of());
    Map<String, Facts> own =
        turn.member().equals(turn.id())
            ? Map.of()
            : ledger.pairs.getOrDefault(turn.member(), Map.of());
    Set<String> lines = new LinkedHashSet<>(listsPairs ? common.keySet() : jobsByLine.keySet());
    lines.addAll(own.keySet());
    Map<String, Rate> rates = new LinkedHashMap<>();
    for (String line : lines) {
      for (Job job : jobsByLine.getOrDefault(line, List.of())) {
        Said pair = Said.of(own.get(line), common.get(line));
        Said said = pair.then(job.said()).then(turn.said());
        if (job.slots().contains(turn.slot()) && mayRun(pair, said, turn, job)) {
          Rate rate = rate(said, turn, job);
          rate.setCapacity(pair.has(Field.CAPACITY) ? pair.amount(Field.CAPACITY, 0) : null);
          rates.put(job.line().getId(), rate);
          count(said);
          week.see(turn, job, rate, said);
        }
      }
    }
    turn.vehicle().setRates(rates);
  }

  /** A few rows can multiply out to more than the heap holds. */
  private void count(Said said) {
    if (++made > Limits.MAX_RATES) {
      throw remarks.refusal(
          said.first()
              .firstMention()
              .says(
                  "the tables make more than %s rates. Plan fewer vehicles, lines or days at once."
                      .formatted(Numbers.grouped(Limits.MAX_RATES))));
    }
  }

  private boolean mayRun(Said pair, Said said, Turn turn, Job job) {
    Fact time = said.get(Field.TIME);
    Fact cost = said.get(Field.COST);
    boolean isForbidden =
        pair.sources().stream().anyMatch(Facts::isForbidden) || pair.amount(Field.MAY_RUN, 1) == 0;
    Fact pin = pair.amount(Field.MIN_TRIPS, 0) > 0 ? pair.get(Field.MIN_TRIPS) : null;
    if (!isForbidden && time != null && (cost != null || !pricesTrips)) {
      return !isBlankLookup(time, cost, pin != null);
    }
    Fact lone = pair.has(Field.TIME) ? pair.get(Field.TIME) : pair.get(Field.COST);
    String lacking = time == null ? "time" : "cost";
    String who =
        "vehicle " + quote(turn.member()) + " has no " + lacking + " for line " + quote(job.id());
    if (pin != null) {
      remarks.fault(
          pin.cell()
              .says(
                  who
                      + ", and yet a least number of trips. Give the "
                      + lacking
                      + ", or remove this figure."));
    } else if (pair.has(Field.MAY_RUN) && isForbidden) {
      return false;
    } else if (lone != null && !isForbidden && !hasMatrix) {
      remarks.fault(
          lone.cell()
              .says(
                  who
                      + ". Give it, or leave both time and cost empty if it may not run the line."));
    } else if (lone != null && lone.amount() != 0) {
      remarks.notice(
          "half a rate",
          lone.cell()
              .says(
                  who
                      + ", so it may not run it. If it may, give the "
                      + lacking
                      + (time == null ? "." : ", or 0 if it is free.")));
    } else if (!isForbidden && !hasMatrix && listsPairs) {
      Cell cell = pair.first().firstMention();
      remarks.noticeOnce(
          "no rate",
          () ->
              "%s: row %s has neither time nor cost. On such rows the vehicle may not run the line."
                  .formatted(cell.sheet().place(), cell.row() + 1));
    }
    return false;
  }

  /**
   * A formula that looks up an empty cell gives 0, and a free instant trip would take all the work.
   */
  private boolean isBlankLookup(Fact time, @Nullable Fact cost, boolean isPinned) {
    Fact zero =
        hasTimes && time.amount() == 0
            ? time
            : hasCosts && cost != null && cost.amount() == 0 ? cost : null;
    if (asWritten || zero == null) {
      return false;
    }
    if (time.amount() == 0 && (cost == null || cost.amount() == 0) && !isPinned) {
      remarks.notice(
          "zero rate",
          time.cell()
              .says(
                  "time and cost are both 0, which is what a lookup of an empty cell gives, so the vehicle may not run this line. Leave both empty to say so, or give --as-written for a free trip that takes no time."));
      return true;
    }
    remarks.notice(
        "zero",
        zero.cell()
            .says(
                "a %s of 0 is planned as it stands. If it comes from a lookup of an empty cell, leave time and cost empty, so that the vehicle may not run the line."
                    .formatted(zero.field().header())));
    return false;
  }

  private Rate rate(Said said, Turn turn, Job job) {
    Rate rate = new Rate();
    said.fill(rate, Field.Owner.PAIR);
    Fact cap = said.get(Field.MAX_TRIPS);
    if (cap != null && cap.amount() < rate.getMinTrips()) {
      remarks.fault(
          cap.cell()
              .says(
                  "%s is below the least number of trips, %s. Change one of the two."
                      .formatted(cap.cell().quoted(), rate.getMinTrips())));
    }
    if (said.has(Field.SETUP_USES)) {
      rate.setSetupUses(resources.amounts(said, Field.SETUP_USES));
    }
    if (!uses.isEmpty()) {
      rate.setUses(resources.amounts(said, Field.USES));
      uses.forEach(column -> complete(rate, column, said, turn, job));
    }
    return rate;
  }

  /**
   * A blank is no 0 where it is limited or paid for. A column of distances is a resource, and the
   * trips' distance too.
   */
  private void complete(Rate rate, Column column, Said said, Turn turn, Job job) {
    Vehicle vehicle = turn.vehicle();
    String name = resources.name(column);
    boolean isPaid =
        column.isDistance()
            && (said.has(Field.COST_PER_DISTANCE) || said.has(Field.USES_PER_DISTANCE));
    boolean isCounted = isPaid || vehicle.getLimits().containsKey(name) || shared.contains(name);
    if (isCounted
        && Stream.of(
                rate.getUses(),
                rate.getSetupUses(),
                vehicle.getUses(),
                vehicle.getUsesPerDistance())
            .noneMatch(given -> given.containsKey(name))) {
      String blank =
          column.field() == Field.USES
              ? "vehicle %s has no %s for line %s"
                  .formatted(quote(turn.member()), column.quoted(), quote(job.id()))
              : "vehicle %s has no %s".formatted(quote(turn.member()), column.quoted());
      String counted =
          column
              .header()
              .says(blank + (isPaid ? ", and pays by distance. " : ", and a limit counts it. "));
      Optional<Fact> usual =
          column.isDistance()
              ? usualDistances.computeIfAbsent(job.id(), this::usualDistance)
              : Optional.empty();
      if (usual.isPresent()) {
        rate.getUses().put(name, usual.get().amount());
        remarks.notice(
            "usual distance",
            counted
                + "It is taken to be "
                + usual.get().cell().quoted()
                + ", as for the other vehicles.");
      } else if (column.heading().basis() == Heading.Basis.NAMED && !column.isDistance()) {
        remarks.noticeOnce(
            "blank " + name, () -> counted + "Under this name a blank is 0, here and elsewhere.");
      } else {
        remarks.fault(counted + "Fill it in, with 0 if there is none.");
      }
    }
    if (isPaid) {
      rate.setDistance(rate.getUses().get(name));
    }
  }

  /** The line's length, if all the pairs that give one agree. */
  private Optional<Fact> usualDistance(String line) {
    List<Fact> given =
        ledger.pairs.values().stream()
            .flatMap(byLine -> Said.of(byLine.get(line)).all(Field.USES).stream())
            .filter(fact -> fact.column().isDistance())
            .toList();
    return given.stream().mapToDouble(Fact::amount).distinct().count() == 1
        ? Optional.of(given.get(0))
        : Optional.empty();
  }
}
