package io.fleetplan.cli;

import static io.fleetplan.testing.Wait.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the built jar alone, in an empty folder that is also its temporary one. */
class DemoIT {
  private static final String OWN_LINES = "(Starting|Sending) .*| *[0-9.]+ m?s  .* generation \\d+";

  @TempDir Path home;
  @TempDir Path output;
  private Process demo;

  @BeforeEach
  void start() throws IOException {
    demo =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + home,
                "-jar",
                Path.of("target/fleetplan.jar").toAbsolutePath().toString(),
                "demo")
            .directory(home.toFile())
            .redirectOutput(output.resolve("out").toFile())
            .redirectError(output.resolve("err").toFile())
            .start();
  }

  @AfterEach
  void stop() {
    demo.destroyForcibly();
  }

  @Test
  void showsProgressAndAScheduleAndNothingElse() throws Exception {
    assertEndsCleanly();

    assertThat(demo.exitValue()).isZero();
    assertThat(output.resolve("out"))
        .content()
        .contains("quarry: ", "Crusher x", "town-timetable: OPTIMAL", "06:30 h1");
    assertThat(output.resolve("err")).content().contains("cost", "bound", "gap");
  }

  /** SIGTERM takes the same path through the JVM as Ctrl-C, which Java cannot send. */
  @Test
  void leavesNothingWhenStoppedWhileTheBrokerStarts() throws Exception {
    await().atMost(PATIENCE).until(() -> home.toFile().list().length > 0);
    demo.destroy();

    assertEndsCleanly();
    assertThat(demo.exitValue()).isNotZero();
  }

  private void assertEndsCleanly() throws Exception {
    assertThat(demo.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    assertThat(home).isEmptyDirectory();
    assertThat(Files.readAllLines(output.resolve("err"))).allMatch(line -> line.matches(OWN_LINES));
  }
}
