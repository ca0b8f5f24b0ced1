package io.fleetplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetplan.testing.Archive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A haulier's week in two tables. Each cost is worked out by hand in its comment. */
class WeekTest {
  /**
   * Nine trips of an hour and 10 km. The own lorries may each drive four hours of the week, and
   * cost 10 a trip.
   */
  private static final String WEEK =
      """
      Lorry,Count,Days,Payload (t),Hours per day,Hours per week,Cost per km,Cost per hour,Day rate
      Own,2,Mon-Wed,20,3,4,0.6,4,
      Hire,1,"Mon, Wed",20,3,,1.5,,100

      Site,Days,Tonnes,Round trip (km),Round trip (min)
      Mill,Mon-Wed,20 per day,10,60
      Road,Tue to Wed,120,10,60
      """;

  @TempDir Path folder;

  @Test
  void eachLorryKeepsItsOwnDaysAndHours() throws IOException {
    JsonNode result = solve(WEEK).json();
    assertThat(result.get("totalCost").asDouble()).isEqualTo(8 * 10 + 100 + 15);
    assertThat(result.get("schedule").findValuesAsText("vehicle"))
        .containsExactly(
            "Own#1 Mon",
            "Own#1 Tue",
            "Own#1 Wed",
            "Own#2 Mon",
            "Own#2 Tue",
            "Own#2 Wed",
            "Hire Mon",
            "Hire Wed");
    assertThat(result.at("/uses/time of Own#2").asDouble()).isEqualTo(240);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      # Two hours on Saturday, so the dearer B has a trip.
      Van;Day;Start;End;Cost per hour~A;Mon-Fri;6:00;14:00;10~A;Sat;6:00;8:00;10~B;Sat;22:00;6:00;15~~Route;Day;Trips;Time (h)~R;Mon;4;1~R;Sat;3;1 | 75
      # A has five hours for two shifts of four.
      Van;Shifts;Hours per shift;Hours per day;Cost per hour~A;Early/Late;4;5;10~B;Late;4;;30~~Route;Shift;Trips;Time (h)~R;Early;3;1~S;late;3;1 | 80
      # Ten miles a trip, and A is not there.
      Van;Hours;Cost per mile;In service~A;8;1;no~B;8;2;yes~~Route;Trips;Time (h);Distance (km)~R;2;1;16.09344 | 40
      # The pin is for the week: three trips at 20, and one at 10.
      Bus;Count;Tage;Hours per day;Cost per hour~Big;2;Mo-Di;2;20~Small;1;Mo-Di;8;10~~Route;Trips per day;Time (h)~R;2;1~~Bus;Route;Min trips per week~Big#2;R;3 | 70
      # Two trips for N's minimum, none more at 20 for 30; four for S at 40 each.
      Van;Hours;Payload (t);Cost per trip~A;8;10;30~~Site;Minimum tonnes;Optional tonnes;Price per tonne;Time (h)~N;20;20;2;1~S;20;20;4;1 | 220
      # Both of Ash's sites share A, and Elm gets B.
      Van;Hours;Cost per trip~A;8;10~B;8;30~~Site;Customer;Trips;Time (h);Not with~N;Ash;1;1;~S;Ash;1;1;~E;Elm;1;1;Ash | 50
      # One driver each day, so the dearer B runs all of it.
      Van;Days;Hours per day;Cost per trip;Drivers~A;Mon-Tue;1;10;1~B;Mon-Tue;8;20;1~~Route;Trips per day;Time (h)~R;2;1~~Drivers available;1 | 80
      # A toll comes on top, and a column says what each quantity is for.
      Van;Days;Hours per day;Cost per hour~A;Mon Tue;8;10~~Route;Trips;Per;Time (h);Fee per trip~R;1;day;1;5~S;1;week;1; | 40
      """)
  void aRuleIsHonoured(String tables, double cost) throws IOException {
    LocalRun run = solve(tables.replace('~', '\n'));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().get("totalCost").asDouble()).isEqualTo(cost);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Tue to Wed | Tue to Wde | is no day
      Day rate | Cost per week | cannot be spread over days
      Own,2,Mon-Wed,20,3 | Own,2,Mon-Wed,20, | has no hours for one day
      Road,Tue | Mill,Tue | has some of these days or shifts in row 6 too
      120,10, | 120,, | and pays by distance
      1.5,,100 | ,, | no cost is given for vehicle "Hire"
      """)
  void whatIsUnclearIsRefused(String right, String wrong, String complaint) throws IOException {
    LocalRun run = solve(WEEK.replace(right, wrong));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(complaint);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.xlsx", "plan.ods", "plan.json"})
  void replanningKeepsTheDaysThatAreOver(String name) throws IOException {
    Path plan = folder.resolve(name);
    JsonNode before = solve(WEEK, "--output", plan).json().get("schedule");

    JsonNode after =
        solve(WEEK, "--from", plan, "--now", "Wednesday", "--out-of-service", "Own#2")
            .json()
            .get("schedule");

    for (int at = 0; at < before.size(); at++) {
      if (!before.get(at).get("vehicle").asText().endsWith("Wed")) {
        assertThat(after.get(at).get("trips"))
            .isEqualTo(before.get(at).get("trips"))
            .isEqualTo(after.get(at).get("done"));
      }
    }
    assertThat(after.get(5).get("trips")).isEmpty();
    assertThat(solve(WEEK, "--from", plan, "--now", "Fri").err())
        .contains("is no day of the week", "\"Mon\"");
  }

  @Test
  void theReportAndTheWorkbookShowEachDayAndEachVehicle() throws IOException {
    Path page = folder.resolve("plan.html");
    Path plan = folder.resolve("plan.xlsx");
    solve(WEEK, "--report", page, "--output", plan);

    assertThat(Files.readString(page))
        .containsSubsequence(
            "By day", "<b><bdi>Mon", "<b><bdi>Wed", "By vehicle", "<b><bdi>Own#1", "In all 4:00");
    assertThat(LocalRun.of("check", folder.resolve("week.csv"), plan).out())
        .contains("valid, cost 195");
    Archive.type(plan, 3, "D2", "9");
    assertThat(LocalRun.of("check", folder.resolve("week.csv"), plan).out()).contains("NOT VALID");
  }

  @Test
  void oneMoreTripOnALineWithADemandCostsThatTrip() throws IOException {
    Path request =
        Files.writeString(
            folder.resolve("day.csv"),
            "Lorry,Hours available,Payload (t),Line,Tonnes,Time (min),Cost\nA,8,25,Mill,75,60,40\n");
    assertThat(LocalRun.of("solve", request).out())
        .contains("Mill ~40", "one trip more than this plan runs");
  }

  private LocalRun solve(String tables, Object... flags) throws IOException {
    Path request = Files.writeString(folder.resolve("week.csv"), tables);
    return LocalRun.of(
        Stream.concat(
                Stream.of("solve", request, "--format=json", "--gap=0", "--time-limit=1m"),
                Stream.of(flags))
            .toArray());
  }
}
