package io.fleetplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** bin/fleetplan, through a link, in a checkout with a space in its path and stand-in tools. */
@Timeout(60)
class LauncherTest {
  @TempDir Path folder;
  private Path jar;

  @BeforeEach
  void layOutACheckout() throws IOException {
    Path root = folder.toRealPath().resolve("my checkout");
    jar = root.resolve("worker/target/fleetplan.jar");
    for (String source :
        List.of(
            "pom.xml",
            "schemas/pom.xml",
            "schemas/src/main/A",
            "worker/pom.xml",
            "worker/src/main/B",
            "worker/examples/quarry.json",
            "worker/examples/town-timetable.json")) {
      Files.createDirectories(root.resolve(source).getParent());
      Files.createFile(root.resolve(source));
    }
    Path launcher = Files.createDirectories(root.resolve("worker/bin")).resolve("fleetplan");
    Files.copy(Path.of("bin/fleetplan"), launcher, StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/worker/bin/fleetplan"));
    tool("java", "printf '<%s>' \"$@\"; exit 1");
    tool("mvn", "echo noise; mkdir -p worker/target; touch worker/target/fleetplan.jar");
  }

  @Test
  void buildsOnlyWhenTheJarIsMissingOrStale() throws Exception {
    LocalRun first = launch();
    LocalRun second = launch();
    Files.setLastModifiedTime(jar, FileTime.fromMillis(0));
    LocalRun third = launch();

    assertThat(first.out()).isEqualTo("<-jar><" + jar + "><solve><my fleet.csv>");
    assertThat(first.status()).isEqualTo(1);
    assertThat(first.err()).contains("building");
    assertThat(second).isEqualTo(new LocalRun(1, first.out(), ""));
    assertThat(third).isEqualTo(first);
  }

  @Test
  void aFailedBuildShowsItsLogAndRunsNothing() throws Exception {
    tool("mvn", "echo 'cannot find symbol'; exit 1");

    LocalRun run = launch();

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("cannot find symbol", "the build failed");
  }

  private void tool(String name, String script) throws IOException {
    Path tool = Files.createDirectories(folder.resolve("the tools/bin")).resolve(name);
    Files.writeString(tool, "#!/bin/sh\n" + script + "\n");
    assertThat(tool.toFile().setExecutable(true)).isTrue();
  }

  private LocalRun launch() throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder(folder.resolve("link").toString(), "solve", "my fleet.csv");
    builder.environment().remove("JAVA_OPTS");
    builder.environment().put("JAVA_HOME", folder.resolve("the tools").toString());
    builder
        .environment()
        .put("PATH", folder.resolve("the tools/bin") + ":" + System.getenv("PATH"));
    int status = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
    return new LocalRun(status, Files.readString(out), Files.readString(err));
  }
}
