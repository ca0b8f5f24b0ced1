package io.fleetplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
  private static final Path EXAMPLES = Path.of("examples");

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files.filter(file -> file.toString().matches(".*\\.(json|csv)")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void givesAScheduleThatCheckAccepts(Path example, @TempDir Path folder) throws IOException {
    LocalRun solved = solve(example);
    LocalRun checked =
        LocalRun.of("check", example, Files.writeString(folder.resolve("plan.json"), solved.out()));

    assertThat(solved.status()).isZero();
    assertThat(solved.err()).doesNotContain("fleetplan:");
    assertThat(solved.json().get("gap").asDouble()).isLessThan(0.01);
    assertThat(checked.status()).isZero();
    assertThat(checked.out()).doesNotContain("states a totalCost");
  }

  /** The costs were found by enumerating every schedule. */
  @ParameterizedTest
  @CsvSource({
    "shortage.json, 1205, /unserved/Beach, 5",
    "breakdown.json, 1084, /costs/changes, 90",
    "fleet-sizing.json, 1195, /costs/fixed, 440",
    "depot.csv, 988.5, /schedule/0/availableTime, 480"
  })
  void showsItsRuleAtTheLeastCost(String example, double cost, String pointer, double figure)
      throws IOException {
    JsonNode result = solve(EXAMPLES.resolve(example)).json();

    assertThat(result.get("totalCost").asDouble()).isEqualTo(cost);
    assertThat(result.at(pointer).asDouble()).isEqualTo(figure);
  }

  @ParameterizedTest
  @ValueSource(strings = {"quarry.json", "town-timetable.json"})
  void theDemosRequestsAreOnTheClassPath(String name) {
    assertThat(Main.class.getResourceAsStream("/examples/" + name)).isNotEmpty();
  }

  private static LocalRun solve(Path example) {
    return LocalRun.of(
        "solve", example, "--format=json", "--gap=0", "--max-iterations=3", "--time-limit=2m");
  }
}
