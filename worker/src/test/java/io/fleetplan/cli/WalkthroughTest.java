package io.fleetplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.testing.Archive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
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
              + "|In `(?<file>[^`]+)`, on the sheet \\*(?<sheet>[^*]+)\\*, set (?<cells>.*?)(\\.\\s| and save)");
  private static final Pattern CELL = Pattern.compile("([A-Z]\\d+)\\sto\\s(?:`([^`]+)`|(\\d+))");
  private static final Map<String, Integer> SHEETS =
      Map.of("Vehicles", 1, "Lines", 2, "By vehicle", 1, "Boards", 1);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "README.md, 2, false",
    "docs/walkthrough.md, 10, false",
    "docs/scheduler.md, 10, true"
  })
  void eachCommandGivesWhatThePageShows(String page, int leastSteps, boolean isExact)
      throws IOException {
    Matcher step = STEP.matcher(Files.readString(ROOT.resolve(page)));
    int steps = 0;
    for (; step.find(); steps++) {
      if (step.group("command") == null) {
        Path file = folder.resolve(step.group("file"));
        List<MatchResult> cells = CELL.matcher(step.group("cells")).results().toList();
        assertThat(cells).isNotEmpty();
        for (MatchResult cell : cells) {
          Archive.type(
              file,
              SHEETS.getOrDefault(step.group("sheet"), 0),
              cell.group(1),
              cell.group(cell.group(2) == null ? 3 : 2));
        }
      } else {
        run(
            List.of(step.group("command").replace("\"", "").split(" ")),
            step.group("shown"),
            isExact);
      }
    }
    assertThat(steps).isGreaterThanOrEqualTo(leastSteps);
  }

  private void run(List<String> command, String shown, boolean isExact) throws IOException {
    if (command.get(0).equals("cat")) {
      assertThat(ROOT.resolve(command.get(1))).hasContent(shown);
      return;
    }
    assertThat(command.get(0)).endsWith("fleetplan");
    LocalRun run = LocalRun.of(command.stream().skip(1).map(this::argument).toArray());

    // Several plans may cost the least, so only the status and the cost must be as shown.
    String verdict = shown.lines().findFirst().orElse("").replaceFirst(" \\(.*|, \\d+ faults?", "");
    assertThat(run.out()).as("%s%n%s", command, run.err()).startsWith(verdict);
    if (isExact) {
      assertThat(run.out().lines())
          .containsAll(shown.lines().filter(line -> !line.equals("...")).toList());
    }
    assertThat(run.status())
        .isEqualTo(Stream.of("INFEASIBLE", "NOT VALID").anyMatch(verdict::contains) ? 1 : 0);
  }

  private Object argument(String word) {
    if (word.startsWith("worker/")) {
      return ROOT.resolve(word);
    }
    return word.matches("\\w+\\.(xlsx|html|json|zip)") ? folder.resolve(word) : word;
  }
}
