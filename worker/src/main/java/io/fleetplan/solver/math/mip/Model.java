package io.fleetplan.solver.math.mip;

import java.util.function.IntToDoubleFunction;

/** A problem as a programme. Some best plan must satisfy that, at no more than the plan's cost. */
public interface Model {
  Programme programme();

  /** Offers the search's state the plan for these values, rounded. It may be invalid. */
  void offer(IntToDoubleFunction value);

  /** The column, and those that are interchangeable with it within these bounds. */
  int[] orbit(int column, double[] lower, double[] upper);
}
