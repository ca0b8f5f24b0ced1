package io.fleetplan.testing.promises;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.testing.RunningWorker.Ending;
import java.util.stream.Collectors;

/** A worker says that its broker is away once, and not again until the broker has been back. */
final class OutagesToldOnce implements Promise {
  @Override
  public void check(History history) {
    for (Ending ending : history.endings()) {
      String story =
          ending
              .log()
              .lines()
              .filter(line -> line.contains("does not answer") || line.contains("available again"))
              .map(line -> line.contains("does not answer") ? "away," : "back,")
              .collect(Collectors.joining());
      assertThat(story).as(ending.log()).doesNotContain("away,away");
    }
  }
}
