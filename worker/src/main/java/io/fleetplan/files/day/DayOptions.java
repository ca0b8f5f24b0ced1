package io.fleetplan.files.day;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user's choices for reading a timetable. Null and empty mean the default.
 *
 * @param layover in minutes
 * @param speed of empty runs, in km/h
 * @param detour an empty run's length over the straight line
 * @param radius of a terminal, in metres
 */
public record DayOptions(
    @Nullable LocalDate date,
    List<String> routes,
    List<String> agencies,
    @Nullable Double layover,
    @Nullable Double speed,
    @Nullable Double detour,
    @Nullable Double radius) {
  public static final DayOptions NONE =
      new DayOptions(null, List.of(), List.of(), null, null, null, null);
}
