package io.fleetplan.files.tables;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.Rate;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.tables.Facts.Fact;
import io.fleetplan.files.words.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private final boolean hasTimes;
  private final boolean hasCosts;

  Rates(
      List<Table> tables, Ledger ledger, Resources resources, boolean asWritten, Remarks remarks) {
    this.ledger = ledger;
    this.resources = resources;
    this.remarks = remarks;
    this.asWritten = asWritten;
    listsPairs =
        tables.stream()
            .anyMatch(
                table -> table.isOfPairs() && (table.has(Field.TIME) || table.has(Field.COST)));
    hasMatrix = tables.stream().anyMatch(table -> table.kind() == Table.Kind.MATRIX);
    hasTimes = isEverPositive(Field.TIME);
    hasCosts = isEverPositive(Field.COST);
  }

  private boolean isEverPositive(Field field) {
    return ledger.pairs.values().stream()
        .flatMap(byLine -> byLine.values().stream())
        .anyMatch(pair -> pair.orZero(field) != 0);
  }

  /** By line. Where no table lists pairs, every vehicle may run every line. */
  Map<String, Rate> of(String vehicleId, Facts vehicle) {
    Map<String, Facts> pairs = ledger.pairs.getOrDefault(vehicleId, Map.of());
    Map<String, Rate> rates = new LinkedHashMap<>();
    for (String lineId : listsPairs ? pairs.keySet() : ledger.lines.keySet()) {
      Facts line = Objects.requireNonNull(ledger.lines.get(lineId));
      Facts pair = pairs.get(lineId);
      List<Facts> sources = pair == null ? List.of(line, vehicle) : List.of(pair, line, vehicle);
      if (mayRun(sources, vehicleId, lineId)) {
        Rate rate = rate(sources);
        rate.setCapacity(pair == null ? null : pair.optional(Field.CAPACITY));
        if (vehicle.get(Field.COST_PER_DISTANCE) != null
            || vehicle.get(Field.USES_PER_DISTANCE) != null) {
          rate.setDistance(distance(sources));
        }
        rates.put(lineId, rate);
      }
    }
    return rates;
  }

  private boolean mayRun(List<Facts> sources, String vehicle, String line) {
    Facts pair = sources.get(0);
    Fact time = first(sources, Field.TIME);
    Fact cost = first(sources, Field.COST);
    boolean isForbidden = pair.isForbidden() || time == null || cost == null;
    Fact pin = pair.orZero(Field.MIN_TRIPS) > 0 ? pair.get(Field.MIN_TRIPS) : null;
    if (!isForbidden && time != null && cost != null) {
      return !isBlankLookup(time, cost, pin != null);
    }
    Fact lone = pair.get(Field.TIME) != null ? pair.get(Field.TIME) : pair.get(Field.COST);
    String lacking = time == null ? "time" : "cost";
    String who = "vehicle " + quote(vehicle) + " has no " + lacking + " for line " + quote(line);
    if (pin != null) {
      remarks.fault(
          pin.cell()
              .says(
                  who
                      + ", and yet a least number of trips. Give the "
                      + lacking
                      + ", or remove this figure."));
    } else if (lone != null && !pair.isForbidden() && !hasMatrix) {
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
    } else if (!pair.isForbidden() && !hasMatrix && listsPairs) {
      Cell cell = pair.firstMention();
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
  private boolean isBlankLookup(Fact time, Fact cost, boolean isPinned) {
    boolean lacksTime = hasTimes && time.amount() == 0;
    if (asWritten || !(lacksTime || (hasCosts && cost.amount() == 0))) {
      return false;
    }
    if (time.amount() == 0 && cost.amount() == 0 && !isPinned) {
      remarks.notice(
          "zero rate",
          time.cell()
              .says(
                  "time and cost are both 0, which is what a lookup of an empty cell gives, so the vehicle may not run this line. Leave both empty to say so, or give --as-written for a free trip that takes no time."));
      return true;
    }
    Fact zero = lacksTime ? time : cost;
    remarks.notice(
        "zero",
        zero.cell()
            .says(
                "a %s of 0 is planned as it stands. If it comes from a lookup of an empty cell, leave time and cost empty, so that the vehicle may not run the line."
                    .formatted(zero.column().field().header())));
    return false;
  }

  private Rate rate(List<Facts> sources) {
    Rate rate = new Rate();
    for (int index = sources.size() - 1; index >= 0; index--) {
      sources.get(index).fill(rate, Field.Owner.PAIR);
    }
    Fact cap = first(sources, Field.MAX_TRIPS);
    if (cap != null && cap.amount() < rate.getMinTrips()) {
      remarks.fault(
          cap.cell()
              .says(
                  "%s is below the least number of trips, %s. Change one of the two."
                      .formatted(cap.cell().quoted(), rate.getMinTrips())));
    }
    if (first(sources, Field.USES) != null) {
      rate.setUses(resources.amounts(sources, Field.USES));
    }
    if (first(sources, Field.SETUP_USES) != null) {
      rate.setSetupUses(resources.amounts(sources, Field.SETUP_USES));
    }
    return rate;
  }

  /** A column of distances is a resource, and serves for this too. */
  private static @Nullable Double distance(List<Facts> sources) {
    return sources.stream()
        .flatMap(facts -> facts.all(Field.USES).stream())
        .filter(fact -> Resources.isDistance(fact.column()))
        .map(Fact::amount)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Fact first(List<Facts> sources, Field field) {
    for (Facts facts : sources) {
      Fact fact = facts.get(field);
      if (fact != null) {
        return fact;
      }
    }
    return null;
  }
}
