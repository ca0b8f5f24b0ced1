package io.fleetplan.solver.bound;

import io.fleetplan.solver.linear.Relaxation;
import org.jspecify.annotations.Nullable;

/** A search of the network with its twins pooled, kept in step with the real incumbent. */
final class PooledSearch {
  final TreeSearch search;

  private final Pooling pooling;
  private final Incumbent real;
  private final Incumbent pooled;
  private final Meter meter;
  private int @Nullable [] lastShared;

  PooledSearch(Pooling pooling, Incumbent real, Relaxation relaxation, Meter meter) {
    this.pooling = pooling;
    this.real = real;
    this.meter = meter;
    pooled = new Incumbent(pooling.pooled);
    pooled.demandLessThan(real.costToBeat());
    Twins twins = new Twins(pooling.pooled, meter);
    double[] price = pooling.pooledPrices(relaxation.price);
    search = SimplexBound.search(twins, pooled, price, relaxation.wholeBound(), meter);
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
