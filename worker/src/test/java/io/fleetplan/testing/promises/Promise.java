package io.fleetplan.testing.promises;

import java.util.List;

/** Something that holds at the end of every scenario, whatever went wrong in it. */
public interface Promise {
  List<Promise> ALL =
      List.of(
          new OneAnswerEach(),
          new AnswersMatchRequests(),
          new NothingLeftBehind(),
          new BoundedLoad(),
          new CleanEndings(),
          new OutagesToldOnce());

  /** Throws an {@link AssertionError} if it was broken. */
  void check(History history);
}
