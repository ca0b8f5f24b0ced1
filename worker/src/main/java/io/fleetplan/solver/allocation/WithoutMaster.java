package io.fleetplan.solver.allocation;

import io.fleetplan.solver.allocation.duties.colgen.DivingEngine;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.lines.LineRelaxation;
import io.fleetplan.solver.allocation.lines.VolumeAscent;
import io.fleetplan.solver.search.WorkMeter;
import org.jspecify.annotations.Nullable;

/** The Lagrangian bound, in the place of a master that would have too many lines. */
final class WithoutMaster implements DivingEngine {
  private final AllocationState state;
  private final WorkMeter meter;
  private @Nullable VolumeAscent ascent;

  WithoutMaster(AllocationState state, WorkMeter meter) {
    this.state = state;
    this.meter = meter;
  }

  @Override
  public void step() {
    if (ascent == null) {
      ascent =
          new VolumeAscent(
              new LineRelaxation(state.instance, meter),
              io.fleetplan.solver.allocation.lines.Fleet.undecided(state.instance));
    }
    ascent.iterate();
    state.raiseBound(ascent.bound());
  }

  @Override
  public long work() {
    return meter.spent();
  }

  @Override
  public boolean isFinished() {
    return ascent != null && ascent.hasConverged();
  }

  @Override
  public boolean hasDuals() {
    return hasDived();
  }

  @Override
  public boolean hasDived() {
    return ascent != null;
  }
}
