package io.fleetplan.solver.allocation;

import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.lines.Pricing;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian bound by lines, which is quick at any size. It is built when it first gets work.
 */
final class LineBound implements Engine {
  private final AllocationState state;
  private final WorkMeter meter;
  private @Nullable Pricing pricing;

  LineBound(AllocationState state, StopRule stop) {
    this.state = state;
    meter = new WorkMeter(stop);
  }

  Pricing pricing() {
    pricing = pricing == null ? Pricing.of(state.instance, Long.MAX_VALUE, meter) : pricing;
    return pricing;
  }

  /** Whether its prices are good enough to search by. */
  boolean isUsable() {
    return pricing != null && pricing.isUsable();
  }

  @Override
  public void step() {
    pricing().step();
    state.raiseBound(pricing().ascent.bound());
  }

  @Override
  public long work() {
    return meter.spent();
  }

  @Override
  public boolean isFinished() {
    return pricing != null && pricing.isDone();
  }
}
