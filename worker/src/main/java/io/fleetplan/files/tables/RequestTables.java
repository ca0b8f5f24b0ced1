package io.fleetplan.files.tables;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.check.VehicleNames;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Requests;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Joins tables of vehicles, lines and pairs into one request. */
public final class RequestTables {
  private static final List<Field> NEEDED =
      List.of(Field.VEHICLE, Field.AVAILABLE_TIME, Field.LINE, Field.TRIPS, Field.TIME, Field.COST);

  private final List<Table> tables;
  private final Remarks remarks;
  private final Amounts amounts;
  private final Ledger ledger;
  private final Resources resources;
  private final Rates rates;
  private final Set<String> pairedLines = new HashSet<>();
  private final List<String> outOfService = new ArrayList<>();

  private RequestTables(List<Table> tables, ReadOptions options, Remarks remarks) {
    this.tables = tables;
    this.remarks = remarks;
    amounts = new Amounts(tables, options, remarks);
    ledger = new Ledger(tables, amounts, options.asWritten(), remarks);
    resources = new Resources(amounts);
    rates = new Rates(tables, ledger, resources, options.asWritten(), remarks);
    ledger.pairs.values().forEach(byLine -> pairedLines.addAll(byLine.keySet()));
  }

  /** The fields without which there is no request, and that none of the tables has. */
  public static List<Field> missing(List<Table> tables) {
    List<Table> own = tables.stream().filter(table -> table.kind() != Table.Kind.SCHEDULE).toList();
    return NEEDED.stream()
        .filter(
            field ->
                own.stream()
                    .noneMatch(
                        table ->
                            table.has(field) || (field == Field.TRIPS && table.has(Field.DEMAND))))
        .toList();
  }

  /**
   * The request, without an id. Vehicles and lines are in the order of their first mention.
   *
   * @throws io.fleetplan.files.input.BadFileException with every fault that the remarks have by
   *     then
   */
  public static LoadedRequest read(List<Table> found, ReadOptions options, Remarks remarks) {
    List<Table> tables = Resources.withoutIdleColumns(found, remarks);
    List<Field> missing = missing(found);
    // Without its ids, all of a table's rows would seem to contradict each other.
    if (missing.stream().anyMatch(Field::isId)) {
      remarks.refuseIfFaulty();
    }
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
    PlanningRequest request = reader.build();
    remarks.refuseIfFaulty();
    return new LoadedRequest(request, reader.amounts.units(), remarks.notices());
  }

  private PlanningRequest build() {
    ledger
        .lines
        .entrySet()
        .removeIf(line -> isRemark(line.getValue(), pairedLines.contains(line.getKey())));
    ledger
        .vehicles
        .entrySet()
        .removeIf(
            vehicle -> isRemark(vehicle.getValue(), ledger.pairs.containsKey(vehicle.getKey())));
    List<Vehicle> vehicles = new ArrayList<>();
    ledger.vehicles.forEach((id, facts) -> vehicles.add(vehicle(id, facts)));
    List<Line> lines = new ArrayList<>();
    ledger.lines.forEach((id, facts) -> lines.add(line(id, facts)));
    PlanningRequest request = Requests.unnamed(lines, vehicles);
    request.setOutOfService(outOfService);
    Facts whole = ledger.request;
    if (whole != null) {
      whole.fill(request, Field.Owner.REQUEST);
      request.setSharedLimits(resources.amounts(List.of(whole), Field.SHARED_LIMIT));
      request.setSharedMinimums(resources.amounts(List.of(whole), Field.SHARED_MINIMUM));
    }
    if (!ledger.schedule.isEmpty() || !ledger.done.isEmpty()) {
      request.setCurrentSchedule(Requests.schedule(ledger.schedule, ledger.done));
    }
    return request;
  }

  /** A heading or a footnote in the column of ids: text that nothing else refers to. */
  private boolean isRemark(Facts facts, boolean isPaired) {
    if (isPaired || !facts.isEmpty()) {
      return false;
    }
    remarks.notice("remark", Table.withoutFigures(facts.firstMention()));
    return true;
  }

