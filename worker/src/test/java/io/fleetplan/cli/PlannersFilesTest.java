package io.fleetplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.testing.Archive;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands do to a planner's files, and what they write. */
class PlannersFilesTest {
  private static final String FLEET =
      """
      Bus;Available;Route;Trips;Time;Cost
      007;8:00;8 Mai;8;0:50;1.010,55 €
      1-2;7:30;8 Mai;8;0:45;2.000,00 €
      """;

  @TempDir Path folder;
  private Path fleet;

  @BeforeEach
  void writeRequest() throws IOException {
    fleet = write("fleet.csv", FLEET);
  }

  @ParameterizedTest
  @CsvSource({
    "--report, fleet.csv, is also an input",
    "--output, fleet.csv, is also an input",
    "--output, link.csv, is also an input",
    "--report, other.csv, is not an HTML page",
    "--output, other.csv, is not a plan that fleetplan wrote",
    "--output, template.xlsx, is not a plan that fleetplan wrote"
  })
  void noOutputReplacesAnInputOrAnotherKindOfFile(String flag, String name, String words)
      throws IOException {
    write("other.csv", FLEET);
    Files.createSymbolicLink(folder.resolve("link.csv"), fleet);
    LocalRun.of("template", folder.resolve("template.xlsx"));
    byte[] before = Files.readAllBytes(folder.resolve(name));

    LocalRun run = LocalRun.of("solve", fleet, flag, folder.resolve(name));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words);
    assertThat(folder.resolve(name)).hasBinaryContent(before);
  }

  @Test
  void theTemplateReplacesNothing() throws IOException {
    Path own = write("own.xlsx", "a year's work");

    assertThat(LocalRun.of("template", own).status()).isEqualTo(2);
    assertThat(own).hasContent("a year's work");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.xlsx", "plan.ods", "plan.csv", "plan.json"})
  void aPlanIsReadBackAndReplacedOnlyByANewerOne(String name) throws IOException {
    Path plan = folder.resolve(name);

    assertThat(LocalRun.of("solve", fleet, "--output", plan).status()).isZero();
    assertThat(LocalRun.of("solve", fleet, "--output", plan).status()).isZero();

    assertThat(LocalRun.of("check", fleet, plan).out()).startsWith("fleet: valid, cost 8,084.40 €");
    assertThat(LocalRun.of("solve", fleet, "--from", plan, "--format=json").json().get("changes"))
        .isEmpty();
    assertThat(LocalRun.of("solve", fleet, "--from", plan, "--output", plan).status()).isEqualTo(2);
  }

  @Test
  void anEditCountsOnEitherSheetUnlessTheOtherContradictsIt() throws IOException {
    Path plan = folder.resolve("plan.xlsx");
    LocalRun.of("solve", fleet, "--output", plan);

    Archive.type(plan, 2, "C2", "7");
    assertThat(LocalRun.of("check", fleet, plan).out()).contains("gets 7 trips, but needs 8");
    Archive.type(plan, 1, "C2", "6");
    assertThat(LocalRun.of("check", fleet, plan).err()).contains("to 7 here, and to 6 on sheet");
  }

  @Test
  void aTotalBelowAPlanIsNoVehicle() throws IOException {
    Path plan = write("plan.csv", "request,vehicle,line,trips\nfleet,007,8 Mai,8\nTotal,,,9\n");

    assertThat(LocalRun.of("check", fleet, plan).out()).contains(": valid", "taken for a total");
  }

  @ParameterizedTest
  @ValueSource(strings = {"8 Mai", "Mar 1", "14 juillet", "7 AM", "(12)", "5%", "true"})
  void csvGuardsWhatASpreadsheetWouldInterpret(String id) throws IOException {
    Path request = write("ids.csv", FLEET.replace("8 Mai", id));

    assertThat(LocalRun.of("solve", request, "--semicolons").out()).contains(";'" + id + ";8;");
  }

  @Test
  void aNoticeReachesEveryOutput() throws IOException {
    Path request = write("total.csv", FLEET + "Summe;15:30;;;;\n");
    String notice = "is taken for a total";

    for (String format : new String[] {"table", "json", "csv"}) {
      LocalRun run = LocalRun.of("solve", request, "--format", format);
      assertThat(run.out()).containsOnlyOnce(notice);
      assertThat(run.err().contains(notice)).isEqualTo(!format.equals("table"));
      assertThat(run.out() + run.err())
          .containsOnlyOnce("Read as")
          .containsPattern("Available +available_time +h:mm");
    }
    assertThat(report(request))
        .containsSubsequence("Assumptions", notice, "By vehicle", "How the sheets were read");
  }

  @Test
  void aFileBeyondTheSizeLimitIsRefusedUnreadAndTheNextIsPlanned() throws IOException {
    Path huge = folder.resolve("huge.csv");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(1 << 30);
    }

    LocalRun run = LocalRun.of("solve", huge, fleet);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("huge.csv: is 1,024 MiB or more");
    assertThat(run.out()).startsWith("fleet: OPTIMAL");
  }

  @Test
  void theTableAndTheReportKeepTheInputsUnitsAndThePlanComesFirst() throws IOException {
    assertThat(LocalRun.of("solve", fleet).out()).contains("6:40 / 8:00", "8,084.40 €");
    assertThat(report(fleet))
        .containsSubsequence("8,084.40 €", "By vehicle", "6:40 / 8:00", "By line", "The search");
  }

  @Test
  void aThousandVehiclesWithOneDutyShareARow() throws IOException {
    Path request =
        write(
            "city.csv",
            """
            Type,Count,Minutes available,Seats,Range (km),Route,Passengers,Minutes,Cost,km
            diesel,1000,100,50,60,Ring,99900,50,10,20
            """);

    assertThat(LocalRun.of("solve", request).out()).contains("diesel#1-999", "Ring x2");
    assertThat(report(request))
        .containsSubsequence("By type", "By line", "99,900", "Limits", "66%", "Duties", "#1-999")
        .hasSizeLessThan(20_000);
  }

  @Test
  void anInfeasibleRequestIsExplainedInThePlannersWords() throws IOException {
    Path request =
        write(
            "far.csv",
            """
            Bus,Available,Range (km),Route,Trips,Time,Cost,km
            A,8:00,30,Coast,2,0:50,10,42
            Drivers available,4
            """);

    assertThat(report(request))
        .contains("would exceed its limit on km by 12", "Times above are in minutes")
        .doesNotContain("limits.km", "unservedCost", "LINE_DOES_NOT_FIT", "lines[0]");
    assertThat(LocalRun.of("solve", request).out())
        .contains("Times above are in minutes")
        .doesNotContain("The fleet uses");
  }

  @Test
  void flagsAreHelpedInPlainWords() {
    assertThat(LocalRun.of("solve", fleet, "--fromat=csv").err()).contains("mean --format?");
    assertThat(LocalRun.of("solve", fleet, "--gap=1%").status()).isZero();
    assertThat(LocalRun.of("solve", fleet, "--gap=few").err()).contains("as 0.01 or as 1%");
    assertThat(LocalRun.of("solve", "--help").out()).contains("available_time", "limit:NAME");
  }

  private String report(Path request) throws IOException {
    Path page = folder.resolve("report.html");
    LocalRun.of("solve", request, "--report", page);
    return Files.readString(page);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
