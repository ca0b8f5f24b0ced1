package io.fleetplan.files.day;

import java.util.Map;

/**
 * What a request was built from, and has no field for.
 *
 * @param places by name, the depot or the busiest stop there
 * @param isCostAssumed whether its costs only rank plans: by vehicles, and then by empty running
 */
public record Setting(Day day, Map<String, Stop> places, boolean isCostAssumed) {}
