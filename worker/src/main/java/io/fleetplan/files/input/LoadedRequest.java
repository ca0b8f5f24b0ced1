package io.fleetplan.files.input;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.wire.Limits;
import java.util.List;
import java.util.stream.Stream;

/**
 * A request, and what its files said that a request has no field for.
 *
 * @param notices all that the reader assumed or passed over
 */
public record LoadedRequest(PlanningRequest request, Units units, List<String> notices) {
  public static final String NOTICE_CODE = "INPUT_NOTICE";

  public LoadedRequest withNotices(List<String> more) {
    return new LoadedRequest(
        request, units, Stream.concat(notices.stream(), more.stream()).distinct().toList());
  }

  /** Lists the notices after the result's own problems. */
  public void addNoticesTo(PlanningResult result) {
    result.setProblems(
        Stream.concat(
                result.getProblems().stream(),
                notices.stream().map(notice -> new ResultProblem(NOTICE_CODE, "", notice)))
            .limit(Limits.MAX_PROBLEMS)
            .toList());
  }
}
