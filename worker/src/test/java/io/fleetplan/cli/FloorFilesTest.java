package io.fleetplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trips done, floors and ranges in what the commands read and write. */
class FloorFilesTest {
  private static final String NOON = "examples/noon.json";
  private static final String MORNING =
      """
      vehicle,count,available_time,fixed_cost,line,trips,time,cost
      bus,2,420,,Clinic,7,50,40
      bus,,,,Market,6,40,32
      spare,,240,60,Clinic,,50,52
      spare,,,,Market,,40,36
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"plan.xlsx", "plan.ods", "plan.csv", "plan.json"})
  void tripsDoneComeBackFromAPlan(String name) throws IOException {
    Path plan = folder.resolve(name);
    Path fleet = write("fleet.csv", MORNING);
    LocalRun.of("solve", NOON, "--output", plan);

    LocalRun again =
        LocalRun.of("solve", fleet, "--from", plan, "--out-of-service", "bus#2", "--format=json");

    assertThat(again.json().at("/schedule/1/done/Clinic").asInt()).isEqualTo(3);
    assertThat(again.json().get("totalCost").asDouble()).isEqualTo(536);
    assertThat(again.json().get("problems")).isEmpty();
    assertThat(LocalRun.of("check", NOON, plan).out()).contains("noon: valid, cost 561");
    assertThat(LocalRun.of("check", fleet, plan, "--out-of-service", "spare").out())
        .contains("OUT_OF_SERVICE");
  }

  @Test
  void aPlanWithOnlyAChecklistLeavesTheRequestsOwnTripsDone() throws IOException {
    Path plan =
        write("plan.csv", "vehicle,line,trips,Done\nbus#1,Market,6,yes\nbus#2,Clinic,7,no\n");

    assertThat(LocalRun.of("solve", NOON, "--from", plan).out()).contains("cost 561");
  }

  @Test
  void reportsShowFloorsRangesAndTheCostsOfDistanceAndTime() throws IOException {
    assertThat(LocalRun.of("solve", "examples/two-towns.json").out())
        .contains("Ash 30 (at least 30)", "to both x1 (0 to 2)");
    assertThat(report("two-towns")).contains("at least 18", "0 to 4");
    assertThat(report("least-work")).contains("at least 180", "the one that uses least");
    assertThat(report("carriers")).contains("at least 100");
    assertThat(LocalRun.of("solve", "examples/distances.json").out())
        .contains("distance 192.8 + time 240");
  }

  private String report(String example) throws IOException {
    Path page = folder.resolve(example + ".html");
    LocalRun.of("solve", "examples/" + example + ".json", "--report", page);
    return Files.readString(page);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
