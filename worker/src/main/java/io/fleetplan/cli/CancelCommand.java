package io.fleetplan.cli;

import io.fleetplan.text.Text;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "cancel",
    description = {
      "Ends the unanswered requests with an id.",
      "A running one is answered with its best schedule so far, a queued one without any."
    },
    footer = {"%nExample:", "  fleetplan cancel week-51 && fleetplan result week-51 --wait 10s"})
final class CancelCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "ID", description = "The request's id.")
  private String requestId;

  @Mixin private ClientOptions kafka;

  @Override
  public Integer call() {
    return kafka.run(
        client -> {
          client.cancel(requestId);
          spec.commandLine()
              .getErr()
              .println("Sent the cancellation of " + Text.quote(requestId) + ".");
          return ExitStatus.SCHEDULE;
        });
  }
}
