package io.fleetplan.solver.math.mip;

import io.fleetplan.solver.math.mip.Programme.Kind;

/**
 * Chooses a column to branch on by what branches on it have raised the bound before, for the square
 * root of the change: even a short move gains, since the branch has to be rounded further.
 */
@SuppressWarnings("EnumOrdinal") // Only an index.
final class PseudoCosts {
  /** Added to each gain, as a part of the headroom, so that one of zero is not the last word. */
  private static final double LEAST_GAIN = 0.03;

  /** By {@code 2 column}, and 1 more for the branch upward. */
  private final double[] gains;

  private final int[] counts;
  private final double[] gainsOfKind = new double[2 * Kind.values().length];
  private final int[] countsOfKind = new int[gainsOfKind.length];
  private final Kind[] kinds;

  PseudoCosts(Programme model) {
    kinds = model.kind;
    gains = new double[2 * model.size()];
    counts = new int[gains.length];
  }

  void learn(int column, boolean up, double gain) {
    int side = up ? 1 : 0;
    if (gain >= 0 && gain < Double.POSITIVE_INFINITY) {
      gains[2 * column + side] += gain;
      counts[2 * column + side]++;
      gainsOfKind[2 * kinds[column].ordinal() + side] += gain;
      countsOfKind[2 * kinds[column].ordinal() + side]++;
    }
  }

  /** Starts from the mean of its kind. */
  private double expected(int column, boolean up) {
    int kind = 2 * kinds[column].ordinal() + (up ? 1 : 0);
    double usual = (gainsOfKind[kind] + 1e-9) / (countsOfKind[kind] + 1);
    int at = 2 * column + (up ? 1 : 0);
    return (gains[at] + usual) / (counts[at] + 1);
  }

  /**
   * The fractional column with the best product of gains; negative if there is none.
   *
   * @param headroom the gain that closes the node
   */
  int choose(NodeRelaxation relaxation, double headroom) {
    double least = Double.isFinite(headroom) ? LEAST_GAIN * headroom : 0;
    Programme programme = relaxation.programme;
    int best = -1;
    double most = 0;
    int bestRank = -1;
    for (int column = 0; column < programme.size(); column++) {
      if (relaxation.simplex.isBasic(column) && relaxation.fractionality(column) > 0) {
        double value = relaxation.simplex.value(column);
        double down = value - Math.floor(value);

        double score =
            (least + Math.min(headroom, Math.sqrt(down) * expected(column, false)))
                * (least + Math.min(headroom, Math.sqrt(1 - down) * expected(column, true)));
        // A narrow range is used up sooner.
        score /= Math.sqrt(relaxation.domain.upper[column] - relaxation.domain.lower[column]);
        score *= programme.kind[column] == Kind.MINOR_SWITCH ? 4 : 1;
        int rank = Math.max(programme.kind[column].ordinal(), Kind.MINOR_SWITCH.ordinal());
        if (rank == bestRank ? score > most : rank > bestRank) {
          best = column;
          most = score;
          bestRank = rank;
        }
      }
    }
    return best;
  }
}
