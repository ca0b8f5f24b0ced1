package io.fleetplan.files.strict;

import io.fleetplan.files.input.Spelling;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of timetables, fleets and running boards. */
public enum Column {
  LINE("Line", "", "Route"),
  TRIP("Trip", "", "Trip id"),
  FROM("From", "", ""),
  TO("To", "", ""),
  DEPARTURE("Departure", "", ""),
  ARRIVAL("Arrival", "", ""),
  TIME("Time", "min", "Minutes"),
  DISTANCE("Distance", "km", "km"),
  LAYOVER("Layover", "min", ""),
  PASSENGERS("Passengers", "", ""),
  TYPE("Type", "", ""),
  MODE("Mode", "", ""),
  COUNT("Count", "", ""),
  ROUTES("Routes", "", "Lines"),
  DEPOT("Depot", "", ""),
  DEPOT_AT("Depot at", "", ""),
  FIXED_COST("Fixed cost", "", ""),
  COST_PER_KM("Cost per km", "", ""),
  COST_PER_HOUR("Cost per hour", "", ""),
  BATTERY("Battery", "kWh", ""),
  CONSUMPTION("Consumption", "kWh/km", ""),
  CHARGING("Charging", "kW", ""),
  TURN_TIME("Turn time", "min", ""),
  MOST_HOURS("Most hours", "", ""),
  AVAILABLE_FROM("Available from", "", ""),
  AVAILABLE_UNTIL("Available until", "", ""),
  SEATS("Seats", "", ""),
  VEHICLE("Vehicle", "", ""),
  REQUEST("Request", "", "");

  private static final Pattern WITH_UNIT = Pattern.compile("(?s)([^(（\\[]*)[(（\\[](.*)[)）\\]]");
  private static final Map<String, Column> BY_KEY = new HashMap<>();

  static {
    for (Column column : values()) {
      Stream.of(column.title, column.alias)
          .filter(name -> !name.isEmpty())
          .forEach(name -> BY_KEY.put(Spelling.key(name), column));
    }
  }

  final String title;
  final String unit;
  private final String alias;

  Column(String title, String unit, String alias) {
    this.title = title;
    this.unit = unit;
    this.alias = alias;
  }

  /** Whatever its case, its spacing and its unit. */
  public static @Nullable Column of(String header) {
    Matcher parts = WITH_UNIT.matcher(header);
    return BY_KEY.get(Spelling.key(parts.matches() ? parts.group(1) : header));
  }

  /** What a header has in brackets. */
  static String unitOf(String header) {
    Matcher parts = WITH_UNIT.matcher(header);
    return parts.matches() ? parts.group(2).strip() : "";
  }

  public String header() {
    return unit.isEmpty() ? title : title + " (" + unit + ")";
  }
}
