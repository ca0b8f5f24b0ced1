package io.fleetplan.testing;

/** A worker under test, in this process or in its own. */
public interface RunningWorker {
  /** Its metrics, or none if it does not answer. */
  Scrape scrape();

  /** Stops it in good order, unless it has ended already. */
  void stop();

  /** How it ended. Call this after {@link #stop}. */
  Ending ending();

  /**
   * How a worker ended.
   *
   * @param forced whether the test killed it or brought about a fatal state
   * @param log empty for a worker in this process
   */
  record Ending(int status, boolean forced, String log) {}
}
