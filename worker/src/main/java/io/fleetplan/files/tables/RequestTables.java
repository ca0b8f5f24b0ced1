package io.fleetplan.files.tables;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.check.VehicleNames;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Requests;
import io.fleetplan.files.input.Week;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.tables.Facts.Fact;
import io.fleetplan.files.tables.Roster.Job;
import io.fleetplan.files.tables.Roster.Turn;
import io.fleetplan.files.words.Durations;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Period;
import io.fleetplan.text.Numbers;
import io.fleetplan.wire.Limits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins tables of vehicles, lines and pairs into one request. */
public final class RequestTables {
  /** Each field without which there is no request, and those that serve in its place. */
  private static final List<List<Field>> NEEDED =
      List.of(
          List.of(Field.VEHICLE),
          List.of(Field.AVAILABLE_TIME, Field.AVAILABLE_UNTIL),
          List.of(Field.LINE),
          List.of(Field.TRIPS, Field.DEMAND),
          List.of(Field.TIME),
          List.of(Field.COST, Field.COST_PER_TIME, Field.COST_PER_DISTANCE));

  private final List<Table> tables;
  private final Remarks remarks;
  private final Amounts amounts;
  private final Slots slots;
  private final Ledger ledger;
  private final Resources resources;
  private final PlanningRequest request = Requests.unnamed(new ArrayList<>(), new ArrayList<>());

  private RequestTables(List<Table> tables, ReadOptions options, Remarks remarks) {
    this.tables = tables;
    this.remarks = remarks;
    amounts = new Amounts(tables, options, remarks);
    slots = new Slots(tables, remarks);
    ledger = new Ledger(tables, amounts, slots, options.asWritten(), remarks);
    resources = new Resources(amounts);
  }

  /** The fields without which there is no request, and that none of the tables has. */
  public static List<Field> missing(List<Table> tables) {
    return NEEDED.stream()
        .filter(
            fields ->
                tables.stream()
                    .noneMatch(
                        table ->
                            table.kind() != Table.Kind.SCHEDULE
                                && fields.stream().anyMatch(table::has)))
        .map(fields -> fields.get(0))
        .toList();
  }

  /**
   * The request, without an id. Vehicles and lines are in the order of their first mention.
   *
   * @throws io.fleetplan.files.input.BadFileException with every fault that the remarks have by
   *     then
   */
  public static LoadedRequest read(List<Table> found, ReadOptions options, Remarks remarks) {
    List<Field> missing = missing(found);
    // Without its ids, all of a table's rows would seem to contradict each other.
    if (missing.stream().anyMatch(Field::isId)) {
      remarks.refuseIfFaulty();
    }
    List<Table> tables = VehicleTypes.resolved(Struck.removed(found, remarks));
    if (!options.asWritten()) {
      tables = Totals.removed(tables, remarks);
    }
    if (options.clockUnit() == null) {
      tables = TimeUnits.completed(tables, remarks);
    }
    RequestTables reader = new RequestTables(tables, options, remarks);
    // Without a column, each of its cells would be reported as missing too.
    if (!missing.isEmpty()) {
      remarks.refuseIfFaulty();
    }
    Week week = reader.build(options.asWritten());
    Doubts.tell(tables, reader.ledger, reader.slots, remarks);
    remarks.refuseIfFaulty();
    return new LoadedRequest(
        reader.request,
        reader.amounts.units(),
        remarks.notices(),
        null,
        remarks.reading(reader.resources.names()),
        week);
  }

