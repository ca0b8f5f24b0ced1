package io.fleetplan.planning;

import static io.fleetplan.planning.SampleRequests.parse;
import static io.fleetplan.planning.SampleRequests.planned;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Status;
import io.fleetplan.VehicleSchedule;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Trips done and vehicles out of service, in the middle of a count. */
class TripsDoneTest {
  /** One van could run all that the stopped one has not. */
  private final PlanningRequest request =
      parse(
          """
          {'lines': [{'id': 'A', 'trips': 6}], 'outOfService': ['van#2', 'van#5'],
           'vehicles': [{'id': 'van', 'count': 5, 'availableTime': 50, 'fixedCost': 100, 'minTime': 20,
                         'rates': {'A': {'time': 10, 'cost': 1}}}],
           'currentSchedule': [{'vehicle': 'van#2', 'trips': {'A': 4}, 'done': {'A': 1}},
                               {'vehicle': 'van#4', 'trips': {'A': 2}, 'done': {'A': 1}}]}
          """);

  @Test
  void theWorkGoesToTheVanThatIsAlreadyOut() {
    PlanningResult result = planned(request);

    assertThat(result.getStatus()).isEqualTo(Status.OPTIMAL);
    assertThat(result.getTotalCost()).isEqualTo(206);
    assertThat(result.getSchedule())
        .extracting(van -> van.getTrips().getOrDefault("A", 0))
        .containsExactly(0, 1, 0, 5, 0);
  }

  @Test
  void onlyThoseInServiceMustRun() {
    request.getLines().get(0).setTrips(7);
    request.getVehicles().get(0).setMustRun(true);

    assertThat(planned(request).getSchedule())
        .extracting(van -> van.getTrips().getOrDefault("A", 0))
        .containsExactly(2, 1, 2, 2, 0);
  }

  @Test
  void aResultRepeatsThemAndSoCanBeSentBack() {
    PlanningResult first = planned(request);
    request.setCurrentSchedule(first.getSchedule());

    assertThat(first.getSchedule())
        .extracting(VehicleSchedule::getDone)
        .containsExactly(Map.of(), Map.of("A", 1), Map.of(), Map.of("A", 1), Map.of());
    assertThat(planned(request).getChanges()).isEmpty();
  }
}
