package io.fleetplan.cli;

import static io.fleetplan.planning.SampleRequests.HARBOUR;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A timetable through {@code solve} and {@code check}. */
class TimetableFilesTest {
  @TempDir private Path folder;

  @Test
  void theTableHasEachLegOnTheClock() throws IOException {
    assertThat(LocalRun.of("solve", file("day.json", HARBOUR)).out())
        .startsWith("harbour: OPTIMAL, cost 233 (trips 6 + distance 47 + time 80 + fixed 100)")
        .contains("06:50 (to Square), 07:00 h1, 07:40 h2, 08:15 (to Yard), 09:50 (to Square)");
  }

  @Test
  void onlyTheReportOfAnUntimedPlanSaysThatItHasNoTimesOfDay() throws IOException {
    Path report = folder.resolve("plan.html");

    LocalRun.of("solve", "examples/monday.json", "--report", report);
    assertThat(report).content().containsOnlyOnce("no times of day");
    LocalRun.of("solve", file("day.json", HARBOUR), "--report", report);
    assertThat(report)
        .content()
        .contains("trip h1\n07:00 Square")
        .doesNotContain("no times of day");
  }

  @Test
  void namesStayText() throws IOException {
    Path day = file("day.json", HARBOUR.replace("Yard", "<i>\\u001b%s").replace("h2", "<b>"));
    Path report = folder.resolve("plan.html");

    assertThat(LocalRun.of("solve", day, "--report", report).out())
        .contains("07:40 <b>", "%s")
        .doesNotContain("\u001b");
    assertThat(report)
        .content()
        .contains("trip &lt;b&gt;\n07:40", "06:50 &lt;i&gt;")
        .doesNotContain("\u001b");
  }

  @Test
  void checkJudgesLegsThatWereWrittenByHand() throws IOException {
    Path plan =
        file(
            "plan.json",
            """
            {'schedule': [{'vehicle': 'bus#2', 'block': [
              {'from': 'Yard', 'to': 'Square', 'departure': 400, 'arrival': 410},
              {'trip': 'h1', 'from': 'Square', 'to': 'Quay', 'departure': 420, 'arrival': 455},
              {'from': 'Quay', 'to': 'Yard', 'departure': 455, 'arrival': 475}]}]}
            """);

    LocalRun strict = LocalRun.of("check", file("day.json", HARBOUR), plan);
    String optional = HARBOUR.replace("'departures'", "'unservedCost': 500, 'departures'");
    LocalRun lenient = LocalRun.of("check", file("day.json", optional), plan);

    assertThat(strict.status()).isEqualTo(ExitStatus.NO_SCHEDULE);
    assertThat(strict.out()).contains("NOT VALID, 2 faults", "No vehicle runs \"h3\"");
    assertThat(lenient.out()).contains("valid, cost 1160.5", "Trips left out: h2, h3");
  }

  @Test
  void aResultIsThePlanInForceOfTheNextRequest() throws IOException {
    Path plan = folder.resolve("plan.json");
    LocalRun.of("solve", file("day.json", HARBOUR), "--output", plan);
    Path later =
        file(
            "later.json",
            HARBOUR.replace("'lines'", "'now': 470, 'outOfService': ['bus#1'], 'lines'"));

    LocalRun replanned = LocalRun.of("solve", later, "--from", plan, "--format=json");
    Path next = Files.writeString(folder.resolve("next.json"), replanned.out());

    assertThat(replanned.json().at("/schedule/1/block/1/trip").asText()).isEqualTo("h3");
    assertThat(LocalRun.of("check", later, next, "--from", plan).status()).isZero();
    assertThat(LocalRun.of("check", later, plan, "--from", plan).out()).contains("out of service");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.ods", "plan.xlsx"})
  void aWorkbookHasTheLegs(String name) throws IOException {
    Path day = file("day.json", HARBOUR);
    LocalRun.of("solve", day, "--output", folder.resolve(name));

    assertThat(LocalRun.of("check", day, folder.resolve(name)).out())
        .startsWith("harbour: valid, cost 233 ");
  }

  @Test
  void csvHasNoLegsAndSaysSo() throws IOException {
    Path day = file("day.json", HARBOUR);
    LocalRun.of("solve", day, "--output", folder.resolve("plan.csv"));

    LocalRun checked = LocalRun.of("check", day, folder.resolve("plan.csv"));

    assertThat(checked.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(checked.err()).contains("Use the result as JSON");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          : 420,          | : '7:00',     | departures[0].departure | such as 450 for 7:30
          'arrival': 495, | ``            | departures[1]           | lacks the field "arrival"
          'layover'       | 'layOver'     | departures[0].layOver   | Did you mean "layover"?
          """)
  void aSlipIsNamedWithItsRemedy(String right, String wrong, String path, String remedy)
      throws IOException {
    LocalRun run = LocalRun.of("solve", file("day.json", HARBOUR.replace(right, wrong)));

    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(run.err()).contains(path, remedy);
  }

  private Path file(String name, String json) throws IOException {
    return Files.writeString(folder.resolve(name), json.replace('\'', '"'));
  }
}
