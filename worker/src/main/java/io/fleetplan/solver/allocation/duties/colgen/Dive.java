package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.master.Column.Kind;
import io.fleetplan.solver.allocation.duties.master.Master;
import io.fleetplan.solver.allocation.duties.master.Master.Share;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A diving heuristic: fix the whole part of every duty in use, round the largest fractions up,
 * generate columns for what is left, and again.
 */
final class Dive {
  /** In duties' costs: the gain that a master may be left with. */
  private static final double DIVE_SLACK = 0.005;

  /** Of the fractional duties, rounded up in one step. */
  private static final double ROUNDED_SHARE = 0.08;

  /** The most rounds of generation between two steps. */
  private static final int DIVE_ROUNDS = 12;

  private final ColumnGeneration generation;
  private final Master master;
  private final SplittableRandom random;
  private final double noise;
  private final boolean cuts;
  private int rounds = -1;
  private boolean cut;
  private boolean wasCutOff;

  /** Takes over a master that is solved. */
  Dive(ColumnGeneration generation, SplittableRandom random, double noise, boolean cuts) {
    this.cuts = cuts;
    this.generation = generation;
    this.master = generation.master;
    this.random = random;
    this.noise = noise;
  }

  /** One round of generation, or one fixing. Returns whether the dive is over. */
  boolean step(double cutoff) {
    if (rounds >= 0
        && !generation.round(DIVE_SLACK * master.dutyCost())
        && ++rounds < DIVE_ROUNDS * (1 + master.freeTypes() / (1 + master.rowCount() / 2))) {
      return false;
    }
    master.solve();
    wasCutOff = master.value() > cutoff;
    if (wasCutOff) {
      return true;
    }
    if (rounds >= 0 && cuts && !cut && generation.addCuts()) {
      cut = true;
      return false;
    }
    master.dropIdleRows();
    master.solve();
    cut = false;
    rounds = 0;
    if (!fixSome()) {
      return true;
    }
    generation.replaceMisfits();
    return false;
  }

  private boolean fixSome() {
    int fixed = 0;
    List<Share> fractions = new ArrayList<>();
    for (Share share : master.solution()) {
      if (share.column().kind == Kind.DUTY && !master.isPins(share.column())) {
        int whole = (int) (share.value() + 10 * Master.NOISE);
        fixed += master.fix(share.column(), whole);
        if (share.value() > whole) {
          double fraction = share.value() - whole + noise * random.nextDouble();
          fractions.add(new Share(share.column(), fraction));
        }
      }
    }
    fractions.sort(Comparator.comparingDouble(share -> -share.value()));
    int wanted = (int) (ROUNDED_SHARE * fractions.size());
    wanted = fixed == 0 ? Math.max(1, wanted) : wanted;
    for (int index = 0; index < fractions.size() && wanted > 0; index++) {
      if (fixed == 0 || fractions.get(index).value() > 0.5) {
        int more = master.fix(fractions.get(index).column(), 1);
        fixed += more;
        wanted -= more;
      }
    }
    return fixed > 0;
  }

  /** It may leave trips over. Null if the dive was cut off. */
  Duty @Nullable [] plan() {
    return wasCutOff ? null : master.residual.plan();
  }
}
