package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Up to three searches of one problem. Which is the quickest is hard to foresee, so the one that
 * has proved most gets most of the work, and the others enough to overtake it.
 */
final class TreeRace {
  private static final int LEADERS_MULTIPLE = 10;

  /** Against a search that has not shown its strength yet, or may still do so. */
  private static final int EARLY_MULTIPLE = 3;

  /** Beyond this a simplex step is slow, and no tree gets far enough to matter. */
  private static final int MOST_ARCS_FOR_SIMPLEX = 100_000;

  private final List<TreeSearch> searches = new ArrayList<>();
  private @Nullable PooledSearch pooled;

  /** With fixed costs the lead changes late: the bounds rise in leaps. */
  private final boolean isOpenRace;

  TreeRace(Network network, Relaxation relaxation, Incumbent incumbent, WorkMeter meter) {
    isOpenRace = network.hasFixedCosts();
    long bound = relaxation.wholeBound();
    VehicleSymmetry symmetry = new VehicleSymmetry(network, meter);
    Domain domain = new Domain(symmetry, meter);
    LagrangianBound knapsackBound =
        new LagrangianBound(domain, incumbent, relaxation.lineDual, meter);
    searches.add(new TreeSearch(domain, knapsackBound, incumbent, bound, meter));
    if (network.arcCount <= MOST_ARCS_FOR_SIMPLEX) {
      searches.add(SimplexBound.search(symmetry, incumbent, relaxation.timeDual, bound, meter));
      Pooling pooling = Pooling.of(network, meter);
      if (pooling != null) {
        pooled = new PooledSearch(pooling, incumbent, relaxation, meter);
        searches.add(pooled.search);
      }
    }
  }

  /** Gives one search a turn, until the meter reads this much. */
  void run(long until) {
    if (pooled != null) {
      pooled.exchange();
    }
    TreeSearch leader = searches.get(0);
    for (TreeSearch search : searches) {
      leader = !search.isFinished() && search.bound() > leader.bound() ? search : leader;
    }
    TreeSearch next = leader;
    for (TreeSearch search : searches) {
      next = !search.isFinished() && search.work() < dueWork(search, leader) ? search : next;
    }
    next.run(until);
    if (pooled != null) {
      pooled.exchange();
    }
  }

  long bound() {
    long bound = 0;
    for (TreeSearch search : searches) {
      bound = Math.max(bound, search.bound());
    }
    return bound;
  }

  private long dueWork(TreeSearch search, TreeSearch leader) {
    if (search.bound() == leader.bound()) {
      return leader.work();
    }
    return leader.work()
        / (isOpenRace || !search.hasRootBound() ? EARLY_MULTIPLE : LEADERS_MULTIPLE);
  }
}
