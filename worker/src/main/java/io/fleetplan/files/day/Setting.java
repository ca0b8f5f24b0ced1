package io.fleetplan.files.day;

import java.util.List;
import java.util.Map;

/**
 * What a request was built from, and has no field for.
 *
 * @param places by name, the depot or the busiest stop there
 * @param isCostAssumed whether its costs only rank plans: by vehicles, and then by empty running
 * @param blocksInForce by vehicle, the ids of the operator's blocks, where those are in force
 */
public record Setting(
    Day day,
    Map<String, Stop> places,
    boolean isCostAssumed,
    Map<String, List<String>> blocksInForce) {

  /** The vehicle so named, or else those that run the block with this id. */
  public List<String> vehiclesCalled(String name) {
    List<String> running =
        blocksInForce.entrySet().stream()
            .filter(vehicle -> vehicle.getValue().contains(name))
            .map(Map.Entry::getKey)
            .toList();
    return running.isEmpty() || blocksInForce.containsKey(name) ? List.of(name) : running;
  }
}
