package io.fleetplan.solver.allocation.replan;

import io.fleetplan.solver.allocation.instance.Refinement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/**
 * Chooses how to refine each offspring. The methods share the work by weighted fair queueing, each
 * by its odds and by how much of the gap it has lately closed for its work.
 */
public final class Methods {
  /** The share of a method that gains nothing, against 1 more for the one that gains most. */
  private static final double FRUITLESS = 0.15;

  /** How fast the past fades: doubling the work divides its weight by 2 to this power. */
  private static final int FADING = 3;

  /** A method with low odds waits until its first run, or at least this much work, is its due. */
  private static final double SHORT_RUN = 20_000_000;

  /** One way to refine. */
  static final class Method {
    final Function<Child, Refinement> refiner;
    private final DoubleSupplier odds;
    private final double entry;
    private double due;
    private double lateGain;
    private double lateWork = 1;

    /** In all. */
    long work;

    private Method(DoubleSupplier odds, long firstRun, Function<Child, Refinement> refiner) {
      entry = Math.max(SHORT_RUN, (double) firstRun);
      this.odds = odds;
      this.refiner = refiner;
    }

    private double rate() {
      return lateGain / lateWork;
    }
  }

  final List<Method> methods = new ArrayList<>();
  private long work;

  /**
   * A method whose odds are zero waits. The first must always have more, and is charged for mending
   * too.
   */
  public Methods add(DoubleSupplier odds, Function<Child, Refinement> refiner) {
    return add(odds, 0, refiner);
  }

  /** For a method whose first run is known to take this much work. */
  public Methods add(DoubleSupplier odds, long firstRun, Function<Child, Refinement> refiner) {
    methods.add(new Method(odds, firstRun, refiner));
    return this;
  }

  Method first() {
    return methods.get(0);
  }

  Method next() {
    double[] odds = methods.stream().mapToDouble(method -> method.odds.getAsDouble()).toArray();
    Method next = first();
    double soonest = Double.POSITIVE_INFINITY;
    double now = Double.POSITIVE_INFINITY;
    for (int index = 0; index < odds.length; index++) {
      Method method = methods.get(index);
      if (odds[index] > 0) {
        double turn = method.due + method.entry / odds[index];
        next = turn < soonest ? method : next;
        soonest = Math.min(soonest, turn);
        now = Math.min(now, method.due);
      }
    }
    // One that has had no odds does not make up for it.
    for (int index = 0; index < odds.length; index++) {
      if (odds[index] == 0) {
        methods.get(index).due = Math.max(methods.get(index).due, now);
      }
    }
    return next;
  }

  /** Counts work when it is expected, and the difference once it is known. */
  void charge(Method method, long done) {
    double best = methods.stream().mapToDouble(Method::rate).max().orElseThrow();
    double share = FRUITLESS + (best > 0 ? method.rate() / best : 0);
    method.due += done / share / Math.max(1e-9, method.odds.getAsDouble());
    method.work += done;
    work += done;
  }

  void learn(Method method, double gain, long done) {
    double fading = StrictMath.pow(1 + done / (double) Math.max(1, work), -FADING);
    for (Method each : methods) {
      each.lateGain *= fading;
      each.lateWork = each.lateWork * fading + 1;
    }
    method.lateGain += gain;
    method.lateWork += done;
  }

  long work() {
    return work;
  }
}
