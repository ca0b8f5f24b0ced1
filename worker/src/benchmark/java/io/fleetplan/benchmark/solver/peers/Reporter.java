package io.fleetplan.benchmark.solver.peers;

import java.util.function.IntToDoubleFunction;

/** Hears from a peer at work. */
interface Reporter {
  /** The model is loaded, and the peer's time starts now. Another thread runs stop at its end. */
  void start(Runnable stop);

  void found(IntToDoubleFunction valueByColumn);

  /** The peer's last lower bound, which holds within its own tolerances. */
  void bounded(double bound);
}
