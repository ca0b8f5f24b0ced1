package io.fleetplan.cli;

import io.fleetplan.PlanningResult;
import io.fleetplan.client.PlanningClient;
import io.fleetplan.text.Text;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "result",
    description = "Prints the newest result with a request's id.",
    footer = {"%nExample:", "  fleetplan result week-51 --wait 1m --format json"})
final class ResultCommand implements Callable<Integer> {
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);

  @Parameters(paramLabel = "ID", description = "The request's id.")
  private String requestId;

  @Mixin private ClientOptions kafka;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      description = "If there is no result yet, look again for this long.")
  private Duration patience = Duration.ZERO;

  @Mixin private OutputOptions output;

  @Override
  public Integer call() {
    ResultPrinter printer = output.printer();
    return kafka.run(client -> printer.print(find(client), null, List.of()));
  }

  private PlanningResult find(PlanningClient client) {
    Countdown waiting = new Countdown(patience);
    Optional<PlanningResult> result = client.result(requestId);
    while (result.isEmpty() && !waiting.isOver()) {
      LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
      result = client.result(requestId);
    }
    return result.orElseThrow(
        () ->
            new CommandFailure(
                ExitStatus.NO_SCHEDULE,
                "there is no result for %s. Check the id; if it is still running, use --wait."
                    .formatted(Text.quote(requestId))));
  }
}
