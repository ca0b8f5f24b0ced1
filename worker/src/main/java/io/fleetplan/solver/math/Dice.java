package io.fleetplan.solver.math;

/** Random numbers for hot loops: SplitMix64, with no rejection sampling. */
public final class Dice {
  private static final double[] EXPONENTIAL = new double[1024];

  static {
    for (int index = 0; index < EXPONENTIAL.length; index++) {
      EXPONENTIAL[index] = -StrictMath.log((index + 0.5) / EXPONENTIAL.length);
    }
  }

  private long state;

  public Dice(long seed) {
    state = seed;
    state = next();
  }

  private long next() {
    state += 0x9E3779B97F4A7C15L;
    long bits = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    return (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
  }

  public int below(int bound) {
    return (int) (((next() >>> 32) * bound) >>> 32);
  }

  public double uniform() {
    return (next() >>> 11) * 0x1p-53;
  }

  public boolean chance(double probability) {
    return uniform() < probability;
  }

  /** With a mean of 1. */
  public double exponential() {
    return EXPONENTIAL[below(EXPONENTIAL.length)];
  }
}
