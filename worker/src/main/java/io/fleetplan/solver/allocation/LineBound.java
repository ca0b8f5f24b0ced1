package io.fleetplan.solver.allocation;

import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.lines.Pricing;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.WorkMeter;

/** The Lagrangian bound by lines. Its prices guide the annealing. */
final class LineBound implements Engine {
  final Pricing pricing;
  private final AllocationState state;
  private final WorkMeter meter;

  LineBound(AllocationState state, WorkMeter meter) {
    this.state = state;
    this.meter = meter;
    pricing = Pricing.of(state.instance, Long.MAX_VALUE, meter);
  }

  @Override
  public void step() {
    pricing.step();
    state.raiseBound(pricing.ascent.bound());
  }

  @Override
  public long work() {
    return meter.spent();
  }

  @Override
  public boolean isFinished() {
    return pricing.isDone();
  }
}
