package io.fleetplan.files.words;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.avro.generic.GenericRecord;

/** What a column can hold: where it goes in a request, and how people speak of it. */
public enum Field {
  VEHICLE(Owner.VEHICLE, Measure.ID),
  /** The name under which other tables describe this vehicle and others like it. */
  VEHICLE_TYPE(Owner.VEHICLE, Measure.ID),
  AVAILABLE_TIME(Owner.VEHICLE, Measure.TIME),
  COUNT(Owner.VEHICLE, Measure.WHOLE),
  FIXED_COST(Owner.VEHICLE, Measure.MONEY),
  /** A vehicle's, unless it differs from line to line. */
  CAPACITY(Owner.VEHICLE, Measure.LOAD),
  MAX_LINES(Owner.VEHICLE, Measure.WHOLE),
  MAX_OVERTIME(Owner.VEHICLE, Measure.TIME),
  OVERTIME_COST(Owner.VEHICLE, Measure.MONEY_PER_TIME),
  LIMIT(Owner.VEHICLE, Measure.RESOURCE),
  VEHICLE_USES(Owner.VEHICLE, Measure.RESOURCE),
  MIN_TIME(Owner.VEHICLE, Measure.TIME),
  MINIMUM(Owner.VEHICLE, Measure.RESOURCE),
  MUST_RUN(Owner.VEHICLE, Measure.FLAG),
  OUT_OF_SERVICE(Owner.VEHICLE, Measure.FLAG),
  COST_PER_TIME(Owner.VEHICLE, Measure.MONEY_PER_TIME),
  COST_PER_DISTANCE(Owner.VEHICLE, Measure.MONEY),
  USES_PER_DISTANCE(Owner.VEHICLE, Measure.RESOURCE),
  IN_SERVICE(Owner.VEHICLE, Measure.FLAG),
  AVAILABLE_FROM(Owner.VEHICLE, Measure.CLOCK),
  AVAILABLE_UNTIL(Owner.VEHICLE, Measure.CLOCK),

  LINE(Owner.LINE, Measure.ID),
  TRIPS(Owner.LINE, Measure.WHOLE),
  UNSERVED_COST(Owner.LINE, Measure.MONEY),
  DEMAND(Owner.LINE, Measure.LOAD),
  UNSERVED_DEMAND_COST(Owner.LINE, Measure.MONEY_PER_LOAD),
  LINE_MAX_TRIPS(Owner.LINE, Measure.WHOLE),
  MIN_DEMAND(Owner.LINE, Measure.LOAD),
  OPTIONAL_DEMAND(Owner.LINE, Measure.LOAD),
  OPTIONAL_PRICE(Owner.LINE, Measure.MONEY_PER_LOAD),
  NOT_WITH(Owner.LINE, Measure.TEXT),
  /** The name by which not_with may speak of this line and others. */
  CUSTOMER(Owner.LINE, Measure.TEXT),
  /** The period that a line's quantity is for. */
  PER(Owner.LINE, Measure.TEXT),
  /** Of a row's vehicle or line. */
  DAYS(Owner.PAIR, Measure.TEXT),
  SHIFTS(Owner.PAIR, Measure.TEXT),
  MAY_RUN(Owner.PAIR, Measure.FLAG),
  /** A trip's time of day, which only a timetable can keep. */
  DEPARTURE(Owner.PAIR, Measure.CLOCK),

  TIME(Owner.PAIR, Measure.TIME),
  COST(Owner.PAIR, Measure.MONEY),
  MIN_TRIPS(Owner.PAIR, Measure.WHOLE),
  MAX_TRIPS(Owner.PAIR, Measure.WHOLE),
  CURRENT_TRIPS(Owner.PAIR, Measure.WHOLE),
  SETUP_TIME(Owner.PAIR, Measure.TIME),
  SETUP_COST(Owner.PAIR, Measure.MONEY),
  USES(Owner.PAIR, Measure.RESOURCE),
  SETUP_USES(Owner.PAIR, Measure.RESOURCE),
  /** Only in a plan. */
  DONE(Owner.PAIR, Measure.WHOLE),

  CHANGE_COST(Owner.REQUEST, Measure.MONEY),
  LONGEST_TIME_COST(Owner.REQUEST, Measure.MONEY_PER_TIME),
  SHARED_LIMIT(Owner.REQUEST, Measure.RESOURCE),
  SHARED_MINIMUM(Owner.REQUEST, Measure.RESOURCE),
  /** The names in a list of shared limits. */
  RESOURCE(Owner.REQUEST, Measure.ID),
  /** Of a column that is not read, or not yet. */
  IGNORE(Owner.REQUEST, Measure.TEXT);