  private Week build(boolean asWritten) {
    Set<String> pairedLines =
        ledger.pairs.values().stream()
            .flatMap(byLine -> byLine.keySet().stream())
            .collect(Collectors.toSet());
    ledger
        .lines
        .entrySet()
        .removeIf(line -> !pairedLines.contains(line.getKey()) && isRemark(line.getValue()));
    ledger
        .vehicles
        .entrySet()
        .removeIf(
            vehicle -> !ledger.pairs.containsKey(vehicle.getKey()) && isRemark(vehicle.getValue()));
    Said fleet = Said.of(ledger.request);
    fleet.fill(request, Field.Owner.REQUEST);
    request.setSharedLimits(resources.amounts(fleet, Field.SHARED_LIMIT));
    request.setSharedMinimums(resources.amounts(fleet, Field.SHARED_MINIMUM));
    request.setOutOfService(new ArrayList<>());
    if (!ledger.schedule.isEmpty() || !ledger.done.isEmpty()) {
      request.setCurrentSchedule(Requests.schedule(ledger.schedule, ledger.done));
    }
    Roster roster = new Roster(ledger, slots, remarks);
    Rates rates = new Rates(tables, ledger, roster.jobs, resources, asWritten, remarks);
    WeekLimits limits = new WeekLimits(request, slots.isWeek(), resources, remarks);
    Set<String> demanding =
        roster.jobs.stream()
            .filter(job -> job.line().getDemand() != null)
            .map(job -> job.line().getId())
            .collect(Collectors.toSet());
    for (Turn turn : roster.turns) {
      addVehicle(turn);
      rates.give(turn, limits);
      tellIfIdle(turn);
      settleCapacity(turn, demanding);
    }
    roster.jobs.forEach(this::addLine);
    // A faulty amount is no number to work with.
    remarks.refuseIfFaulty();
    Contracts.honour(request, roster.jobs, remarks);
    if (!slots.isWeek()) {
      return Week.NONE;
    }
    limits.apply(roster.turns, fleet);
    Map<String, Week.Turn> turns = new LinkedHashMap<>();
    roster.turns.forEach(
        turn ->
            turns.put(turn.vehicle().getId(), new Week.Turn(turn.member(), turn.slot().label())));
    return new Week(slots.all.stream().map(Slot::label).toList(), turns);
  }

  /** A heading or a footnote in the column of ids: text that nothing else refers to. */
  private boolean isRemark(Facts facts) {
    boolean isBare =
        facts.latest() == null
            && ledger.bySlots.getOrDefault(facts, Map.of()).entrySet().stream()
                .allMatch(row -> row.getValue().latest() == null && row.getKey().equals(slots.all));
    if (isBare) {
      remarks.aside("remark", Table.withoutFigures(facts.firstMention()));
    }
    return isBare;
  }

  private void addLine(Job job) {
    Said said = job.said();
    request.getLines().add(job.line());
    if (job.line().getDemand() == null) {
      require(
          said.has(Field.TRIPS) || said.has(Field.MIN_DEMAND) || said.has(Field.OPTIONAL_DEMAND),
          said,
          tables.stream().anyMatch(table -> table.has(Field.TRIPS)) ? Field.TRIPS : Field.DEMAND,
          "line " + quote(job.id()));
      job.line().setUnservedDemandCost(null);
    }
    if (tables.stream().noneMatch(table -> table.has(Field.TIME) && table.has(Field.VEHICLE))) {
      require(said.has(Field.TIME), said, Field.TIME, "line " + quote(job.id()));
    }
    Fact departure = said.get(Field.DEPARTURE);
    if (departure != null && job.line().getTrips() == 1) {
      remarks.fault(
          departure
              .cell()
              .says(
                  "this trip has a time of day, which only a timetable keeps. That needs the columns Line, From, To, Departure and Arrival, and no Trips. To pool the hours instead, give %s."
                      .formatted(departure.column().flag(Field.IGNORE.header()))));
    } else if (departure != null) {
      remarks.notice(
          departure
              .column()
              .header()
              .says(
                  "column %s is not kept to, since a plan without a timetable has no times of day."
                      .formatted(departure.column().quoted())));
    }
  }

  private void addVehicle(Turn turn) {
    Vehicle vehicle = turn.vehicle();
    Said said = turn.said();
    String subject = "vehicle " + quote(turn.member());
    request.getVehicles().add(vehicle);
    vehicle.setAvailableTime(budget(said, subject));
    vehicle.setUses(resources.amounts(said, Field.VEHICLE_USES));
    vehicle.setLimits(resources.amounts(said, Field.LIMIT));
    vehicle.setMinimums(resources.amounts(said, Field.MINIMUM));
    vehicle.setUsesPerDistance(resources.amounts(said, Field.USES_PER_DISTANCE));
    Fact stop = said.amount(Field.OUT_OF_SERVICE, 0) > 0 ? said.get(Field.OUT_OF_SERVICE) : null;
    if (stop != null
        && stop.cell().text().equals("1")
        && said.amount(Field.COUNT, 1) > 1
        && turn.member().equals(turn.id())) {
      remarks.fault(
          stop.cell()
              .says(
                  "%s has a count, so it is unclear which are out of service. Lower the count, or give --out-of-service %s."
                      .formatted(subject, quote(turn.id() + "#1"))));
    } else if (stop != null || said.amount(Field.IN_SERVICE, 1) == 0) {
      IntStream.range(0, Math.min(VehicleNames.size(vehicle), Limits.MAX_VEHICLES))
          .forEach(index -> request.getOutOfService().add(VehicleNames.name(vehicle, index)));
    }
    if (!Rates.pricesTrips(tables)) {
      require(
          Stream.of(Field.COST_PER_DISTANCE, Field.COST_PER_TIME, Field.FIXED_COST)
              .anyMatch(said::has),
          said,
          Field.COST,
          subject);
    }
    Fact hire = said.get(Field.FIXED_COST);
    if (hire != null
        && hire.amount() > 0
        && hire.period() == Period.DAY
        && !slots.isWeek()
        && amounts.exceedsADay(vehicle.getAvailableTime())) {
      remarks.notice(
          "day rate",
          hire.cell()
              .says(
                  "this day rate is charged once for all the %s %s of %s. For several days, add a column Days and give hours per day."
                      .formatted(
                          Numbers.rounded(vehicle.getAvailableTime()),
                          amounts.units().time(),
                          subject)));
    }
  }

