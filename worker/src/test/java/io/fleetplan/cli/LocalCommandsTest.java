package io.fleetplan.cli;

import static io.fleetplan.planning.SampleRequests.WEEK;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetplan.PlanningResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.avro.Schema;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that need no broker: solve, check and schema. */
class LocalCommandsTest {
  @TempDir Path folder;
  private Path week;

  @BeforeEach
  void writeRequest() throws IOException {
    week = write("week.json", WEEK);
  }

  @Test
  void flagsOverrideTheRequestsOptions() throws IOException {
    JsonNode result =
        LocalRun.of(
                "solve",
                week,
                "--format=json",
                "--seed=7",
                "--no-refine",
                "--algorithm=genetic",
                "--max-iterations=3",
                "--gap=0",
                "--time-limit=1h")
            .json();

    assertThat(result.at("/stats/seed").asLong()).isEqualTo(7);
    assertThat(result.at("/stats/iterations").asLong()).isLessThanOrEqualTo(3);
    assertThat(result.at("/problems/0/message").asText()).contains("3600000", "600000");
  }

  @Test
  void eachFileGetsItsResultAndTheWorstStatusCounts() throws IOException {
    Path impossible = write("impossible.json", WEEK.replace("420", "1"));
    Path invalid = write("invalid.json", WEEK.replace("420", "-1"));

    LocalRun run =
        LocalRun.of("solve", folder.resolve("absent.json"), week, impossible, "--format", "json");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out().lines()).hasSize(2).allMatch(line -> line.startsWith("{"));
    assertThat(run.err()).contains("absent.json: no such file");
    assertThat(LocalRun.of("solve", week).status()).isZero();
    assertThat(LocalRun.of("solve", impossible, week).status()).isEqualTo(1);
    assertThat(LocalRun.of("solve", invalid).status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "csv"})
  void replansFromAnEarlierResult(String format) throws IOException {
    Path plan = write("plan", LocalRun.of("solve", week, "--gap=0", "--format", format).out());
    Path cheaper = write("cheaper.json", WEEK.replace("\"cost\": 35", "\"cost\": 30"));

    JsonNode free =
        LocalRun.of("solve", cheaper, "--from", plan, "--gap=0", "--format=json").json();
    JsonNode charged =
        LocalRun.of("solve", cheaper, "--from", plan, "--change-cost=2", "--gap=0", "--format=json")
            .json();

    assertThat(free.at("/changes/0").toString())
        .isEqualTo("{\"vehicle\":\"bus-1\",\"line\":\"A\",\"before\":11,\"after\":9}");
    assertThat(charged.get("changes")).isEmpty();
    assertThat(charged.get("totalCost").asDouble()).isEqualTo(616.95);
  }

  @Test
  void replanningTellsOfTripsWhoseVehicleIsGone() throws IOException {
    Path plan = write("plan.csv", "vehicle,line,trips\nbus-9,A,4\nbus-2,B,5\n");

    assertThat(LocalRun.of("solve", week, "--from", plan).out()).contains("no rate for 4 trips");
  }

  @Test
  void checkRecomputesAScheduleEditedByHand() throws IOException {
    String solved = LocalRun.of("solve", week, "--gap=0", "--format=json").out();
    String moved = solved.replace("{\"A\":11}", "{\"A\":10}").replace("{\"A\":1,", "{\"A\":2,");
    String overloaded = solved.replace("{\"A\":11}", "{\"A\":12}").replace("\"A\":1,", "");

    LocalRun untouched = LocalRun.of("check", week, write("a.json", solved));
    LocalRun valid = LocalRun.of("check", week, write("b.json", moved));
    LocalRun broken = LocalRun.of("check", week, write("c.json", overloaded));

    assertThat(untouched.out()).startsWith("week: valid, cost 621.95").doesNotContain("states");
    assertThat(valid.status()).isZero();
    assertThat(valid.out()).contains("valid, cost 625.75", "states a totalCost of 621.95");
    assertThat(broken.status()).isEqualTo(1);
    assertThat(broken.out())
        .contains("NOT VALID, 1 fault", "\"bus-1\" needs 510, which is 30 more");
  }

  @Test
  void checkMatchesSeveralResultsById() throws IOException {
    Path problems = write("two.txt", "2\n1 1 5 1 1\n1 2 7 8 1 1 2\n");
    Path results = write("two.csv", LocalRun.of("solve", problems, "--format=csv").out());

    assertThat(LocalRun.of("check", problems, results).out())
        .contains("two-1: valid, cost 5", "two-2: valid, cost 15");
    assertThat(LocalRun.of("check", week, results).err()).contains("none for request \"week\"");
  }

  @Test
  void writesAReportForEachResult() {
    LocalRun.of("solve", week, week, "--report", folder.resolve("plan.html"));

    assertThat(folder.resolve("plan.html")).content().contains("621.95");
    assertThat(folder.resolve("plan-2.html")).exists();
  }

  @ParameterizedTest
  @CsvSource({
    "--time-limit=5, such as 500ms",
    "--format=xml, --format",
    "--encoding=klingon, not a known encoding",
    "--sead=1, --seed",
    "--max-time-limit=0s, 1ms or more",
    "--report=no/such/folder/plan.html, a folder that exists",
    "--from=absent.json, no such file"
  })
  void aMistakeGetsAMessageAndNoStackTrace(String flag, String words) {
    LocalRun run = LocalRun.of("solve", week, flag);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(words).doesNotContain("Exception", "\tat ");
  }

  @Test
  void everyCommandHasAnExample() {
    assertThat(Main.commandLine().getSubcommands().keySet())
        .hasSize(10)
        .allSatisfy(
            name ->
                assertThat(LocalRun.of(name, "--help").out())
                    .contains("Example", "  fleetplan " + name));
    assertThat(LocalRun.of("--version").out()).startsWith("fleetplan ");
    assertThat(LocalRun.of().status()).isEqualTo(2);
  }

  @Test
  void schemaIsSelfContained() {
    assertThat(new Schema.Parser().parse(LocalRun.of("schema", "result").out()))
        .isEqualTo(PlanningResult.getClassSchema());
  }

  @ParameterizedTest
  @CsvSource({"500ms, PT0.5S", "1.5s, PT1.5S", "2m, PT2M", "1h, PT1H"})
  void readsDurations(String text, Duration duration) {
    assertThat(new DurationConverter().convert(text)).isEqualTo(duration);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