  /** What a field describes. */
  public enum Owner {
    VEHICLE,
    LINE,
    PAIR,
    REQUEST
  }

  /** What kind of value a field has. */
  public enum Measure {
    ID,
    TEXT,
    FLAG,
    CLOCK,
    WHOLE,
    TIME,
    LOAD,
    RESOURCE,
    MONEY,
    MONEY_PER_TIME,
    MONEY_PER_LOAD;

    public boolean isMoney() {
      return this == MONEY || this == MONEY_PER_TIME || this == MONEY_PER_LOAD;
    }

    public boolean admits(Unit unit) {
      return switch (this) {
        case TIME, CLOCK -> unit.dimension() == Unit.Dimension.TIME;
        case LOAD -> unit.isLoad();
        case RESOURCE -> true;
        default -> isMoney() && unit.isMoney();
      };
    }

    public boolean isAmount() {
      return compareTo(WHOLE) >= 0;
    }
  }

  private static final List<String> WORDING = Words.lines("fields.txt");

  private final Owner owner;
  private final Measure measure;
  private final String key;

  Field(Owner owner, Measure measure) {
    this.owner = owner;
    this.measure = measure;
    key =
        Pattern.compile("_(.)")
            .matcher(header().replace("line_", ""))
            .replaceAll(next -> next.group(1).toUpperCase(Locale.ROOT));
  }

  public Owner owner() {
    return owner;
  }

  public Measure measure() {
    return measure;
  }

  public boolean isId() {
    return measure == Measure.ID;
  }

  /** Whether it is a figure without which there is no request. */
  public boolean isEssential() {
    return this == AVAILABLE_TIME || this == TRIPS || this == TIME || this == COST;
  }

  /** Only a slip in one of these is refused: any other header has always been let pass. */
  public boolean isOfVersionOne() {
    return isEssential()
        || List.of(FIXED_COST, UNSERVED_COST, MIN_TRIPS, MAX_TRIPS, CURRENT_TRIPS, CHANGE_COST)
            .contains(this);
  }

  /** Whether it is the most or the least of a resource. */
  public boolean boundsResource() {
    return this == LIMIT || this == SHARED_LIMIT || this == MINIMUM || this == SHARED_MINIMUM;
  }

  /** Whether leaving it out allows any amount. */
  public boolean isCeiling() {
    return List.of(LIMIT, SHARED_LIMIT, MAX_TRIPS, MAX_LINES, LINE_MAX_TRIPS, AVAILABLE_TIME)
        .contains(this);
  }

  public boolean isPerDistance() {
    return this == COST_PER_DISTANCE || this == USES_PER_DISTANCE;
  }

  /** Whether a matrix of vehicles by lines can hold it. */
  public boolean fitsPair() {
    return (owner == Owner.PAIR && (measure.isAmount() || this == MAY_RUN)) || this == CAPACITY;
  }

  /** Its own name, such as available_time. */
  public String header() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it is one number of its owner's record, rather than an id or an amount by resource. */
  public boolean isFigure() {
    return switch (this) {
      case MUST_RUN -> true;
      case DONE, MIN_DEMAND, OPTIONAL_DEMAND, OPTIONAL_PRICE -> false;
      default -> measure.isAmount() && measure != Measure.RESOURCE;
    };
  }

  /** A figure's name in a request, such as availableTime. */
  public String key() {
    return key;
  }

  /** Puts a figure into its owner's record. */
  public void set(GenericRecord record, double amount) {
    record.put(
        key,
        switch (measure) {
          case FLAG -> amount > 0;
          case WHOLE -> (Object) (int) amount;
          default -> (Object) amount;
        });
  }

  /** What a report calls it, where its name is not plain enough. */
  public Optional<String> label() {
    return wording(List::isEmpty);
  }

  /** What to tell someone who used this other name for it. */
  public Optional<String> hint(String otherName) {
    return wording(names -> names.contains(otherName));
  }

  private Optional<String> wording(Predicate<List<String>> fitsNames) {
    for (String line : WORDING) {
      String[] parts = line.split(": ", 2);
      List<String> head = List.of(parts[0].split(" "));
      if (head.get(0).equals(name()) && fitsNames.test(head.subList(1, head.size()))) {
        return Optional.of(parts[1]);
      }
    }
    return Optional.empty();
  }
}
