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

  LINE(Owner.LINE, Measure.ID),
  TRIPS(Owner.LINE, Measure.WHOLE),
  UNSERVED_COST(Owner.LINE, Measure.MONEY),
  DEMAND(Owner.LINE, Measure.LOAD),
  UNSERVED_DEMAND_COST(Owner.LINE, Measure.MONEY_PER_LOAD),
  LINE_MAX_TRIPS(Owner.LINE, Measure.WHOLE),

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
  RESOURCE(Owner.REQUEST, Measure.ID);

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
    FLAG,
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

  /** A text in one of these is a fault. In any other, a column of text is somebody's notes. */
  public boolean isOfVersionOne() {
    return isEssential()
        || List.of(FIXED_COST, UNSERVED_COST, MIN_TRIPS, MAX_TRIPS, CURRENT_TRIPS, CHANGE_COST)
            .contains(this);
  }

  /** Whether it is the most or the least of a resource. */
  public boolean boundsResource() {
    return this == LIMIT || this == SHARED_LIMIT || this == MINIMUM || this == SHARED_MINIMUM;
  }

  public boolean isPerDistance() {
    return this == COST_PER_DISTANCE || this == USES_PER_DISTANCE;
  }

  /** Whether a matrix of vehicles by lines can hold it. */
  public boolean fitsPair() {
    return owner == Owner.PAIR || this == CAPACITY;
  }

  /** Its own name, such as available_time. */
  public String header() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it is one number of its owner's record, rather than an id or an amount by resource. */
  public boolean isFigure() {
    return measure != Measure.ID
        && measure != Measure.RESOURCE
        && this != DONE
        && this != OUT_OF_SERVICE;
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
