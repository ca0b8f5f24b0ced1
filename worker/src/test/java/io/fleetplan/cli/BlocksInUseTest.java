package io.fleetplan.cli;

import static io.fleetplan.cli.Lakeside.emptyRun;
import static io.fleetplan.cli.Lakeside.trips;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import io.fleetplan.testing.Archive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The operator's blocks, running boards, breakdowns, and the feed that is written. */
class BlocksInUseTest {
  @TempDir private Path folder;
  private Lakeside town;

  @BeforeEach
  void copyTheFeed() throws IOException {
    town = new Lakeside(folder);
  }

  @Test
  void blocksAreNotCountedAsVehicles() throws IOException {
    town.replace("trips.txt", "3-1155,301", "3-1155,302");

    assertThat(town.solve().out()).containsPattern("out at once +5 +5\nBlocks +5 +7\n");
  }

  @Test
  void theDefaultsAllowWhatTheOperatorDrives() throws IOException {
    // From the school to Central in two minutes, which the map's estimate of five would forbid.
    town.replace("stop_times.txt", "06:47:00,06:47:00,school", "06:54:00,06:54:00,school");
    town.replace("trips.txt", "3-0625,301", "3-0625,201");

    PlanningRequest request = town.request();

    assertThat(emptyRun(request, "School", "Central").getTime()).isEqualTo(2);
    assertThat(trips(request).get("3-0625").getLayover()).isZero();
    assertThat(trips(request).get("1-0630").getLayover()).isEqualTo(3);
    assertThat(town.solve().err()).doesNotContain("cannot be driven");
    assertThat(town.solve("--empty-speed=25").out())
        .contains(
            "1 of the operator's 6 blocks cannot be driven: \"201\" (\"2-0656\" at 06:56 is reached 3 min late)");
  }

  @Test
  void aBlockThatCannotBeDrivenIsNamedAndCut() throws IOException {
    town.replace("trips.txt", "1-0715,102", "1-0715,101");

    LocalRun run = town.solve("--from-blocks", "--now=12:30");

    assertThat(run.out())
        .contains("\"101\" (\"1-0715\" at 07:15 leaves 18 min before \"1-0703\" ends)");
    assertThat(run.out()).contains("OPTIMAL").doesNotContain("Trips left out");
  }

  @Test
  void theOperatorsBlocksCanBeThePlanInForce() {
    assertThat(town.solve("--from-blocks", "--change-cost=1000000").out())
        .contains("OPTIMAL, 6 vehicles")
        .doesNotContain("takes over");

    assertThat(town.solve("--from-blocks", "--now=07:50", "--out-of-service=101").out())
        .containsPattern("bus#6 +bus#2 \\(101\\) +08:00 +Central Bay A +1 +10:33 +4\n\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.json", "plan.xlsx", "plan.ods"})
  void aBreakdownIsOneCommand(String name) {
    Path plan = folder.resolve(name);
    town.solve("--date=2026-06-17", "--output", plan);

    LocalRun run = town.solve("--from", plan, "--now", "08:00", "--out-of-service", "tram#1");

    assertThat(run.out())
        .startsWith("lakeside-2026-06-17: OPTIMAL, 6 vehicles")
        .containsPattern("Trips\ntram#2 +tram#1 +08:20 +Lake +T +11:05 +5\n\n");
  }

  @Test
  void tripsAreLostOnlyIfNoVehicleCanRunThem() throws IOException {
    Path fleet = town.file("fleet.csv", "Type,Mode,Count\nbus,bus,9\ntram,tram,1\n");
    Path plan = folder.resolve("plan.json");
    town.solve(fleet, "--output", plan);

    assertThat(town.solve(fleet, "--from", plan, "--now=10:00", "--out-of-service=tram#1").out())
        .contains("Trips left out: T-1010, T-1040\n")
        .containsPattern("\\(nobody\\) +tram#1 +10:10");
  }

  @ParameterizedTest
  @CsvSource({
    "--now=11:00, --from or --from-blocks",
    "--now=noon, Write it as 11:00",
    "--out-of-service=bus12, such as \"bus#1\""
  })
  void aSlipInAFlagHasItsRemedy(String flag, String remedy) {
    LocalRun run = town.solve(flag);

    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(run.err()).contains(remedy);
  }

  @Test
  void editedBoardsAreJudgedWithTheirEmptyRunsWorkedOutAgain() throws IOException {
    town.replace("stops.txt", ",Hillside,", ",=1+1 <b>,");
    Path boards = folder.resolve("boards.xlsx");
    town.solve("--output", boards);
    assertThat(Lakeside.run("check", town.feed, boards).out())
        .contains("valid, 5 vehicles, 6.9 km");

    Archive.type(boards, 1, "A2", "bus#9");
    LocalRun spare = Lakeside.run("check", town.feed, boards);
    Archive.type(boards, 1, "A2", "bus#2");
    LocalRun busy = Lakeside.run("check", town.feed, boards);

    assertThat(spare.out()).contains("valid, 6 vehicles, 4.9 km");
    assertThat(spare.out()).contains("the empty runs of \"bus#1\" were worked out again");
    assertThat(busy.out()).contains("NOT VALID", "NOT_THERE", "06:30");
  }

  @Test
  void theWrittenFeedHasThePlansBlocksOnItsDateAlone() {
    Path written = folder.resolve("lakeside.zip");
    town.solve("--date=2026-06-17", "--gtfs", written);

    assertThat(Lakeside.run("solve", written, "--date=2026-06-17").out())
        .containsPattern("out at once +5 +5\nBlocks +5 +5\n");
    assertThat(town.requestOf(written, "--date=2026-06-18", "--from-blocks"))
        .isEqualTo(town.request("--date=2026-06-18", "--from-blocks"));
  }

  @Test
  void noOutputReplacesAFeedThatFleetplanDidNotWrite() throws IOException {
    Path published = town.zip("");
    byte[] before = Files.readAllBytes(published);
    Path own = folder.resolve("tods.zip");

    assertThat(town.solve("--gtfs", published).status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(published).hasBinaryContent(before);
    assertThat(town.solve("--tods", own).status()).isZero();
    assertThat(town.solve("--tods", own).status()).isZero();
  }
}
