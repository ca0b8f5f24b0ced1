package io.fleetplan.cli;

import io.fleetplan.files.input.BadFileException;
import io.fleetplan.text.Text;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says on standard error what went wrong, and gives the exit status for it. */
final class Complaints {
  private Complaints() {}

  static void say(PrintWriter err, String message) {
    err.println("fleetplan: " + Text.escape(message));
  }

  static int reportUsage(ParameterException error) {
    CommandLine command = error.getCommandLine();
    PrintWriter err = command.getErr();
    if (command.getParent() == null && !(error instanceof UnmatchedArgumentException)) {
      command.usage(err);
    } else {
      say(err, String.valueOf(error.getMessage()));
      UnmatchedArgumentException.printSuggestions(error, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitStatus.BAD_INPUT;
  }

  /** Only a fault in fleetplan itself gets a stack trace. */
  static int report(Throwable error, PrintWriter err) {
    if (error instanceof CommandFailure failure) {
      say(err, String.valueOf(error.getMessage()));
      return failure.status();
    }
    if (error instanceof BadFileException) {
      say(err, String.valueOf(error.getMessage()));
      return ExitStatus.BAD_INPUT;
    }
    if (error instanceof OutOfMemoryError) {
      long heap = Runtime.getRuntime().maxMemory() >> 20;
      say(err, "out of memory on a heap of " + heap + " MiB. Raise it, as in JAVA_OPTS=-Xmx4g.");
    } else {
      say(err, "an unexpected fault. Please report it, with these lines:");
      error.printStackTrace(err);
    }
    return ExitStatus.FAILURE;
  }
}
