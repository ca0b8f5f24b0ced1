package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.WorkMeter;

/**
 * Picks the fractional variable whose two branches should both raise the linear bound most. It goes
 * by what splits on that variable have gained before (pseudo-costs) and, until there have been a
 * few, by the gain of the first simplex step.
 */
final class PseudoCostBranching {
  private static final double WHOLE = 1e-7;
  private static final int RELIABLE_SAMPLES = 4;
  private static final int MOST_SAMPLES = 10;

  /**
   * Added to each gain, as a part of the headroom, so that one gain of zero is not the last word.
   */
  private static final double LEAST_GAIN = 0.02;

  /** After this much work on a choice, no more first steps are tried. */
  private static final long MOST_WORK = 300_000;

  /** A split that was made, to be compared with what its branches come to. */
  static final class Origin {
    int variable = Columns.NONE;
    double value;
    double objective;

    void copy(Origin other) {
      variable = other.variable;
      value = other.value;
      objective = other.objective;
    }
  }

  final Branch branch = new Branch();
  final Origin origin = new Origin();

  private final Domain domain;
  private final Network network;
  private final DualSimplex simplex;
  private final WorkMeter meter;

  /**
   * By variable, down and then up: the mean gain over the square root of the distance moved. Even a
   * short move gains, as the branch has to be rounded further.
   */
  private final double[] unitGain;

  private final int[] samples;
  private double bestScore;
  private long workLimit;

  PseudoCostBranching(Domain domain, DualSimplex simplex, WorkMeter meter) {
    this.meter = meter;
    this.domain = domain;
    this.network = domain.network;
    this.simplex = simplex;
    unitGain = new double[2 * domain.lower.length];
    samples = new int[unitGain.length];
  }

  /** Learns the objective that the current node, a branch of the origin, has come to. */
  void learn(double objective) {
    if (origin.variable != Columns.NONE) {
      boolean up = domain.lower[origin.variable] > origin.value;
      if (!up && domain.upper[origin.variable] > origin.value) {
        return; // The search did not take that split.
      }
      double fraction = origin.value - Math.floor(origin.value);
      double gain =
          Math.max(0, objective - origin.objective) / Math.sqrt(up ? 1 - fraction : fraction);
      int at = 2 * origin.variable + (up ? 1 : 0);
      samples[at] = (int) Math.min(MOST_SAMPLES, samples[at] + 1);
      unitGain[at] += Double.isFinite(gain) ? (gain - unitGain[at]) / samples[at] : 0;
      origin.variable = Columns.NONE;
    }
  }

  void choose(double headroom, DualCertificate certificate) {
    bestScore = -1;
    origin.objective = domain.forcedCost() + simplex.objective();
    workLimit = meter.spent() + MOST_WORK;
    // The size of the fleet comes before the switches, and they before the arcs.
    if (considerBetween(domain.closedCountVariable(), domain.lower.length, headroom)
        || considerBetween(network.arcCount, domain.closedCountVariable(), headroom)
        || considerBetween(0, network.arcCount, headroom)) {
      return;
    }
    // The flow looks whole, yet does not settle the node: the simplex's tolerance hides something.
    int culprit = certificate.culprit();
    if (culprit == Columns.NONE) {
      branch.halveWidest(domain, meter);
    } else {
      branch.set(culprit, Math.max(0, certificate.point[culprit] - 1), false);
    }
  }

  private boolean considerBetween(int from, int to, double headroom) {
    KeyBasis basis = simplex.basis;
    for (int at = 0; at < basis.extra.length; at++) {
      int variable = basis.extra[at];
      int line = basis.lineOfExtra(at);
      if (variable >= from && variable < to) {
        consider(variable, simplex.extraValue[at], headroom);
      }
      // Only an extra can make a key fractional.
      if (line != Columns.NONE && basis.key[line] >= from && basis.key[line] < to) {
        consider(basis.key[line], simplex.keyValue[line], headroom);
      }
    }
    meter.spend(10L * basis.extra.length);
    return bestScore >= 0;
  }

  private void consider(int variable, double value, double headroom) {
    double fraction = value - Math.floor(value);
    if (!(fraction > WHOLE
        && fraction < 1 - WHOLE
        && value > 0
        && value < domain.range(variable))) {
      return;
    }
    double down = Math.min(headroom, gainOf(variable, fraction));
    double up = Math.min(headroom, gainOf(variable, fraction - 1));
    double score = (down + LEAST_GAIN * headroom) * (up + LEAST_GAIN * headroom);
    score /= Math.sqrt(domain.range(variable)); // A narrow range is used up sooner.
    if (score > bestScore) {
      bestScore = score;
      branch.set(variable, domain.lower[variable] + (int) value, up < down);
      origin.variable = variable;
      origin.value = domain.lower[variable] + value;
    }
  }

  private double gainOf(int variable, double fall) {
    int at = 2 * variable + (fall < 0 ? 1 : 0);
    double learnt = unitGain[at] * Math.sqrt(Math.abs(fall));
    if (samples[at] >= RELIABLE_SAMPLES || meter.spent() > workLimit) {
      return learnt;
    }
    simplex.row.aim(variable, fall);
    double firstStep =
        simplex.row.entering == Columns.NONE ? Double.POSITIVE_INFINITY : simplex.row.gain;
    return Math.max(firstStep, learnt);
  }
}
