package io.fleetplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningProgress;
import io.fleetplan.Stage;
import io.fleetplan.planning.Progress;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private final StringWriter err = new StringWriter();

  @Test
  void aPipeGetsALineForNewsAndNoControlCharacters() {
    try (ProgressDisplay display = new ProgressDisplay(new PrintWriter(err), false)) {
      display.accept(event("a", 5, 300));
      display.accept(event("a", 100, 200));
      display.accept(event("a", 200, 125));
      display.accept(event("a", 1500, 125));
      display.accept(event("a", 3000, 125));
    }

    assertThat(err.toString().lines())
        .containsExactly(
            " 100 ms  cost 200  bound 100  gap 50%  generation 1",
            "  1.5 s  cost 125  bound 100  gap 20%  generation 1");
  }

  @Test
  void aTerminalGetsOneLineThatIsClearedAtTheEnd() {
    try (ProgressDisplay display = new ProgressDisplay(new PrintWriter(err), true)) {
      display.accept(event("a", 100, 200));
      display.accept(event("a", 200, 125));
    }

    assertThat(err.toString())
        .doesNotContain("\n")
        .contains("\r 200 ms  cost 125")
        .endsWith("\r" + " ".repeat(51) + "\r");
  }

  @Test
  void historyIsBoundedAndBelongsToTheLatestAttempt() {
    ProgressDisplay display = new ProgressDisplay(new PrintWriter(err), false);
    for (int i = 0; i < 10_000; i++) {
      display.accept(event("a", i, 20_000 - i));
    }
    assertThat(display.history())
        .hasSizeBetween(1_000, 2_000)
        .startsWith(event("a", 0, 20_000))
        .endsWith(event("a", 9_999, 10_001));

    display.accept(event("b", 1, 500));
    assertThat(display.history()).containsExactly(event("b", 1, 500));
  }

  private static PlanningProgress event(String attempt, long millis, double cost) {
    return new Progress(millis, 1, cost, 100.0).toMessage("week", attempt, 0, Stage.SEARCHING, "");
  }
}
