package io.fleetplan.solver.allocation.rules.mip;

import io.fleetplan.solver.allocation.rules.mip.Programme.Kind;

/**
 * Chooses a column to branch on by what branches on it have raised the bound before, for each unit
 * of change. It is kept by the model's columns, so that every tree learns from the others.
 */
@SuppressWarnings("EnumOrdinal") // Only an index.
final class PseudoCosts {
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

  void learn(int modelColumn, boolean up, double gain) {
    int side = up ? 1 : 0;
    if (gain >= 0 && gain < Double.POSITIVE_INFINITY) {
      gains[2 * modelColumn + side] += gain;
      counts[2 * modelColumn + side]++;
      gainsOfKind[2 * kinds[modelColumn].ordinal() + side] += gain;
      countsOfKind[2 * kinds[modelColumn].ordinal() + side]++;
    }
  }

  /** Starts from the mean of its kind. */
  double expected(int modelColumn, boolean up) {
    int kind = 2 * kinds[modelColumn].ordinal() + (up ? 1 : 0);
    double usual = (gainsOfKind[kind] + 1e-9) / (countsOfKind[kind] + 1);
    int at = 2 * modelColumn + (up ? 1 : 0);
    return (gains[at] + usual) / (counts[at] + 1);
  }

  /** The fractional column with the best product of gains; negative if there is none. */
  int choose(NodeRelaxation relaxation) {
    Programme programme = relaxation.programme;
    int best = -1;
    double most = 0;
    boolean bestIsVehicle = false;
    for (int column = 0; column < programme.size(); column++) {
      if (relaxation.simplex.isBasic(column) && relaxation.fractionality(column) > 0) {
        double value = relaxation.simplex.value(column);
        double down = value - Math.floor(value);
        int own = programme.origin[column];
        double score = down * expected(own, false) * (1 - down) * expected(own, true);
        score *= programme.kind[column] == Kind.LINE_IS_RUN ? 4 : 1;
        boolean isVehicle = programme.kind[column] == Kind.VEHICLE_RUNS;
        if (best < 0 || (isVehicle == bestIsVehicle ? score > most : isVehicle)) {
          best = column;
          most = score;
          bestIsVehicle = isVehicle;
        }
      }
    }
    return best;
  }
}
