package io.fleetplan.files.input;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.files.day.Setting;
import io.fleetplan.wire.Limits;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request, and what its files said that a request has no field for.
 *
 * @param notices all that the reader assumed or passed over
 * @param setting null unless it was built from a feed or a timetable sheet
 */
public record LoadedRequest(
    PlanningRequest request,
    Units units,
    List<String> notices,
    @Nullable Setting setting,
    Reading reading,
    Week week) {
  public static final String NOTICE_CODE = "INPUT_NOTICE";

  public LoadedRequest(PlanningRequest request, Units units, List<String> notices) {
    this(request, units, notices, null, Reading.NONE, Week.NONE);
  }

  public static boolean isNotice(ResultProblem problem) {
    return problem.getCode().equals(NOTICE_CODE);
  }

  public LoadedRequest with(Setting other) {
    return new LoadedRequest(request, units, notices, other, reading, week);
  }

  public LoadedRequest withNotices(List<String> more) {
    return new LoadedRequest(
        request,
        units,
        Stream.concat(notices.stream(), more.stream()).distinct().toList(),
        setting,
        reading,
        week);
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
