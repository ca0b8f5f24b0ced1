package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Path;

/** Plans one request in a JVM that has compiled nothing yet, as a single command does. */
public final class NewProcess {
  private NewProcess() {}

  public static void main(String[] args) throws IOException {
    PlanningRequest request =
        PlanningRequest.fromByteBuffer(ByteBuffer.wrap(System.in.readAllBytes()));
    PlanningResult result = TimedSolve.PLANNER.plan(request, () -> false, progress -> {});
    Channels.newChannel(System.out).write(result.toByteBuffer());
    System.out.flush();
  }

  static PlanningResult plan(PlanningRequest request) {
    try {
      Process process =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:+UseSerialGC",
                  "-classpath",
                  System.getProperty("java.class.path"),
                  NewProcess.class.getName())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (OutputStream input = process.getOutputStream()) {
        Channels.newChannel(input).write(request.toByteBuffer());
      }
      return PlanningResult.fromByteBuffer(
          ByteBuffer.wrap(process.getInputStream().readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
