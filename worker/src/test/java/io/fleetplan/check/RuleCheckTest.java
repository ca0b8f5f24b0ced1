package io.fleetplan.check;

import static io.fleetplan.planning.SampleRequests.everyRule;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fleetplan.CostBreakdown;
import io.fleetplan.PlanningRequest;
import io.fleetplan.ResultProblem;
import io.fleetplan.TripChange;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.BruteForce;
import io.fleetplan.problems.Feature;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.MixedProblems;
import io.fleetplan.problems.Requests;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** The recheck of counts, the current schedule and the later rules. */
class RuleCheckTest {
  private static final Map<String, Integer> FIRST = Map.of("A", 4);
  private static final Map<String, Integer> SECOND = Map.of("A", 1, "B", 2);

  private final PlanningRequest request = everyRule();

  @Test
  void givesEachKindOfCostAndWhatIsUsed() {
    Verdict verdict = check(FIRST, SECOND, Map.of());

    assertThat(verdict.faults()).isEmpty();
    assertThat(verdict.costs())
        .isEqualTo(new CostBreakdown(160.0, 200.0, 0.0, 0.0, 7.0, 10.0, 30.0, 52.5));
    assertThat(verdict.totalCost()).isEqualTo(459.5);
    assertThat(verdict.unservedDemand()).isEqualTo(Map.of("A", 10.0));
    assertThat(verdict.uses()).isEqualTo(Map.of("drivers", 2.0, "km", 62.7));
    assertThat(verdict.schedule())
        .containsExactly(
            new VehicleSchedule("bus#1", FIRST, 105.0, 100.0, 193.5, null, uses(50), 5.0),
            new VehicleSchedule("bus#2", SECOND, 50.0, 100.0, 183.5, null, uses(12.7), 0.0),
            new VehicleSchedule("bus#3", Map.of(), 0.0, 100.0, 0.0, null));
  }

  @Test
  void findsEachBrokenRule() {
    assertThat(codes(Map.of("A", 5), SECOND, Map.of())).containsExactly("OVER_LIMIT");
    assertThat(codes(FIRST, Map.of("B", 14), Map.of())).containsExactly("OVER_BUDGET");
    assertThat(codes(FIRST, Map.of("B", 1), Map.of())).containsExactly("DEMAND_NOT_CARRIED");
    assertThat(codes(Map.of(), SECOND, Map.of())).containsExactly("TRIPS_MISSING");
    assertThat(codes(FIRST, SECOND, SECOND)).containsExactly("OVER_SHARED_LIMIT");
    request.getVehicles().get(0).setMaxLines(1);
    assertThat(codes(FIRST, SECOND, Map.of())).containsExactly("TOO_MANY_LINES");
  }

  @Test
  void chargesDistanceAndTimeAndCountsWhatTheyAndSetUpsUse() {
    Vehicle bus = request.getVehicles().get(0);
    bus.setCostPerDistance(0.1);
    bus.setCostPerTime(2);
    bus.setUsesPerDistance(Map.of("kWh", 1.5));
    request.getLines().forEach(line -> line.setDistance(10));
    bus.getRates().get("B").setDistance(3.0);
    bus.getRates().get("A").setSetupUses(Map.of("permits", 1.0));

    Verdict verdict = check(FIRST, SECOND, Map.of());

    assertThat(verdict.costs().getDistance()).isEqualTo(5.6);
    assertThat(verdict.costs().getTime()).isEqualTo(310);
    assertThat(verdict.totalCost()).isEqualTo(775.1);
    assertThat(verdict.uses()).containsEntry("kWh", 84.0).containsEntry("permits", 2.0);
  }

  @Test
  void floorsHoldExactlyAndSpareAnIdleVehicle() {
    Vehicle bus = request.getVehicles().get(0);
    bus.setMinTime(50);
    bus.setMinimums(Map.of("km", 12.7));
    request.setSharedMinimums(Map.of("km", 62.7));
    request.getLines().get(0).setMaxTrips(5);
    assertThat(codes(FIRST, SECOND, Map.of())).isEmpty();

    bus.setMinTime(50.01);
    bus.setMinimums(Map.of("km", 12.71));
    bus.setMustRun(true);
    request.setSharedMinimums(Map.of("km", 62.71));
    request.getLines().get(0).setMaxTrips(4);
    assertThat(codes(FIRST, SECOND, Map.of()))
        .containsExactly(
            "BELOW_MIN_TIME",
            "BELOW_MINIMUM",
            "MUST_RUN",
            "TRIPS_IN_EXCESS",
            "BELOW_SHARED_MINIMUM");
  }

  @Test
  void aVehicleKeepsWhatItHasDoneAndOutOfServiceRunsNoMore() {
    VehicleSchedule second = entry("bus#2", SECOND);
    second.setDone(SECOND);
    request.setCurrentSchedule(List.of(second));
    assertThat(codes(SECOND, FIRST, Map.of())).containsExactly("BELOW_DONE");

    request.setOutOfService(List.of("bus#2", "bus#3"));
    request.getVehicles().get(0).setMinTime(100);
    request.getVehicles().get(0).setMustRun(true);
    request.getVehicles().get(0).getRates().get("A").setMinTrips(2);
    assertThat(codes(FIRST, SECOND, Map.of())).isEmpty();
    assertThat(codes(FIRST, Map.of("A", 1, "B", 3), Map.of())).containsExactly("OUT_OF_SERVICE");
  }

