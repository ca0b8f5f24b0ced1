package io.fleetplan.solver.mip;

/** A compensated sum of terms that are each one rounded product, with a bound on its error. */
final class SafeSum {
  private double sum;
  private double lost;
  private double size;

  void add(double term) {
    double next = sum + term;
    double part = next - sum;
    lost += (sum - (next - part)) + (term - part);
    sum = next;
    size += Math.abs(term);
  }

  /** No more than the exact sum; minus infinity if a term was not finite. */
  double atLeast() {
    double least = sum + lost - Programme.ROUNDING * size;
    return Double.isFinite(least) ? least : Double.NEGATIVE_INFINITY;
  }
}
