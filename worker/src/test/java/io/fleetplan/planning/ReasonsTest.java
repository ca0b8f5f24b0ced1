package io.fleetplan.planning;

import static io.fleetplan.planning.SampleRequests.everyRule;
import static io.fleetplan.planning.SampleRequests.example;
import static io.fleetplan.planning.SampleRequests.parse;
import static io.fleetplan.planning.SampleRequests.planner;
import static io.fleetplan.planning.SampleRequests.rate;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.Status;
import io.fleetplan.Vehicle;
import io.fleetplan.model.Problem;
import io.fleetplan.planning.allocation.Allocation.Search;
import io.fleetplan.problems.BruteForce;
import io.fleetplan.problems.Feature;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.MixedProblems;
import io.fleetplan.problems.Requests;
import io.fleetplan.solver.search.Solution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Why each rule leaves no schedule. Enumeration stands in for the search, so figures are exact. */
class ReasonsTest {
  private static final PlannerLimits LIMITS =
      new PlannerLimits(Duration.ofHours(1), Duration.ofHours(1), 1);
  private static final Search ENUMERATION =
      (problem, settings, start, stop, listener) ->
          new Solution<>(
              Solution.Ending.PROVED,
              BruteForce.cheapestPlan(problem).orElse(null),
              null,
              0,
              null,
              null);

  private final PlanningRequest request = everyRule();
  private final Vehicle bus = request.getVehicles().get(0);

  /** Three trips, of which each van has time for two. */
  private final PlanningRequest vans =
      parse(
          """
          {'lines': [{'id': 'A', 'trips': 1}, {'id': 'B', 'trips': 1}, {'id': 'C', 'trips': 1}],
           'vehicles': [{'id': 'van', 'count': 2, 'availableTime': 25, 'uses': {'drivers': 1},
             'rates': {'A': {'time': 10, 'cost': 1, 'uses': {'km': 50}},
                       'B': {'time': 10, 'cost': 1, 'uses': {'km': 62}},
                       'C': {'time': 10, 'cost': 1, 'uses': {'km': 70}}}}]}
          """);

  private final Vehicle van = vans.getVehicles().get(0);

  @Test
  void demandBeyondWhatFits() {
    request.getLines().get(1).setDemand(2000.0);

    assertReason(
        request,
        "DEMAND_DOES_NOT_FIT",
        "3 vehicles can carry only 1560 within availableTime",
        "440 short");
  }

  @Test
  void aCountOfZeroIsNoMissingRate() {
    PlanningRequest request = example("overtime");
    request.getVehicles().forEach(vehicle -> vehicle.setCount(0));
    request.getLines().get(1).setTrips(0);

    assertReason(request, "NO_VEHICLE_FOR_LINE", "has a count of 0");
  }

  @Test
  void oneTripBeyondALimit() {
    bus.setLimits(Map.of("km", 10.0));

    assertReason(
        request, "LINE_DOES_NOT_FIT", "Line \"A\"", "\"bus\", would exceed its limits.km by 2.5");
  }

  @Test
  void aSetUpThatLeavesNoTimeForATrip() {
    rate(request, 0, "B").setSetupTime(127);

    assertReason(request, "DEMAND_DOES_NOT_FIT", "\"bus\", would exceed its availableTime by 7");
  }

  @Test
  void pinsBeyondTheFleetsLimit() {
    rate(request, 0, "A").setMinTrips(1);

    assertReason(
        request,
        "PINS_EXCEED_LIMIT",
        "the fleet take 3, which is 1 more than its sharedLimits.drivers");
  }

  @Test
  void pinsOnTooManyLines() {
    request.setSharedLimits(Map.of());
    bus.setMaxLines(1);
    bus.getRates().values().forEach(rate -> rate.setMinTrips(1));

    assertReason(request, "PINS_EXCEED_LIMIT", "\"bus\" take 2, which is 1 more than its maxLines");
  }

