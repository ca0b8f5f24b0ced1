package io.fleetplan.files.words;

import java.util.Locale;

/** What a column can hold. */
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

  LINE(Owner.LINE, Measure.ID),
  TRIPS(Owner.LINE, Measure.WHOLE),
  UNSERVED_COST(Owner.LINE, Measure.MONEY),
  DEMAND(Owner.LINE, Measure.LOAD),
  UNSERVED_DEMAND_COST(Owner.LINE, Measure.MONEY_PER_LOAD),

  TIME(Owner.PAIR, Measure.TIME),
  COST(Owner.PAIR, Measure.MONEY),
  MIN_TRIPS(Owner.PAIR, Measure.WHOLE),
  MAX_TRIPS(Owner.PAIR, Measure.WHOLE),
  CURRENT_TRIPS(Owner.PAIR, Measure.WHOLE),
  SETUP_TIME(Owner.PAIR, Measure.TIME),
  SETUP_COST(Owner.PAIR, Measure.MONEY),
  USES(Owner.PAIR, Measure.RESOURCE),

  CHANGE_COST(Owner.REQUEST, Measure.MONEY),
  LONGEST_TIME_COST(Owner.REQUEST, Measure.MONEY_PER_TIME),
  SHARED_LIMIT(Owner.REQUEST, Measure.RESOURCE),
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

  private final Owner owner;
  private final Measure measure;

  Field(Owner owner, Measure measure) {
    this.owner = owner;
    this.measure = measure;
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

  /** Whether a matrix of vehicles by lines can hold it. */
  public boolean fitsPair() {
    return owner == Owner.PAIR || this == CAPACITY;
  }

  /** Its own name, such as available_time. */
  public String header() {
    return name().toLowerCase(Locale.ROOT);
  }
}