  /** The least of its hours for any period, and of its shift's length. */
  private double budget(Said said, String subject) {
    List<Fact> hours = said.all(Field.AVAILABLE_TIME);
    boolean hasShift = said.has(Field.AVAILABLE_FROM) || said.has(Field.AVAILABLE_UNTIL);
    double budget = hours.stream().mapToDouble(Fact::amount).min().orElse(Double.POSITIVE_INFINITY);
    require(hasShift || !hours.isEmpty(), said, Field.AVAILABLE_TIME, subject);
    if (hasShift) {
      Stream.of(Field.AVAILABLE_FROM, Field.AVAILABLE_UNTIL)
          .forEach(end -> require(said.has(end), said, end, subject));
      return Math.min(
          budget,
          amounts.ofSeconds(
              Durations.between(
                  said.amount(Field.AVAILABLE_FROM, 0), said.amount(Field.AVAILABLE_UNTIL, 0))));
    }
    if (slots.isWeek()
        && !hours.isEmpty()
        && (amounts.exceedsADay(budget)
            || hours.stream().allMatch(fact -> fact.period() == Period.WEEK))) {
      remarks.fault(
          hours
              .get(0)
              .cell()
              .says(
                  subject
                      + " has no hours for one day. Give it both \"Hours per day\" and \"Hours per week\"."));
    }
    return budget;
  }

  /** In a list of pairs, a capacity that is given once or is always the same is the vehicle's. */
  private void settleCapacity(Turn turn, Set<String> demanding) {
    Vehicle vehicle = turn.vehicle();
    Collection<Rate> own = vehicle.getRates().values();
    List<Double> given =
        own.stream().map(Rate::getCapacity).filter(Objects::nonNull).distinct().toList();
    if (vehicle.getCapacity() == null && given.size() == 1) {
      vehicle.setCapacity(given.get(0));
      own.forEach(rate -> rate.setCapacity(null));
    }
    vehicle.getRates().entrySet().stream()
        .filter(
            rate ->
                vehicle.getCapacity() == null
                    && rate.getValue().getCapacity() == null
                    && demanding.contains(rate.getKey()))
        .findFirst()
        .ifPresent(
            rate ->
                remarks.fault(
                    turn.said()
                        .first()
                        .place(tables, Field.CAPACITY)
                        .says(
                            "vehicle %s has no capacity, which it needs for the demand of line %s. Give what one of its trips carries."
                                .formatted(quote(turn.member()), quote(rate.getKey())))));
  }

  private void tellIfIdle(Turn turn) {
    if (turn.vehicle().getRates().isEmpty()
        && !ledger.pairs.containsKey(turn.id())
        && tables.size() > 1
        && !slots.isWeek()) {
      remarks.notice(
          "no rates",
          turn.said()
              .first()
              .firstMention()
              .says(
                  "vehicle "
                      + quote(turn.member())
                      + " has no time and cost for any line, and stays idle."));
    }
  }

  private void require(boolean isGiven, Said said, Field field, String subject) {
    if (!isGiven) {
      boolean isInMatrix = tables.stream().anyMatch(table -> table.kind() == Table.Kind.MATRIX);
      String otherwise =
          isInMatrix
              ? " If it is something else, say what with --column "
                  + quote(said.first().firstMention().text() + "=FIELD")
                  + "."
              : "";
      remarks.fault(
          said.first()
              .place(tables, field)
              .says(
                  "no %s is given for %s. Give it, or check how its name is spelt.%s"
                      .formatted(field.header(), subject, otherwise)));
    }
  }
}