  private Line line(String id, Facts facts) {
    Line line = new Line(id, 0, null);
    facts.fill(line, Field.Owner.LINE);
    if (line.getDemand() == null) {
      require(facts, Field.TRIPS, "line " + quote(id));
      line.setUnservedDemandCost(null);
    }
    return line;
  }

  private Vehicle vehicle(String id, Facts facts) {
    require(facts, Field.AVAILABLE_TIME, "vehicle " + quote(id));
    Map<String, Rate> own = rates.of(id, facts);
    if (own.isEmpty() && !ledger.pairs.containsKey(id) && tables.size() > 1) {
      remarks.notice(
          "no rates",
          facts
              .firstMention()
              .says(
                  "vehicle " + quote(id) + " has no time and cost for any line, and stays idle."));
    }
    Vehicle vehicle = new Vehicle(id, 0.0, own, 0.0);
    facts.fill(vehicle, Field.Owner.VEHICLE);
    vehicle.setUses(resources.amounts(List.of(facts), Field.VEHICLE_USES));
    vehicle.setLimits(resources.amounts(List.of(facts), Field.LIMIT));
    vehicle.setMinimums(resources.amounts(List.of(facts), Field.MINIMUM));
    vehicle.setUsesPerDistance(resources.amounts(List.of(facts), Field.USES_PER_DISTANCE));
    if (facts.orZero(Field.OUT_OF_SERVICE) > 0 && VehicleNames.size(vehicle) > 0) {
      outOfService.add(VehicleNames.name(vehicle, 0));
      if (VehicleNames.size(vehicle) > 1) {
        remarks.fault(
            place(facts, Field.OUT_OF_SERVICE)
                .says(
                    "vehicle %s has a count, so it is unclear which are out of service. Lower the count, or give --out-of-service %s."
                        .formatted(quote(id), quote(VehicleNames.name(vehicle, 0)))));
      }
    }
    settleCapacity(vehicle, facts);
    return vehicle;
  }

  /** In a list of pairs, a capacity that is given once or is always the same is the vehicle's. */
  private void settleCapacity(Vehicle vehicle, Facts facts) {
    Collection<Rate> own = vehicle.getRates().values();
    List<Double> given =
        own.stream().map(Rate::getCapacity).filter(Objects::nonNull).distinct().toList();
    if (vehicle.getCapacity() == null && given.size() == 1) {
      vehicle.setCapacity(given.get(0));
      own.forEach(rate -> rate.setCapacity(null));
    }
    vehicle.getRates().entrySet().stream()
        .filter(rate -> vehicle.getCapacity() == null && rate.getValue().getCapacity() == null)
        .map(Map.Entry::getKey)
        .filter(line -> Objects.requireNonNull(ledger.lines.get(line)).get(Field.DEMAND) != null)
        .findFirst()
        .ifPresent(
            line ->
                remarks.fault(
                    place(facts, Field.CAPACITY)
                        .says(
                            "vehicle %s has no capacity, which it needs for the demand of line %s. Give what one of its trips carries."
                                .formatted(quote(vehicle.getId()), quote(line)))));
  }

  private void require(Facts facts, Field field, String subject) {
    if (facts.get(field) == null) {
      boolean isInMatrix = tables.stream().anyMatch(table -> table.kind() == Table.Kind.MATRIX);
      String otherwise =
          isInMatrix
              ? " If it is something else, say what with --column "
                  + quote(facts.firstMention().text() + "=FIELD")
                  + "."
              : "";
      remarks.fault(
          place(facts, field)
              .says(
                  "no %s is given for %s. Give it, or check how its name is spelt.%s"
                      .formatted(field.header(), subject, otherwise)));
    }
  }

  /** The empty cell beside the first mention, if that list has such a column. */
  private Cell place(Facts facts, Field field) {
    Cell mention = facts.firstMention();
    return tables.stream()
        .filter(
            table ->
                table.kind() == Table.Kind.LIST && table.columns().contains(facts.firstColumn()))
        .flatMap(table -> Stream.ofNullable(table.column(field)))
        .map(column -> new Cell(mention.sheet(), mention.row(), column.index(), column.name()))
        .findFirst()
        .orElse(mention);
  }
}
