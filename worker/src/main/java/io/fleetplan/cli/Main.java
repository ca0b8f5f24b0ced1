package io.fleetplan.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code fleetplan} command. */
@Command(
    name = "fleetplan",
    subcommands = {
      DemoCommand.class,
      DevCommand.class,
      WorkerCommand.class,
      SubmitCommand.class,
      ResultCommand.class,
      CancelCommand.class,
      SolveCommand.class,
      CheckCommand.class,
      SchemaCommand.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Main()).execute(args));
  }
}
