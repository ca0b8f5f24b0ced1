package io.fleetplan.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.input.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Reads the files in the cases folder. Each case keeps the same small depot in some planner's way,
 * and says how its request differs from {@link #DEPOT}:
 *
 * <pre>
 * === the case's name
 * --- a file's name (fleet.csv if the only one is not named), and below it the file's text
 * >> HEADER=FIELD      as --column
 * >+ A.count=3; ...    facts that it adds or changes
 * >- B/Market; ...     how the facts that it lacks begin
 * >~ A=Bus 1; ...      ids that it has in place of the depot's
 * >! some words        of a notice; there may be no other notice
 * >x some words        of the refusal
 * </pre>
 */
class SheetCasesTest {
  static final Map<String, String> DEPOT =
      pairs(
          "A.availableTime=480; B.availableTime=450; Clinic.trips=8; Market.trips=10;"
              + "A/Clinic.time=50; A/Clinic.cost=41.5; A/Market.time=40; A/Market.cost=33;"
              + "B/Clinic.time=45; B/Clinic.cost=44; B/Market.time=38; B/Market.cost=35.25");

  private static final List<String> KINDS =
      List.of(
          "headers",
          "meanings",
          "amounts",
          "totals",
          "ids",
          "tables",
          "matrices",
          "rules",
          "floors",
          "faults");

  @TestFactory
  List<DynamicTest> readsWhatThePlannerMeant() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String kind : KINDS) {
      try (InputStream in = getClass().getResourceAsStream("cases/" + kind + ".txt")) {
        String text = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
        Stream.of(text.split("(?m)^=== "))
            .skip(1)
            .map(one -> one.split("\n", 2))
            .forEach(
                one ->
                    tests.add(DynamicTest.dynamicTest(kind + ": " + one[0], () -> judge(one[1]))));
      }
    }
    return tests;
  }

  private static void judge(String text) {
    List<InputFile> files = files(text);
    if (!marked(text, "x").isEmpty()) {
      assertThatThrownBy(() -> RequestFiles.read(files))
          .isInstanceOf(BadFileException.class)
          .hasMessageContainingAll(marked(text, "x").toArray(String[]::new));
      return;
    }
    List<LoadedRequest> read = RequestFiles.read(files);
    assertThat(read).hasSize(1);
    List<String> notices = read.get(0).notices();
    List<String> words = marked(text, "!");

    assertThat(RequestFacts.of(read.get(0).request()))
        .as("with the notices %s", notices)
        .isEqualTo(expected(text));
    assertThat(notices).allMatch(notice -> words.stream().anyMatch(notice::contains));
    assertThat(words).allMatch(some -> notices.stream().anyMatch(notice -> notice.contains(some)));
  }

  private static List<InputFile> files(String text) {
    Map<String, String> columns = new HashMap<>();
    pairs(String.join(";", marked(text, ">")))
        .forEach((header, field) -> columns.put(Spelling.key(header), field));
    ReadOptions options = new ReadOptions(null, null, null, columns, List.of(), false);
    String named = text.startsWith("--- ") ? text : "--- fleet.csv\n" + text;
    return Stream.of(named.replaceAll("(?m)^>. .*\n", "").split("(?m)^--- "))
        .skip(1)
        .map(file -> file.split("\n", 2))
        .map(file -> new InputFile(file[0], file[1].getBytes(UTF_8), options))
        .toList();
  }

  private static Map<String, String> expected(String text) {
    Map<String, String> ids = pairs(String.join(";", marked(text, "~")));
    Map<String, String> facts = new TreeMap<>();
    DEPOT.forEach(
        (name, value) -> {
          String[] ownerAndField = name.split("\\.", 2);
          List<String> owners =
              Stream.of(ownerAndField[0].split("/")).map(id -> ids.getOrDefault(id, id)).toList();
          facts.put(String.join("/", owners) + "." + ownerAndField[1], value);
        });
    marked(text, "-").stream()
        .flatMap(starts -> Stream.of(starts.split("; ")))
        .forEach(start -> facts.keySet().removeIf(name -> name.startsWith(start)));
    facts.putAll(pairs(String.join(";", marked(text, "+"))));
    return facts;
  }

  private static List<String> marked(String text, String mark) {
    String start = ">" + mark + " ";
    return text.lines()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .toList();
  }

  private static Map<String, String> pairs(String text) {
    Map<String, String> pairs = new TreeMap<>();
    Stream.of(text.split(";"))
        .filter(pair -> !pair.isBlank())
        .map(pair -> pair.strip().split("=", 2))
        .forEach(pair -> pairs.put(pair[0], pair[1]));
    return pairs;
  }
}
