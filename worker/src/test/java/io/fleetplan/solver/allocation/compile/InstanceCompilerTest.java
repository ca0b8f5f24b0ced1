package io.fleetplan.solver.allocation.compile;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.fleetplan.model.Problem;
import io.fleetplan.model.Row;
import io.fleetplan.model.Row.Term;
import io.fleetplan.model.VehicleType;
import io.fleetplan.solver.search.StopRule;
import java.util.List;
import org.junit.jupiter.api.Test;

class InstanceCompilerTest {
  @Test
  void aFloorIsRefusedRatherThanIgnored() {
    Row trips = new Row("trips", 2, 9, 0, Term.ZERO, Term.ONE);
    Problem problem =
        new Problem(
            List.of(new Problem.Line("A", 1, null)),
            List.of(new VehicleType("bus", 10, 0).withLimits(List.of(trips))),
            List.of(Problem.Rate.plain(0, 0, 1, 1)),
            0);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> InstanceCompiler.compile(problem, StopRule.NEVER))
        .withMessageContaining("floor");
  }
}
