package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.search.WorkMeter;
import org.jspecify.annotations.Nullable;

/** A search of the network with its twins pooled, kept in step with the real incumbent. */
final class PooledSearch {
  final TreeSearch search;

  private final Pooling pooling;
  private final Incumbent real;
  private final Incumbent pooled;
  private final WorkMeter meter;
  private int @Nullable [] lastShared;

  PooledSearch(Pooling pooling, Incumbent real, Relaxation relaxation, WorkMeter meter) {
    this.pooling = pooling;
    this.real = real;
    this.meter = meter;
    pooled = new Incumbent(pooling.pooled);
    pooled.demandLessThan(real.costToBeat());
    VehicleSymmetry symmetry = new VehicleSymmetry(pooling.pooled, meter);
    double[] timeDual = pooling.pooledDuals(relaxation.timeDual);
    search = SimplexBound.search(symmetry, pooled, timeDual, relaxation.wholeBound(), meter);
  }

  /** Passes on what either side has found. */
  void exchange() {
    int[] flow = pooled.flow();
    if (flow != null && flow != lastShared) {
      lastShared = flow;
      real.offer(pooling.share(flow, meter));
    }
    pooled.demandLessThan(real.costToBeat());
  }
}
