package io.fleetplan.cli;

import io.fleetplan.CancelRequest;
import io.fleetplan.PlanningProgress;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import org.apache.avro.Schema;
import org.apache.avro.SchemaFormatter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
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

  @Override
  public void run() {
    Schema schema =
        switch (message) {
          case REQUEST -> PlanningRequest.getClassSchema();
          case RESULT -> PlanningResult.getClassSchema();
          case PROGRESS -> PlanningProgress.getClassSchema();
          case CANCEL -> CancelRequest.getClassSchema();
        };
    spec.commandLine().getOut().println(SchemaFormatter.format("json/pretty", schema));
  }
}
