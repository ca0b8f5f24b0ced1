package io.fleetplan.files.input;

import io.fleetplan.ResultProblem;
import java.util.List;
import java.util.Set;

/**
 * How sheets were read.
 *
 * @param columns none if the request is from no sheet
 * @param resources those that the columns name
 * @param asides those of the notices that are unlikely to change the plan
 */
public record Reading(List<Entry> columns, Set<String> resources, List<String> asides) {
  public static final Reading NONE = new Reading(List.of(), Set.of(), List.of());

  /** A column that is read. The unit is empty if the sheet names none. */
  public record Entry(String header, String meaning, String unit) {}

  /** Whether the notice says something that could change the plan. */
  public boolean isAssumption(ResultProblem problem) {
    return !columns.isEmpty()
        && LoadedRequest.isNotice(problem)
        && !asides.contains(problem.getMessage());
  }
}
