package io.fleetplan.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.CostBreakdown;
import io.fleetplan.PlanningProgress;
import io.fleetplan.PlanningResult;
import io.fleetplan.Stage;
import io.fleetplan.Status;
import io.fleetplan.StopReason;
import io.fleetplan.TripChange;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.csv.ResultCsv;
import io.fleetplan.files.display.HtmlReport;
import io.fleetplan.files.display.ResultTable;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.json.ResultJson;
import io.fleetplan.files.plan.PlanView;
import io.fleetplan.planning.Progress;
import io.fleetplan.planning.Results;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFilesTest {
  @Test
  void tableOfAPlan() {
    assertThat(table(result("bus-1")))
        .isEqualTo(
            """
            week: FEASIBLE, cost 200 (trips 120.5 + unserved 79.5)
            No schedule costs less than 199, so at most 0.5% could still be saved.
            Reached the time limit after 1 s and 3 generations.

            Vehicle        Time  Load   Cost  Saving*  Trips
            bus-1    99.9 / 100   99%  120.5     0.25  L9 x1, L10 x2
            spare         0 / 0    0%    0.0        0  (idle)

            Unserved: L9 x3

            Changed  Line  Before  After
            spare    L9         1      0

            * Estimated saving from one more unit of the vehicle's time. Estimated cost of one more trip:
              L9 ~26.5
            """);
  }

  @Test
  void csvGivesEachFigureOnce() {
    ResultCsv csv = new ResultCsv(false);

    assertThat(csv.header() + csv.rows(result("=1+1")))
        .isEqualTo(
            """
            \ufeffrequest,status,vehicle,line,trips,change,unserved,used_time,available_time,vehicle_cost,total_cost,lower_bound,message,\
            overtime,unserved_demand,resource,used,costs_trips,costs_fixed,costs_setups,costs_overtime,costs_unserved,costs_unserved_demand,costs_changes,costs_longest_time,costs_distance,costs_time,done
            week,FEASIBLE,'=1+1,L9,1,,,99.9,100,120.5,200,199,,,,,,120.5,0,0,0,79.5,0,0,0,0,0,
            week,FEASIBLE,'=1+1,L10,2,,,,,,,,,,,,,,,,,,,,,,,
            week,FEASIBLE,spare,L9,0,-1,,0,0,0,,,,,,,,,,,,,,,,,,
            week,FEASIBLE,,L9,,,3,,,,,,,,,,,,,,,,,,,,,
            """
                .replace("\n", "\r\n"));
    assertThat(new ResultCsv(true).rows(result("007"))).contains(";'007;L9;1;;;99,9;100;120,5;");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"=1+1", "@sum", "-5", "'quoted", "007", "1-2", "12", "a,b;\"c\"", "Автобус"})
  void idsSurviveBeingWrittenAndReadBack(String id) {
    PlanningResult result = result(id);
    ResultCsv commas = new ResultCsv(false);
    ResultCsv semicolons = new ResultCsv(true);

    for (String text :
        List.of(
            ResultJson.write(result),
            commas.header() + commas.rows(result),
            semicolons.header() + semicolons.rows(result))) {
      ScheduleFile file =
          new ScheduleFile(new InputFile("plan", text.getBytes(UTF_8), ReadOptions.NONE));
      assertThat(file.scheduleFor("week").trips())
          .isEqualTo(Map.of(id, Map.of("L10", 2, "L9", 1), "spare", Map.of()));
    }
  }

  @Test
  void jsonIsOnePlainLine() {
    assertThat(ResultJson.write(Results.unsolved("a\nb\u009b", StopReason.EXPIRED)))
        .isEqualTo(
            """
            {"requestId":"a\\nb\\u009b","status":"UNKNOWN","stopReason":"EXPIRED","totalCost":null,\
            "lowerBound":null,"gap":null,"schedule":[],"unserved":{},"costs":null,"changes":[],\
            "estimatedTripCosts":{},"problems":[],"stats":{"solveMillis":0,"iterations":0,"seed":0},\
            "unservedDemand":{},"uses":{},"unservedTrips":[]}\
            """);
  }

  @Test
  void idsStayTextInTheTableAndTheReport() {
    String id = "<b onclick=\"x\">\u001b[2J%s";
    PlanningResult result = result(id);
    result.setRequestId(id);
    result.setUnserved(Map.of(id, 1));
    result.setChanges(List.of(new TripChange(id, id, 1, 0)));
    result.setEstimatedTripCosts(Map.of(id, 1.0));
    result.setProblems(Results.invalid(id, id, id, id).getProblems());

    assertThat(table(result)).doesNotContain("\u001b").contains("\\u001b[2J%s");
    assertThat(report(result, List.of()))
        .doesNotContain("<b onclick", "\u001b")
        .contains("&lt;b onclick=&quot;x&quot;&gt;");
  }

  @Test
  void reportIsSelfContainedAndDrawsTheSearch() {
    List<PlanningProgress> history =
        List.of(
                new Progress(0, 0, 900.0, 198.0),
                new Progress(50, 1, 203.0, 198.0),
                new Progress(500, 2, 200.0, 199.0))
            .stream()
            .map(progress -> progress.toMessage("week", "", 0, Stage.SEARCHING, ""))
            .toList();

    assertThat(report(result("bus-1"), history))
        .contains(
            "at most 0.5% could still be saved",
            "width:99%", "Left out", "Changes", "off the scale")
        .contains("<path class=\"cost\" d=\"M0 -100H49V143H490V571H980V571H1000\"/>")
        .doesNotContain("<script", "src=", "href=", "url(");
  }

  @Test
  void reportWithoutAScheduleGivesTheReasons() {
    assertThat(
            report(
                Results.invalid("week", "EMPTY_ID", "lines[0].id", "Give it a name."), List.of()))
        .contains("INVALID", "Give it a name.")
        .doesNotContain("<table", "<svg");
  }

  private static String table(PlanningResult result) {
    return new ResultTable(new PlanView(result, null), new HashSet<>()).whole();
  }

  private static String report(PlanningResult result, List<PlanningProgress> history) {
    return HtmlReport.of(new PlanView(result, null), history, LocalDateTime.of(2030, 1, 31, 6, 0));
  }

  private static PlanningResult result(String vehicle) {
    PlanningResult result = Results.unsolved("week", StopReason.TIME_LIMIT);
    result.setStatus(Status.FEASIBLE);
    result.setTotalCost(200.0);
    result.setLowerBound(199.0);
    result.setGap(0.005);
    result.setCosts(new CostBreakdown(120.5, 0.0, 79.5, 0.0));
    result.setSchedule(
        List.of(
            new VehicleSchedule(vehicle, Map.of("L10", 2, "L9", 1), 99.9, 100.0, 120.5, 0.25),
            new VehicleSchedule("spare", Map.of(), 0.0, 0.0, 0.0, 0.0)));
    result.setUnserved(Map.of("L9", 3));
    result.setChanges(List.of(new TripChange("spare", "L9", 1, 0)));
    result.setEstimatedTripCosts(Map.of("L9", 26.5));
    result.getStats().setSolveMillis(1000);
    result.getStats().setIterations(3);
    return result;
  }
}
