package io.fleetplan.cli;

import io.fleetplan.testing.JavaProcess;
import io.fleetplan.testing.Script;
import picocli.CommandLine;

/** The command line as a child process of a test. */
public final class FleetplanProcess {
  /** The system property that has {@code worker} follow a {@link Script} instead of solving. */
  public static final String SCRIPTED = "scripted";

  private FleetplanProcess() {}

  public static void main(String[] args) {
    JavaProcess.endWithParent();
    CommandLine command = Main.commandLine();
    if (Boolean.getBoolean(SCRIPTED)) {
      command.getSubcommands().get("worker").<WorkerCommand>getCommand().planWith(Script::plan);
    }
    System.exit(command.execute(args));
  }
}
