package io.fleetplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.workbook.Workbooks;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Several requests in one run. */
class ScenariosTest {
  private static final String FLEET =
      "Bus,Hours available,Route,Trips,Time (h),Cost (EUR)\nA,8,Ring,%s,1,10\n";
  private static final String REQUEST =
      """
      {"lines": [{"id": "a}", "trips": %s}], "vehicles": [{"id": "v", "availableTime": 9, "rates": {"a}": {"time": 1, "cost": 2}}}]}""";

  @TempDir Path folder;

  @Test
  void theyEndWithOneTableInEachOutput() throws IOException {
    Path plan = folder.resolve("plan.xlsx");
    LocalRun run =
        LocalRun.of(
            "solve",
            write("base", 4),
            write("busy", 6),
            write("too <many>", 9),
            "--output",
            plan,
            "--report",
            folder.resolve("my plan.html"));

    assertThat(run.out()).containsOnlyOnce("Read as");
    assertThat(run.out().lines().map(line -> line.replaceAll(" +", " ")).toList())
        .endsWith(
            "Request Status Cost Currency Above base Vehicles Trips",
            "base OPTIMAL 40 EUR 1 4",
            "busy OPTIMAL 60 EUR 20 1 6",
            "too <many> INFEASIBLE");
    assertThat(Files.readString(folder.resolve("my plan-index.html")))
        .containsSubsequence(
            "\"my%20plan.html\"", "\"my%20plan-2.html\"", ">20", "too &lt;many&gt;");
    Sheet comparison =
        Workbooks.read(InputFile.read(plan, ReadOptions.NONE)).stream()
            .filter(sheet -> sheet.name().equals("Comparison"))
            .findFirst()
            .orElseThrow();
    assertThat(comparison.value(2, 4).number()).isEqualTo(20);
    assertThat(LocalRun.of("check", write("busy", 6), plan).out()).startsWith("busy: valid");
  }

  @Test
  @Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void eachLineOfStandardInputIsAnsweredBeforeTheNextIsSent()
      throws IOException, InterruptedException {
    Process solver =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "solve",
                "-",
                "--format=json")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (PrintWriter in = new PrintWriter(solver.getOutputStream(), true, UTF_8);
        BufferedReader out = solver.inputReader(UTF_8)) {
      List<String> answers = new ArrayList<>();
      for (String request :
          List.of(
              REQUEST.formatted(2),
              "{\"lines\": [{\"id\": 3",
              "nonsense",
              REQUEST.formatted(3).replace(", ", ",\n"))) {
        in.println(request);
        JsonNode result = new ObjectMapper().readTree(out.readLine());
        answers.add(
            result.get("requestId").asText()
                + " "
                + result.get("status").asText()
                + " "
                + result.get("totalCost"));
      }
      assertThat(answers)
          .containsExactly(
              "stdin OPTIMAL 4",
              "stdin-2 INVALID null",
              "stdin-3 INVALID null",
              "stdin-4 OPTIMAL 6");
    }
    assertThat(solver.waitFor()).isEqualTo(2);
  }

  private Path write(String name, int trips) throws IOException {
    return Files.writeString(folder.resolve(name + ".csv"), FLEET.formatted(trips));
  }
}
