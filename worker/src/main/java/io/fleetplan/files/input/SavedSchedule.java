package io.fleetplan.files.input;

import io.fleetplan.Leg;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The schedule of an earlier result, which may have been edited by hand.
 *
 * @param trips by vehicle id and then by line id; empty if the result had no schedule
 * @param done likewise, of the vehicles that have any
 * @param blocks by vehicle id; empty unless the file is JSON
 * @param totalCost the cost that the file states, if any
 */
public record SavedSchedule(
    @Nullable String requestId,
    Map<String, Map<String, Integer>> trips,
    Map<String, Map<String, Integer>> done,
    Map<String, List<Leg>> blocks,
    @Nullable Double totalCost) {
  public SavedSchedule(
      @Nullable String requestId,
      Map<String, Map<String, Integer>> trips,
      @Nullable Double totalCost) {
    this(requestId, trips, new LinkedHashMap<>(), Map.of(), totalCost);
  }
}
