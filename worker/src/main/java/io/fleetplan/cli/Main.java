package io.fleetplan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.time.Duration;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code fleetplan} command. */
@Command(
    name = "fleetplan",
    description = "Shares a fleet's trips among its vehicles at the least cost.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    footer = {
      "%nExamples:",
      "  fleetplan demo",
      "  fleetplan solve worker/examples/shortage.json",
      "  fleetplan template fleet.xlsx",
      "  fleetplan solve --help",
      "%nExit status: 0 a schedule, 1 none, 2 bad input or usage, 3 anything else."
    },
    subcommands = {
      DemoCommand.class,
      DevCommand.class,
      WorkerCommand.class,
      SubmitCommand.class,
      ResultCommand.class,
      CancelCommand.class,
      SolveCommand.class,
      CheckCommand.class,
      TemplateCommand.class,
      SchemaCommand.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    CommandLine command = commandLine();
    // Not System.out, which hides a full disk or a closed pipe, and encodes by the locale.
    command.setOut(new PrintWriter(new FileOutputStream(FileDescriptor.out), true, UTF_8));
    command.setErr(new PrintWriter(System.err, true, UTF_8));
    int status;
    try {
      status = command.execute(args);
    } catch (Error error) {
      status = Complaints.report(error, command.getErr());
    }
    if (command.getOut().checkError() && status < ExitStatus.FAILURE) {
      Complaints.say(command.getErr(), Complaints.OUTPUT_LOST);
      status = ExitStatus.FAILURE;
    }
    command.getErr().flush();
    System.exit(status);
  }

  static CommandLine commandLine() {
    return NumberConverters.register(new CommandLine(new Main()))
        .registerConverter(Duration.class, new DurationConverter())
        .setCaseInsensitiveEnumValuesAllowed(true)
        // An id or a file name may begin with @.
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((error, args) -> Complaints.reportUsage(error))
        .setExecutionExceptionHandler(
            (error, command, parsed) -> Complaints.report(error, command.getErr()));
  }

  /** The version in the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"fleetplan " + (version == null ? "(not packaged)" : version)};
    }
  }
}
