package io.fleetplan.wire;

import static io.fleetplan.wire.Limits.MAX_LINES;
import static io.fleetplan.wire.Limits.MAX_PROBLEMS;
import static io.fleetplan.wire.Limits.MAX_RATES;
import static io.fleetplan.wire.Limits.MAX_VEHICLES;

import io.fleetplan.CancelRequest;
import io.fleetplan.PlanningProgress;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import java.util.Map;
import org.apache.avro.Schema;

/** The four messages of the contract. */
enum MessageType {
  REQUEST,
  RESULT,
  PROGRESS,
  CANCEL;

  static final String LINES = "lines";
  static final String VEHICLES = "vehicles";
  static final String RATES = "vehicles.rates";

  static MessageType of(Class<?> type) {
    for (MessageType candidate : values()) {
      if (candidate.schema().getFullName().equals(type.getName())) {
        return candidate;
      }
    }
    throw new IllegalArgumentException(
        type.getName()
            + " is not a message. Use PlanningRequest, PlanningResult, PlanningProgress or"
            + " CancelRequest.");
  }

  /** The schema of the generated class. */
  Schema schema() {
    return switch (this) {
      case REQUEST -> PlanningRequest.getClassSchema();
      case RESULT -> PlanningResult.getClassSchema();
      case PROGRESS -> PlanningProgress.getClassSchema();
      case CANCEL -> CancelRequest.getClassSchema();
    };
  }

  String topic(Topics topics) {
    return switch (this) {
      case REQUEST -> topics.requests();
      case RESULT -> topics.results();
      case PROGRESS -> topics.progress();
      case CANCEL -> topics.cancellations();
    };
  }

  /** The most items that each array or map may hold in a whole message, by its field path. */
  Map<String, Integer> itemLimits() {
    return switch (this) {
      case REQUEST -> Map.of(LINES, MAX_LINES, VEHICLES, MAX_VEHICLES, RATES, MAX_RATES);
      case RESULT ->
          Map.ofEntries(
              Map.entry("schedule", MAX_VEHICLES),
              Map.entry("schedule.trips", MAX_RATES),
              Map.entry("unserved", MAX_LINES),
              Map.entry("changes", MAX_RATES),
              Map.entry("estimatedTripCosts", MAX_LINES),
              // Notices may come on top of a full list of faults.
              Map.entry("problems", 2 * MAX_PROBLEMS));
      case PROGRESS, CANCEL -> Map.of();
    };
  }
}