  @Test
  void aLimitThatOnlyWholeTripsExceed() {
    van.setLimits(Map.of("km", 100.0));

    assertReason(vans, "LIMIT_TOO_LOW", "limits.km is short", "12 more for each \"van\"");
  }

  @Test
  void aSharedLimitThatTimeMakesTooLow() {
    vans.setSharedLimits(Map.of("drivers", 1.0, "km", 500.0));

    assertReason(
        vans, "SHARED_LIMIT_TOO_LOW", "sharedLimits.drivers is short by about 1", "a limit of 2");
  }

  @Test
  void tooFewLinesAVehicle() {
    van.setMaxLines(1);

    assertReason(vans, "MAX_LINES_TOO_LOW", "1 more for each \"van\"");
  }

  @Test
  void timeThatSetUpsTakeEvenWithOvertime() {
    van.setMaxOvertime(4);
    van.getRates().values().forEach(rate -> rate.setSetupTime(10));

    assertReason(vans, "NOT_ENOUGH_TIME", "overtime included", "short by about 11 in all");
  }

  @Test
  void limitsThatMustRiseTogether() {
    van.setAvailableTime(16);
    van.setLimits(Map.of("km", 100.0));

    List<ResultProblem> reasons = plan(vans, ENUMERATION).getProblems();

    assertThat(reasons).hasSize(2);
    assertThat(reasons.get(0).getMessage()).contains("4 more for each", "if limits.km rises too");
    assertThat(reasons.get(1).getMessage()).contains("12 more for each", "availableTime rises too");
  }

  @Test
  void aLeastTimeBeyondTheWork() {
    van.setMinTime(12);

    assertThat(reasons(vans))
        .anyMatch(
            reason -> reason.matches("MIN_TIME_TOO_HIGH.*minTime.* 2 less for each \"van\".*"));
  }

  @Test
  void aMinimumBeyondTheWork() {
    van.setMinimums(Map.of("km", 100.0));

    assertThat(reasons(vans))
        .anyMatch(reason -> reason.matches("MINIMUM_TOO_HIGH.*minimums.km.* 30 less for each.*"));
  }

  @Test
  void aSharedMinimumIsLoweredNoFurtherThanItMustBe() {
    PlanningRequest carriers = example("carriers");
    carriers.setSharedMinimums(Map.of("by rail", 7.0));

    assertThat(reasons(carriers))
        .singleElement()
        .asString()
        .contains("SHARED_MINIMUM_TOO_HIGH", "with 2 less");
  }

  @Test
  void aSharedLimitOnSetUpsIsRaisedNoFurtherThanItMustBe() {
    PlanningRequest rivals = example("rivals");
    rivals.setSharedLimits(Map.of("at Mill", 0.0));

    assertThat(reasons(rivals))
        .singleElement()
        .asString()
        .contains("SHARED_LIMIT_TOO_LOW", "a limit of 1.");
  }

  @Test
  void moreVehiclesThatMustRunThanTrips() {
    van.setCount(4);
    van.setMustRun(true);

    assertThat(reasons(vans))
        .singleElement()
        .asString()
        .contains("CANNOT_ALL_RUN", "Take mustRun from some");
  }

  @Test
  void aDemandBeyondItsLinesCap() {
    request.getLines().get(1).setMaxTrips(1);

    assertReason(
        request, "DEMAND_DOES_NOT_FIT", "its 1 trip can carry only 40. Raise its maxTrips");
  }

  @Test
  void tripsDoneBeyondABudget() {
    PlanningRequest noon = example("noon");
    noon.getVehicles().get(0).setAvailableTime(150);

    assertReason(
        noon,
        "PINS_EXCEED_BUDGET",
        "The trips done of vehicle \"bus#1\" take 160, which is 10 more");
  }