  @Test
  void pinsEachVehicleOfACount() {
    request.getVehicles().get(0).getRates().get("A").setMinTrips(1);

    assertThat(check(FIRST, SECOND, Map.of()).faults())
        .singleElement()
        .satisfies(fault -> assertThat(fault.getMessage()).contains("\"bus#3\" runs 0 trips"));
  }

  @Test
  void knowsOnlyTheNamesThatACountGives() {
    for (String name :
        List.of("bus", "bus#0", "bus#4", "bus#01", "bus#+1", "bus#", "bus#99999999999")) {
      assertThat(ScheduleChecker.check(request, Map.of(name, FIRST)).faults().get(0).getCode())
          .as(name)
          .isEqualTo("UNKNOWN_VEHICLE");
    }
  }

  @Test
  void chargesEachVehicleAgainstItsOwnPartOfTheCurrentSchedule() {
    request.setChangeCost(10);
    request.setCurrentSchedule(
        List.of(
            entry("bus#1", Map.of("A", 4, "closed", 9)),
            entry("bus#3", SECOND),
            entry("sold", FIRST)));

    Verdict verdict = check(FIRST, SECOND, Map.of());

    assertThat(verdict.costs().getChanges()).isEqualTo(30);
    assertThat(verdict.changes())
        .containsExactly(
            new TripChange("bus#2", "A", 0, 1),
            new TripChange("bus#2", "B", 0, 2),
            new TripChange("bus#3", "A", 1, 0),
            new TripChange("bus#3", "B", 2, 0));
  }

  @Test
  void reportsEvenTheSliverOfDemandThatItForgives() {
    request.getLines().get(1).setDemand(80.00000007);
    Verdict verdict = check(FIRST, SECOND, Map.of());
    request.getLines().get(1).setDemand(80.00000009);

    assertThat(verdict.faults()).isEmpty();
    assertThat(verdict.unservedDemand()).containsEntry("B", 7e-8);
    assertThat(codes(FIRST, SECOND, Map.of())).containsExactly("DEMAND_NOT_CARRIED");
  }

  /** The judge was written apart from the recheck. Each plan is the best one, or a trip from it. */
  @Test
  void agreesWithTheJudgeOnEveryMixOfRules() {
    Set<String> codes = new TreeSet<>();
    for (int seed = 0; seed < 200; seed++) {
      Problem problem = MixedProblems.tiny(seed, Feature.all());
      PlanningRequest mixed = Requests.of("mixed", problem);
      Plan best = BruteForce.cheapestPlan(problem).orElse(null);
      List<VehicleSchedule> idle = ScheduleChecker.check(mixed, Map.of()).schedule();
      for (int vehicle = 0; best != null && vehicle < idle.size(); vehicle++) {
        for (int line = 0; line < problem.lines().size(); line++) {
          for (int change = best.duty(vehicle).tripsOn(line) > 0 ? -1 : 0; change <= 1; change++) {
            Duty[] duties = best.duties();
            duties[vehicle] = duties[vehicle].plus(line, change);
            Judge.Verdict judged = Judge.verdict(problem, new Plan(duties));
            Verdict checked = ScheduleChecker.check(mixed, byName(problem, idle, duties));

            assertThat(checked.faults().isEmpty())
                .as("seed %d: %s against %s", seed, checked.faults(), judged.faults())
                .isEqualTo(judged.faults().isEmpty());
            if (judged.faults().isEmpty()) {
              assertThat(checked.totalCost()).isCloseTo(judged.cost(), withinPercentage(1e-9));
            }
            checked.faults().forEach(fault -> codes.add(fault.getCode()));
          }
        }
      }
    }
    assertThat(codes)
        .contains("OVER_LIMIT", "OVER_SHARED_LIMIT", "TOO_MANY_LINES", "DEMAND_NOT_CARRIED");
  }

  private static Map<String, Map<String, Integer>> byName(
      Problem problem, List<VehicleSchedule> names, Duty[] duties) {
    Map<String, Map<String, Integer>> trips = new HashMap<>();
    for (int vehicle = 0; vehicle < duties.length; vehicle++) {
      Map<String, Integer> own = new HashMap<>();
      for (int line = 0; line < problem.lines().size(); line++) {
        own.put(problem.lines().get(line).id(), duties[vehicle].tripsOn(line));
      }
      trips.put(names.get(vehicle).getVehicle(), own);
    }
    return trips;
  }

  private static Map<String, Double> uses(double km) {
    return Map.of("drivers", 1.0, "km", km);
  }

  private static VehicleSchedule entry(String vehicle, Map<String, Integer> trips) {
    return VehicleSchedule.newBuilder().setVehicle(vehicle).setTrips(trips).build();
  }

  private List<String> codes(
      Map<String, Integer> first, Map<String, Integer> second, Map<String, Integer> third) {
    return check(first, second, third).faults().stream().map(ResultProblem::getCode).toList();
  }

  private Verdict check(
      Map<String, Integer> first, Map<String, Integer> second, Map<String, Integer> third) {
    return ScheduleChecker.check(request, Map.of("bus#1", first, "bus#2", second, "bus#3", third));
  }
}
