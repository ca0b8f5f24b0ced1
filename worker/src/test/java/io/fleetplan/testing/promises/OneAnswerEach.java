package io.fleetplan.testing.promises;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.testing.Sent;

/** Each request record has exactly one committed result or dead letter, and nothing else has. */
final class OneAnswerEach implements Promise {
  @Override
  public void check(History history) {
    for (Sent request : history.sent()) {
      assertThat(history.answersTo(request).size()).as("answers to %s", request).isEqualTo(1);
    }
    assertThat(history.answers().size()).as("records answered").isEqualTo(history.sent().size());
  }
}
