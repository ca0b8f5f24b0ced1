package io.fleetplan.solver.math;

import java.util.Arrays;

/**
 * Climbs a smooth concave function by limited-memory BFGS, with backtracking. What it has learnt of
 * the curvature is kept from one climb to the next, for functions that change little between them.
 */
public final class Lbfgs {
  /** A concave function. */
  public interface Hill {
    /** Returns the height, and fills in the gradient. */
    double at(double[] point, double[] gradient);

    /** Whether the climb may end at the last point. */
    boolean isEnough();
  }

  private static final int MEMORY = 8;

  /** The first step's length, as a share of the gradient. */
  private static final double FIRST_STEP = 0.05;

  /** A step must gain this share of what its slope promises, or else shrinks by a factor. */
  private static final double SUFFICIENT = 1e-4;

  private static final double LONGEST = 4;

  private static final double SHRINK = 0.35;
  private static final int MOST_SHRINKS = 12;

  private final double[][] steps;
  private final double[][] changes;
  private final double[] curvature = new double[MEMORY];
  private double scale = FIRST_STEP;
  private int learnt;

  public Lbfgs(int size) {
    steps = new double[MEMORY][size];
    changes = new double[MEMORY][size];
  }

  /**
   * Climbs from the origin, at least one step. The hill was last asked about the point where it
   * ends.
   */
  public void climb(Hill hill, int mostSteps) {
    int size = steps[0].length;
    double[] point = new double[size];
    double[] gradient = new double[size];
    double[] next = new double[size];
    double[] nextGradient = new double[size];
    double[] direction = new double[size];
    double height = hill.at(point, gradient);
    for (int taken = 0; taken < mostSteps && (taken == 0 || !hill.isEnough()); taken++) {
      direct(gradient, direction);

      double slope = dot(direction, gradient);
      double length = Math.min(1, LONGEST / largest(direction));
      double reached = Double.NaN;
      for (int shrinks = 0; !(reached >= height + SUFFICIENT * length * slope); shrinks++) {
        if (shrinks == MOST_SHRINKS || !(slope > 0)) {
          learnt = 0;
          scale = FIRST_STEP;
          hill.at(point, gradient);
          return;
        }
        length *= shrinks == 0 ? 1 : SHRINK;
        System.arraycopy(point, 0, next, 0, size);
        add(next, length, direction);
        reached = hill.at(next, nextGradient);
      }
      add(gradient, -1, nextGradient);
      learn(length, direction, gradient);
      System.arraycopy(next, 0, point, 0, size);
      System.arraycopy(nextGradient, 0, gradient, 0, size);
      height = reached;
    }
  }

  private void learn(double length, double[] direction, double[] change) {
    double bend = length * dot(direction, change);
    if (bend > 1e-12) {
      int slot = learnt++ % MEMORY;
      Arrays.fill(steps[slot], 0);
      add(steps[slot], length, direction);
      System.arraycopy(change, 0, changes[slot], 0, change.length);
      curvature[slot] = bend;
      scale = bend / dot(change, change);
    }
  }

  /** The two-loop recursion. */
  private void direct(double[] gradient, double[] direction) {
    System.arraycopy(gradient, 0, direction, 0, gradient.length);
    double[] shares = new double[MEMORY];
    int oldest = Math.max(0, learnt - MEMORY);
    for (int age = learnt - 1; age >= oldest; age--) {
      int slot = age % MEMORY;
      shares[slot] = dot(steps[slot], direction) / curvature[slot];
      add(direction, -shares[slot], changes[slot]);
    }
    for (int index = 0; index < direction.length; index++) {
      direction[index] *= scale;
    }
    for (int age = oldest; age < learnt; age++) {
      int slot = age % MEMORY;
      add(direction, shares[slot] - dot(changes[slot], direction) / curvature[slot], steps[slot]);
    }
  }

  /** In four sums, which need not wait for each other. */
  private static double dot(double[] one, double[] other) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int index = 0;
    for (; index + 3 < one.length; index += 4) {
      a += one[index] * other[index];
      b += one[index + 1] * other[index + 1];
      c += one[index + 2] * other[index + 2];
      d += one[index + 3] * other[index + 3];
    }
    for (; index < one.length; index++) {
      a += one[index] * other[index];
    }
    return a + b + c + d;
  }

  private static void add(double[] sum, double times, double[] term) {
    for (int index = 0; index < sum.length; index++) {
      sum[index] += times * term[index];
    }
  }

  private static double largest(double[] vector) {
    double most = 0;
    for (double entry : vector) {
      most = Math.abs(entry) > most ? Math.abs(entry) : most;
    }
    return most;
  }
}
