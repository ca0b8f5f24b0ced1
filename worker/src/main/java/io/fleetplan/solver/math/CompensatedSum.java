package io.fleetplan.solver.math;

/** Neumaier's sum, in which the number of terms adds no error. */
public final class CompensatedSum {
  private double sum;
  private double lost;
  private double size;

  public void add(double term) {
    double next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? (sum - next) + term : (term - next) + sum;
    sum = next;
    size += Math.abs(term);
  }

  public double value() {
    return sum + lost;
  }

  /**
   * No more than the exact sum, if each term errs by at most this share; minus infinity if one was
   * not finite.
   */
  public double atLeast(double termError) {
    double least = value() - termError * size;
    return Double.isFinite(least) ? least : Double.NEGATIVE_INFINITY;
  }
}
