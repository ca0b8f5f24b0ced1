package io.fleetplan.check;

import static io.fleetplan.planning.SampleRequests.departure;
import static io.fleetplan.planning.SampleRequests.harbour;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.CostBreakdown;
import io.fleetplan.Leg;
import io.fleetplan.PlanningRequest;
import io.fleetplan.ResultProblem;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TimetableCheckerTest {
  private final PlanningRequest request = harbour();
  private final Vehicle bus = request.getVehicles().get(0);
  private final List<Leg> legs = day();
  private final Map<String, List<Leg>> blocks = new HashMap<>(Map.of("bus#1", legs));

  private static List<Leg> day() {
    return new ArrayList<>(
        List.of(
            new Leg(null, "Yard", "Square", 410.0, 420.0),
            new Leg("h1", "Square", "Quay", 420.0, 455.0),
            new Leg("h2", "Quay", "Square", 460.0, 495.0),
            new Leg(null, "Square", "Yard", 495.0, 505.0),
            new Leg(null, "Yard", "Square", 590.0, 600.0),
            new Leg("h3", "Square", "Quay", 600.0, 635.0),
            new Leg(null, "Quay", "Yard", 635.0, 655.0)));
  }

  @Test
  void waitingAtTheDepotIsFreeAndRefills() {
    Verdict verdict = verdict();
    CostBreakdown costs = verdict.costs();
    VehicleSchedule entry = verdict.schedule().get(0);

    assertThat(verdict.faults()).isEmpty();
    assertThat(List.of(costs.getTrips(), costs.getFixed(), costs.getDistance(), costs.getTime()))
        .containsExactly(6.0, 100.0, 47.0, 80.0);
    assertThat(verdict.totalCost()).isEqualTo(233);
    assertThat(entry.getUsedTime()).isEqualTo(160);
    assertThat(entry.getTrips()).isEqualTo(Map.of("H", 3));
    assertThat(entry.getUses()).isEqualTo(Map.of("kWh", 47.0));
  }

  @Test
  void pricesWhatIsLeftOutLeftBehindAndMoved() {
    request.getLines().get(0).setUnservedCost(50.0);
    request.getLines().get(0).setUnservedDemandCost(2.0);
    bus.setCapacity(40.0);
    departure(request, 0).setPassengers(45.0);
    departure(request, 2).setPassengers(10.0);
    request.setChangeCost(7);
    putInForce();
    legs.subList(4, 7).clear();

    Verdict verdict = verdict();
    CostBreakdown costs = verdict.costs();

    assertThat(verdict.faults()).isEmpty();
    assertThat(verdict.unservedTrips()).containsExactly("h3");
    assertThat(List.of(costs.getUnserved(), costs.getUnservedDemand(), costs.getChanges()))
        .containsExactly(50.0, 30.0, 7.0);
    assertThat(verdict.totalCost()).isEqualTo(4 + 100 + 26 + 47.5 + 50 + 30 + 7);
  }

  static Stream<Arguments> damages() {
    return Stream.of(
        damage("OVER_TIME", day -> day.bus.setAvailableTime(159.999)),
        damage("OVER_LIMIT", day -> day.bus.setRefills(Map.of("kWh", 0.1999))),
        // However long it stands, a battery holds no more than its limit.
        damage(
            "OVER_LIMIT",
            day -> {
              day.bus.setRefills(Map.of("kWh", 100.0));
              departure(day.request, 2).setDistance(19.1);
            }),
        damage("OVER_SHARED_LIMIT", day -> day.request.setSharedLimits(Map.of("kWh", 46.0))),
        damage("OUTSIDE_HOURS", day -> day.bus.setAvailableFrom(411.0)),
        damage("OUTSIDE_HOURS", day -> day.bus.setAvailableUntil(654.0)),
        damage("LAYOVER_TOO_SHORT", day -> day.bus.setTurnTime(5.5)),
        // The 20 minutes through the depot are no rest.
        damage("LAYOVER_TOO_SHORT", day -> departure(day.request, 1).setLayover(86)),
        damage("TOO_SMALL", day -> departure(day.request, 0).setPassengers(1.0)),
        damage("NO_RATE", day -> day.bus.setRates(Map.of())),
        damage("NOT_AT_DEPOT", day -> day.legs.remove(0)),
        damage("NOT_AT_DEPOT", day -> day.legs.remove(6)),
        damage("NOT_THERE", day -> day.legs.remove(3)),
        damage("NOT_THERE", day -> day.legs.set(0, new Leg(null, "Yard", "Square", 411.0, 421.0))),
        damage("NO_SUCH_EMPTY_RUN", day -> day.legs.get(6).setArrival(650)),
        damage("NOT_AS_TIMETABLED", day -> day.legs.get(1).setArrival(450)),
        damage("TRIPS_MISSING", day -> day.legs.subList(4, 7).clear()),
        damage("TRIPS_IN_EXCESS", day -> day.blocks.put("bus#2", day().subList(4, 7))),
        damage("UNKNOWN_TRIP", day -> day.request.getLines().get(0).getDepartures().remove(2)),
        damage("UNKNOWN_VEHICLE", day -> day.blocks.put("tram", List.of())),
        damage("OUT_OF_SERVICE", day -> day.request.setOutOfService(List.of("bus#1"))),
        damage(
            "EMPTY_RUNS_CHAINED",
            day -> {
              day.bus.setLimits(Map.of());
              day.legs.add(4, new Leg(null, "Yard", "Square", 510.0, 520.0));
              day.legs.add(5, new Leg(null, "Square", "Yard", 520.0, 530.0));
            }),
        damage(
            "PAST_CHANGED",
            day -> {
              day.putInForce();
              day.request.setNow(415.0);
              day.legs.set(0, new Leg(null, "Yard", "Square", 405.0, 415.0));
            }));
  }

  private static Arguments damage(String code, Consumer<TimetableCheckerTest> change) {
    return Arguments.of(code, change);
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("damages")
  void findsTheOneRuleThatIsBroken(String code, Consumer<TimetableCheckerTest> change) {
    change.accept(this);

    assertThat(verdict().faults()).extracting(ResultProblem::getCode).containsOnly(code);
  }

  private void putInForce() {
    VehicleSchedule entry = new VehicleSchedule("bus#1", Map.of(), 0.0, 0.0, 0.0, null);
    entry.setBlock(day());
    request.setCurrentSchedule(List.of(entry));
  }

  private Verdict verdict() {
    return TimetableChecker.check(new TimetableIndex(request, items -> {}), blocks);
  }
}
