package io.fleetplan.cli;

import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.text.Text;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says on standard error what went wrong, and gives the exit status for it. */
final class Complaints {
  static final String OUTPUT_LOST = "standard output is closed or full.";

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
      if (error instanceof UnmatchedArgumentException unknown) {
        meant(unknown).ifPresent(name -> err.println("Did you mean " + name + "?"));
      }
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitStatus.BAD_INPUT;
  }

  /** The flag or command that was misspelt or cut short. */
  private static Optional<String> meant(UnmatchedArgumentException error) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    String written = error.getUnmatched().get(0).replaceFirst("=.*", "");
    Set<String> names =
        written.startsWith("-") ? command.optionsMap().keySet() : command.subcommands().keySet();
    List<String> longer = names.stream().filter(name -> name.startsWith(written)).toList();
    return Spelling.meant(written, names)
        .or(() -> Optional.of(String.join(" or ", longer)).filter(all -> !all.isEmpty()));
  }

  /** Only a fault in fleetplan itself gets a stack trace. */
  static int report(Throwable error, PrintWriter err) {
    if (error instanceof CommandFailure failure) {
      say(err, String.valueOf(error.getMessage()));
      return failure.status();
    }
    if (error instanceof BadFileException bad) {
      bad.lines().forEach(line -> say(err, line));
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