  @Test
  void tripsDoneAndStoppedVehiclesAreNamedOnlyWhereTheyCount() {
    PlanningRequest noon = example("noon");
    rate(noon, 1, "Market").setMinTrips(3);
    assertReason(noon, "PINS_EXCEED_TRIPS", "its minTrips and trips done add up to 7");

    rate(noon, 1, "Market").setMinTrips(0);
    rate(noon, 1, "Clinic").setMinTrips(4);
    noon.getVehicles().get(1).setAvailableTime(199);
    assertReason(noon, "PINS_EXCEED_BUDGET", "The minTrips of vehicle \"spare\"");

    rate(noon, 1, "Clinic").setMinTrips(0);
    noon.getVehicles().forEach(vehicle -> vehicle.getRates().get("Clinic").setMaxTrips(1));
    assertReason(noon, "CAPS_BELOW_TRIPS", "add up to 5 (with 1 out of service). Raise");

    rate(vans, 0, "A").setMaxTrips(0);
    assertReason(vans, "CAPS_BELOW_TRIPS", "add up to 0. Raise");
  }

  @Test
  void aLineWhoseVehiclesHaveAllStopped() {
    vans.getLines().subList(1, 3).forEach(line -> line.setTrips(0));
    vans.setOutOfService(List.of("van#1", "van#2"));

    assertReason(vans, "NO_VEHICLE_FOR_LINE", "each vehicle that may run it is out of service");
  }

  @Test
  void countingGivesAFigureWhenNoTrialFindsAPlan() {
    vans.setSharedLimits(Map.of("km", 150.0));
    AtomicInteger trials = new AtomicInteger();

    PlanningResult result =
        plan(
            vans,
            (problem, settings, start, stop, listener) -> {
              trials.incrementAndGet();
              return new Solution<>(Solution.Ending.STOPPED, null, null, 0, null, null);
            });

    assertThat(trials).hasPositiveValue();
    assertThat(result.getStatus()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.getProblems().get(0).getMessage()).contains("at least 32 in all");
  }

  /**
   * The builder, the evident reasons and the recheck, against code that shares nothing with them.
   */
  @Test
  void everyMixOfRulesGetsTheEnumeratedAnswerOrAMeasuredReason() {
    List<ResultProblem> reasons = new ArrayList<>();
    for (int seed = 0; seed < 300; seed++) {
      Problem problem = MixedProblems.tiny(seed, Feature.all());
      OptionalDouble least = BruteForce.leastCost(problem);

      PlanningResult result = plan(Requests.of("seed-" + seed, problem), ENUMERATION);

      assertThat(result.getStatus())
          .as("%s", result)
          .isEqualTo(least.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
      if (least.isPresent()) {
        assertThat(Judge.exceeds(result.getTotalCost(), least.getAsDouble())).isFalse();
        assertThat(Judge.exceeds(least.getAsDouble(), result.getTotalCost())).isFalse();
      } else {
        reasons.add(result.getProblems().get(0));
      }
    }
    assertThat(reasons)
        .extracting(ResultProblem::getCode)
        .contains("NOT_ENOUGH_TIME", "SHARED_LIMIT_TOO_LOW", "DEMAND_DOES_NOT_FIT");
    // Enumeration refuses even an excess in the last digit, which is too small to be measured.
    assertThat(reasons)
        .filteredOn(reason -> reason.getMessage().matches(".*(A longer time limit|at least).*"))
        .hasSizeLessThan(reasons.size() / 20);
  }

  /** With the real search. */
  private static List<String> reasons(PlanningRequest request) {
    PlanningResult result = SampleRequests.planned(request);

    assertThat(result.getStatus()).isEqualTo(Status.INFEASIBLE);
    return result.getProblems().stream()
        .map(reason -> reason.getCode() + ": " + reason.getMessage())
        .toList();
  }

  private static void assertReason(PlanningRequest request, String code, String... words) {
    PlanningResult result = plan(request, ENUMERATION);

    assertThat(result.getStatus()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.getProblems()).extracting(ResultProblem::getCode).containsExactly(code);
    assertThat(result.getProblems().get(0).getMessage()).contains(words);
  }

  private static PlanningResult plan(PlanningRequest request, Search search) {
    return planner(LIMITS, search).plan(request, () -> false, progress -> {});
  }
}
