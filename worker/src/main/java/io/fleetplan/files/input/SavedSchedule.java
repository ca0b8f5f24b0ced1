package io.fleetplan.files.input;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The schedule of an earlier result, which may have been edited by hand.
 *
 * @param trips by vehicle id and then by line id; empty if the result had no schedule
 * @param totalCost the cost that the file states, if any
 */
public record SavedSchedule(
    @Nullable String requestId,
    Map<String, Map<String, Integer>> trips,
    @Nullable Double totalCost) {}
