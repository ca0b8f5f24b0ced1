package io.fleetplan.files.json;

import io.fleetplan.PlanningRequest;
import io.fleetplan.files.input.TextFile;
import java.util.List;

/** Requests in plain JSON. */
public final class RequestJson {
  private RequestJson() {}

  /**
   * The file's requests. One without a {@code requestId} is left without, for the caller to name.
   */
  public static List<PlanningRequest> read(TextFile file) {
    return JsonRecords.read(
        file, PlanningRequest.getClassSchema(), PlanningRequest.class, "requestId"::equals);
  }
}
