package io.fleetplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.testing.Archive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Does what the manual says: runs the commands of its console blocks, and types into its cells. */
class WalkthroughTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern STEP =
      Pattern.compile(
          "(?ms)^\\$ (?<command>[^\\n]+)\\n(?<shown>.*?)(?=^\\$ |^```)"
              + "|In `(?<file>[^`]+)`, on the sheet \\*(?<sheet>[^*]+)\\*, set (?<cell>\\w+) to (?<number>\\d+)");
  private static final Map<String, Integer> SHEETS =
      Map.of("Vehicles", 1, "Lines", 2, "By vehicle", 1);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"README.md, 2", "docs/walkthrough.md, 10"})
  void eachCommandGivesWhatThePageShows(String page, int leastSteps) throws IOException {
    Matcher step = STEP.matcher(Files.readString(ROOT.resolve(page)));
    int steps = 0;
    for (; step.find(); steps++) {
      if (step.group("command") == null) {
        Path file = folder.resolve(step.group("file"));
        Archive.type(
            file,
            SHEETS.getOrDefault(step.group("sheet"), 0),
            step.group("cell"),
            step.group("number"));
      } else {
        run(List.of(step.group("command").split(" ")), step.group("shown"));
      }
    }
    assertThat(steps).isGreaterThanOrEqualTo(leastSteps);
  }

  private void run(List<String> command, String shown) throws IOException {
    if (command.get(0).equals("cat")) {
      assertThat(ROOT.resolve(command.get(1))).hasContent(shown);
      return;
    }
    assertThat(command.get(0)).endsWith("fleetplan");
    LocalRun run = LocalRun.of(command.stream().skip(1).map(this::argument).toArray());

    // Several plans may cost the least, so only the status and the cost must be as shown.
    String verdict = shown.lines().findFirst().orElse("").replaceFirst(" \\(.*|, \\d+ faults?", "");
    assertThat(run.out()).as("%s%n%s", command, run.err()).startsWith(verdict);
    assertThat(run.status())
        .isEqualTo(Stream.of("INFEASIBLE", "NOT VALID").anyMatch(verdict::contains) ? 1 : 0);
  }

  private Object argument(String word) {
    if (word.startsWith("worker/")) {
      return ROOT.resolve(word);
    }
    return word.matches("\\w+\\.(xlsx|html)") ? folder.resolve(word) : word;
  }
}
