package io.fleetplan.cli;

import io.fleetplan.CancelRequest;
import io.fleetplan.PlanningProgress;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Versions;
import org.apache.avro.Schema;
import org.apache.avro.SchemaFormatter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "schema",
    description = "Prints a message's Avro schema, self-contained.",
    footer = {"%nExample:", "  fleetplan schema request > PlanningRequest.avsc"})
final class SchemaCommand implements Runnable {
  enum Message {
    REQUEST,
    RESULT,
    PROGRESS,
    CANCEL
  }

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "MESSAGE", description = "request, result, progress or cancel.")
  private Message message;

  @Option(names = "--contract-version", paramLabel = "N", description = "1, 2 or 3. Default: 3.")
  private @Nullable Integer asked;

  @Override
  public void run() {
    int version = asked == null ? Versions.current() : asked;
    if (version < 1 || version > Versions.current()) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT, "--contract-version is " + version + ". Give 1, 2 or 3.");
    }
    Schema schema =
        switch (message) {
          case REQUEST -> PlanningRequest.getClassSchema();
          case RESULT -> PlanningResult.getClassSchema();
          case PROGRESS -> PlanningProgress.getClassSchema();
          case CANCEL -> CancelRequest.getClassSchema();
        };
    spec.commandLine()
        .getOut()
        .println(SchemaFormatter.format("json/pretty", Versions.schema(schema, version)));
  }
}
